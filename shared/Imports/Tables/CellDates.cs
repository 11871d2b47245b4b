using System.Globalization;
using System.Text.RegularExpressions;

namespace VaxPlan.Imports.Tables;

/// <summary>Dates in a column. As text, 12/14/2020 would come after 06/07/2021.</summary>
internal static partial class CellDates
{
    private static readonly string[] NamedMonthForms =
    [
        "d MMM yyyy",
        "d MMMM yyyy",
        "MMM d yyyy",
        "MMMM d yyyy",
        "d MMM yy",
        "ddd d MMM yyyy",
        "dddd d MMMM yyyy",
        "dddd MMMM d yyyy",
    ];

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
            return WithNamedMonth(text);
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

    /// <summary>Whether it is all in digits and ends in two, which are taken for the year.</summary>
    public static bool HasShortYear(string text) => YearLast().Match(text).Groups[4].Length == 2;

    /// <summary>The time of day after a date, with whatever follows it as its zone. Null if there is none.</summary>
    public static (TimeOnly Clock, string Zone)? TimeOf(string text)
    {
        var match = Time().Match(text);
        return TimeOnly.TryParse(match.Groups[1].Value, CultureInfo.InvariantCulture, out var clock)
            ? (clock, match.Groups["zone"].Value.Trim().ToUpperInvariant())
            : null;
    }

    public static bool HasTime(string text) => Time().IsMatch(text);

    private static DateOnly? WithNamedMonth(string text)
    {
        var words = Time().Replace(text, "").Split([' ', '-', '/', ',', '.'], StringSplitOptions.RemoveEmptyEntries);
        return DateOnly.TryParseExact(string.Join(' ', words), NamedMonthForms, out var date) ? date : null;
    }

    private static DateOnly? Date(string year, string month, string day) =>
        DateOnly.TryParseExact($"{year}-{month}-{day}", ["yyyy-M-d", "yy-M-d"], out var date) ? date : null;

    [GeneratedRegex(@"[T ]([0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?( ?[AP]M)?)(?<zone>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Time();

    [GeneratedRegex("^([0-9]{4})[-/.年]([0-9]{1,2})[-/.月]([0-9]{1,2})日?([T ][0-9]{1,2}:.*)?$")]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"^([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4}|[0-9]{2})( [0-9]{1,2}:.*)?$")]
    private static partial Regex YearLast();
}
