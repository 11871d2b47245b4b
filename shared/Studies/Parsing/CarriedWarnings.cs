namespace VaxPlan.Studies.Parsing;

/// <summary>
/// The <c>warnings</c> of a study. A stored study holds its files' values and not the files, so it carries their
/// warnings too, under the key that used each. Its clones then have them as well.
/// </summary>
internal static class CarriedWarnings
{
    public const string Key = "warnings";

    private const int MostOfOneFile = 200;
    private const int Longest = 20_000;

    /// <summary>Those that still stand, with those of the files that were just read.</summary>
    /// <param name="users">The keys that have values, and so may have had a file.</param>
    /// <param name="check">Has the files, and takes the warnings.</param>
    public static Dictionary<string, List<string>> Read(Node node, IEnumerable<string> users, Checker check)
    {
        if (node.Entries is null && !node.IsEmpty)
        {
            check.Fail(
                Key,
                node.Line,
                "must be as a stored study has it, with a list under each file's key. Remove it."
            );
        }

        Dictionary<string, List<string>> warnings = [];
        foreach (var user in users)
        {
            // A file that is given anew speaks for itself.
            var isReadNow = check.Files?.Has(user) == true;
            var texts = isReadNow ? check.Files!.DiagnosticsOf(user).Warnings : Carried(node, user, check);
            if (texts.Count > 0)
            {
                warnings[user] = texts;
            }
        }

        return warnings;
    }

    private static List<string> Carried(Node node, string user, Checker check)
    {
        var listed = node.Entries?.Find(entry => MessageText.Name(entry.Key) == user).Value ?? default;
        var items = listed.Items ?? (listed.IsEmpty ? [] : [listed]);
        if (items.Exists(item => item.Text is null))
        {
            check.Fail($"{Key}.{user}", listed.Line, "must be a list of sentences. Remove it.");
            return [];
        }

        List<string> texts = [.. items.Take(MostOfOneFile).Select(item => MessageText.Printable(item.Text!, Longest))];
        check.Notes.AddRange(texts.Select(Warnings.Of));
        return texts;
    }
}
