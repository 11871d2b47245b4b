using System.Text.RegularExpressions;

namespace VaxPlan.Imports.Tables;

/// <summary>Dates in a column, for <c>where</c>: as text, 12/14/2020 would come after 06/07/2021.</summary>
internal static partial class CellDates
{
    /// <summary>Whether the day comes first, by a text that has only one reading. Null if none has.</summary>
    public static bool? IsDayFirst(IEnumerable<string> texts) =>
        texts
            .Select(text => (DayFirst: Read(text, true), MonthFirst: Read(text, false)))
            .Where(date => date.DayFirst.HasValue != date.MonthFirst.HasValue)
            .Select(date => (bool?)(date.DayFirst is not null))
            .FirstOrDefault();

    public static bool IsDate(string text) => (Read(text, true) ?? Read(text, false)) is not null;

    /// <summary>Null if the text is no date, or could be two. Any time of day is left out.</summary>
    public static DateOnly? Read(string text, bool? dayFirst)
    {
        if (YearFirst().Match(text) is { Success: true } plain)
        {
            return Date(plain.Groups[1].Value, plain.Groups[2].Value, plain.Groups[3].Value);
        }

        if (YearLast().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var year = match.Groups[4].Value;
        var byDay = Date(year, match.Groups[3].Value, match.Groups[1].Value);
        var byMonth = Date(year, match.Groups[1].Value, match.Groups[3].Value);

        // Nobody who writes a date with points puts the month first.
        return (match.Groups[2].Value == "." ? true : dayFirst) switch
        {
            true => byDay,
            false => byMonth,
            null when byDay is null || byMonth is null || byDay == byMonth => byDay ?? byMonth,
            null => null,
        };
    }

    private static DateOnly? Date(string year, string month, string day) =>
        DateOnly.TryParseExact($"{year}-{month}-{day}", "yyyy-M-d", out var date) ? date : null;

    [GeneratedRegex("^([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})([T ][0-9]{1,2}:.*)?$")]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"^([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4})( [0-9]{1,2}:.*)?$")]
    private static partial Regex YearLast();
}
