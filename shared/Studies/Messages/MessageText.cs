using Quickenshtein;

namespace VaxPlan.Studies.Messages;

/// <summary>Names and users' text inside messages.</summary>
internal static class MessageText
{
    // No known name is near this long, and comparing long texts is slow.
    private const int LongestName = 60;

    // A few names are all given, and of more only the nearest. If none is near, a dozen may still be given.
    private const int MostListed = 5;
    private const int MostListedIfNoneIsNear = 12;
    private const int MostNearest = 3;

    private static readonly SearchValues<char> SnakeCase = SearchValues.Create("abcdefghijklmnopqrstuvwxyz_");

    /// <inheritdoc cref="ValueFormat.Printable"/>
    public static string Printable(string text, int most = ValueFormat.LongestText) =>
        ValueFormat.Printable(text, most);

    public static string Quote(string text) => $"'{Printable(text)}'";

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> items, string last = "and")
    {
        var all = items.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {last} {all[^1]}";
    }

    /// <summary>The snake_case form of a name as people type it: <c>High Demand</c> is <c>high_demand</c>.</summary>
    public static string Name(string typed) =>
        typed.AsSpan().ContainsAnyExcept(SnakeCase)
            ? string.Join(
                '_',
                typed
                    .ToLowerInvariant()
                    .Split(
                        [' ', '-', '_', '\t', '\r', '\n', '\u00a0', '\u200b', '\ufeff'],
                        StringSplitOptions.RemoveEmptyEntries
                    )
            )
            : typed;

    /// <summary>The known name that looks most like it. It may mean something else, so never offer it.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var name = typed.Length > LongestName ? "" : Name(typed);
        bool IsClose(string candidate, int distance) =>
            distance <= Math.Max(2, candidate.Length / 3)
            || (name.Length > 3 && (candidate.Contains(name) || name.Contains(candidate)));
        return known
            .Select(candidate => (candidate, distance: Levenshtein.GetDistance(name, candidate)))
            .Where(pair => IsClose(pair.candidate, pair.distance))
            .OrderBy(pair => pair.distance)
            .Select(pair => pair.candidate)
            .FirstOrDefault();
    }

    /// <summary>The known name of which this is a misspelling, if there is exactly one.</summary>
    public static string? Misspelt(string typed, IEnumerable<string> known)
    {
        var name = typed.Length > LongestName ? "" : Name(typed);
        var meant = known.Distinct().Where(candidate => Spelling.IsSlipFor(name, Name(candidate))).ToList();
        return meant is [var only] ? only : null;
    }

    /// <summary>The cure for an unknown name. Only a misspelling is offered as what was meant.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        var all = known.Distinct().ToList();
        if (Misspelt(typed, all) is { } meant)
        {
            return $"Did you mean {meant}?";
        }

        var nearest = ByLikeness(typed, all).Take(MostNearest);
        return all.Count <= (Nearest(typed, all) is null ? MostListedIfNoneIsNear : MostListed)
            ? $"Use {List(all, "or")}."
            : $"Of the {all.Count:N0} that can be used, the nearest are {List(nearest)}.";
    }

    /// <summary>Those whose words are most like its words come first.</summary>
    public static IEnumerable<string> ByLikeness(string typed, IEnumerable<string> known)
    {
        static string[] Words(string text) => Name(Printable(text, LongestName)).Split('_', '<', '>', '=');
        var words = Words(typed);
        double Likeness(string name) =>
            words.Sum(word => word.Length * Words(name).Max(other => Spelling.Likeness(word, other)));
        return known.OrderByDescending(Likeness).ThenBy(name => Words(name).Length);
    }
}
