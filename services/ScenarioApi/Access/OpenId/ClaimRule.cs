using System.Text.Json;

namespace VaxPlan.ScenarioApi.Access.OpenId;

/// <summary>A claim and a value that it must have or list, written <c>groups=planners</c>.</summary>
internal sealed record ClaimRule(string Claim, string Value)
{
    public string Text => $"{Claim}={Value}";

    /// <summary>Null if the setting is empty.</summary>
    public static ClaimRule? Parse(string setting, string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) switch
        {
            [""] => null,
            [not "" and var claim, not "" and var value] => new(claim, value),
            _ => throw new InputException(setting, "must be a claim and its value, like groups=planners."),
        };

    public bool IsMetBy(JsonElement claims) => Holds(claims, Claim);

    // A dot leads into an object, as in realm_access.roles, unless it is part of a name, as in a URL.
    private bool Holds(JsonElement claims, string path)
    {
        if (claims.ValueKind != JsonValueKind.Object)
        {
            return false;
        }

        if (claims.TryGetProperty(path, out var found))
        {
            return found.ValueKind == JsonValueKind.Array ? found.EnumerateArray().Any(IsValue) : IsValue(found);
        }

        return claims
            .EnumerateObject()
            .Where(member => path.StartsWith($"{member.Name}.", StringComparison.Ordinal))
            .Any(member => Holds(member.Value, path[(member.Name.Length + 1)..]));
    }

    private bool IsValue(JsonElement found) =>
        Value == (found.ValueKind == JsonValueKind.String ? found.GetString() : found.GetRawText());
}
