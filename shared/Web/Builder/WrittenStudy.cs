using System.Text.Json.Nodes;
using VaxPlan.Studies.Documents;

namespace VaxPlan.Web.Builder;

/// <summary>
/// A study as it was written, for the builder. Its checked definition holds a file's values and not how they were
/// taken, and does not exist while there are mistakes.
/// </summary>
internal static class WrittenStudy
{
    // Room for a few thousand rows of cases.
    private const int MostCharacters = 200_000;

    // The words that the form looks up, and so needs in their one spelling.
    private static readonly string[] KeysOfWords = ["model", "distribution", "design"];

    /// <summary>Every value is text, and every key is in snake_case. Null if it is too long for a form.</summary>
    public static JsonNode? Of(Node node) => SizeOf(node) <= MostCharacters ? AsJson(node) : null;

    // Counted here, since aliases can make a study far longer than its file.
    private static long SizeOf(Node node)
    {
        var inItems = node.Items?.Sum(SizeOf) ?? 0;
        var inEntries = node.Entries?.Sum(entry => entry.Key.Length + SizeOf(entry.Value)) ?? 0;
        return 1 + (node.Text?.Length ?? 0) + inItems + inEntries;
    }

    private static JsonNode? AsJson(Node node)
    {
        if (node.Items is { } items)
        {
            return new JsonArray([.. items.Select(AsJson)]);
        }

        if (node.Entries is not { } entries)
        {
            return node.Text;
        }

        JsonObject mapping = [];
        foreach (var entry in entries)
        {
            var key = MessageText.Name(entry.Key);
            mapping[key] = KeysOfWords.Contains(key) ? MessageText.Name(entry.Value.Text ?? "") : AsJson(entry.Value);
        }

        return mapping;
    }
}
