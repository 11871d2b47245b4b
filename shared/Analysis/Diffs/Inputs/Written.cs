using System.Security.Cryptography;
using System.Text.Json;

namespace VaxPlan.Analysis.Diffs.Inputs;

/// <summary>A value as a stored definition has it.</summary>
/// <param name="Key">The same for values that mean the same.</param>
internal sealed record Written(JsonElement Json, string Key)
{
    // A longer one is a log or a list of observations, which is always written in one way.
    private const int MostBytesSorted = 1 << 16;

    public int Bytes => JsonMarshal.GetRawUtf8Value(Json).Length;

    public static Written Of(JsonElement json)
    {
        var text = JsonMarshal.GetRawUtf8Value(json);
        return new(json, text.Length > MostBytesSorted ? Convert.ToHexString(SHA256.HashData(text)) : KeyOf(json));
    }

    public static Written Of(Input input, double value) =>
        Of(JsonSerializer.SerializeToElement<object>(input.IsNumeric ? value : input.Show(value)));

    /// <summary>Rows whose order means nothing. Null if there are none.</summary>
    public static Written? OfRows<T>(List<T> rows)
    {
        var json = JsonSerializer.SerializeToElement(rows);
        var keys = json.EnumerateArray().Select(KeyOf).Order(StringComparer.Ordinal);
        return rows.Count == 0 ? null : new(json, string.Join('\n', keys));
    }

    public static bool Differ(Written? one, Written? other) => one?.Key != other?.Key;

    public static string KeyOf(JsonElement json) =>
        json.ValueKind == JsonValueKind.Object
            ? string.Join(
                ',',
                json.EnumerateObject()
                    .Select(each => $"{each.Name}:({KeyOf(each.Value)})")
                    .Order(StringComparer.Ordinal)
            )
            : json.GetRawText();
}
