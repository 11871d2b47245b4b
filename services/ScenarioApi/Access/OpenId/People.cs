using System.Buffers.Text;
using System.Text.Json;

namespace VaxPlan.ScenarioApi.Access.OpenId;

/// <summary>Makes a caller of what the provider says about someone, once that has been validated.</summary>
internal static class People
{
    // The most that OpenID Connect allows.
    private const int LongestSubject = 255;
    private const int LongestName = 100;

    private static readonly string[] NameClaims = ["name", "preferred_username", "email"];

    /// <summary>As JSON, since flat claims cannot tell an array from a text that looks like one.</summary>
    public static JsonElement ClaimsIn(string encodedPayload) =>
        JsonElement.Parse(Base64Url.DecodeFromChars(encodedPayload));

    /// <param name="settings">Who is admitted, and as what.</param>
    /// <param name="sources">A token's claims, and then any from the provider's userinfo endpoint.</param>
    /// <exception cref="ProblemException">They name nobody, or someone outside the team.</exception>
    public static Caller Admit(OpenIdSettings settings, params IReadOnlyList<JsonElement> sources)
    {
        var subject = TextOf(sources[0], "sub");
        if (subject is null or { Length: > LongestSubject } || subject.Any(char.IsControl))
        {
            throw new ProblemException(
                StatusCodes.Status401Unauthorized,
                $"The token must name its holder in `sub`, in up to {LongestSubject} printable characters."
            );
        }

        var isAdmin = settings.Admins is { } admins && sources.Any(admins.IsMetBy);
        if (settings.Members is { } members && !isAdmin && !sources.Any(members.IsMetBy))
        {
            throw new ProblemException(
                StatusCodes.Status403Forbidden,
                "Your account is not one of those that may use VaxPlan. Ask whoever runs it to add you."
            );
        }

        var names = NameClaims.SelectMany(claim => sources.Select(claims => TextOf(claims, claim)));
        var name = names.FirstOrDefault(each => each is not null) ?? subject;
        return new(settings.OwnerOf(subject), MessageText.Printable(name, LongestName), isAdmin);
    }

    private static string? TextOf(JsonElement claims, string name) =>
        claims.TryGetProperty(name, out var value)
        && value.ValueKind == JsonValueKind.String
        && !string.IsNullOrWhiteSpace(value.GetString())
            ? value.GetString()
            : null;
}
