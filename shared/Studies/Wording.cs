using System.Buffers;
using Quickenshtein;

namespace VaxPlan.Studies;

/// <summary>Names and users' text inside messages.</summary>
internal static class Wording
{
    private static readonly SearchValues<char> SnakeCase = SearchValues.Create("abcdefghijklmnopqrstuvwxyz_");

    /// <inheritdoc cref="Readable.Printable"/>
    public static string Printable(string text, int most = 60) => Readable.Printable(text, most);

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

    /// <summary>The known name that was most likely meant, if any is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var name = typed.Length > 60 ? "" : Name(typed);
        return known
            .Select(candidate => (candidate, distance: Levenshtein.GetDistance(name, candidate)))
            .Where(pair =>
                pair.distance <= Math.Max(2, pair.candidate.Length / 3)
                || (name.Length > 3 && (pair.candidate.Contains(name) || name.Contains(pair.candidate)))
            )
            .OrderBy(pair => pair.distance)
            .Select(pair => pair.candidate)
            .FirstOrDefault();
    }

    public static string Suggest(string typed, IEnumerable<string> known) =>
        Nearest(typed, known) is { } nearest ? $"Did you mean {nearest}?" : $"Use {List(known, "or")}.";
}
