namespace VaxPlan.Imports.Cells;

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

    /// <summary>
    /// For a column that is known to say when: also 20210607, and the first day of a month or a week.
    /// </summary>
    public static DateOnly? DayIn(string text, bool? dayFirst) =>
        Read(text, dayFirst) ?? InDigits(text) ?? CellPeriod.Read(text)?.FirstDay();

    /// <summary>Such as 20210607, which elsewhere is a number.</summary>
    public static DateOnly? InDigits(string text) =>
        text is ['1' or '2', _, _, _, _, _, _, _] && DateOnly.TryParseExact(text, "yyyyMMdd", out var date)
            ? date
            : null;

    /// <summary>Null if the text is no date, or could be two. Any time of day is left out.</summary>
    /// <param name="text">A cell's, or a condition's.</param>
    /// <param name="dayFirst">Null where the order is unknown.</param>
    /// <param name="isStated">Whether the study gives that order, which then holds for every form.</param>
    public static DateOnly? Read(string text, bool? dayFirst, bool isStated = false)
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

        // Hardly anyone who writes a date with points puts the month first.
        return (match.Groups[2].Value == "." && !isStated ? true : dayFirst) switch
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
        var spaced = DigitBesideLetter().Replace(Time().Replace(text, ""), " ");
        var words = Sept()
            .Replace(spaced, "Sep")
            .Split([' ', '-', '/', ',', '.'], StringSplitOptions.RemoveEmptyEntries);
        return DateOnly.TryParseExact(string.Join(' ', words), NamedMonthForms, out var date) ? date : null;
    }

    private static DateOnly? Date(string year, string month, string day) =>
        DateOnly.TryParseExact($"{year}-{month}-{day}", ["yyyy-M-d", "yy-M-d"], out var date) ? date : null;

    [GeneratedRegex(@"[T ]([0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?( ?[AP]M)?)(?<zone>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Time();

    // As in 27SEP2021.
    [GeneratedRegex("(?<=[0-9])(?=[a-z]{3})|(?<=[a-z]{3})(?=[0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex DigitBesideLetter();

    [GeneratedRegex(@"\bsept\b", RegexOptions.IgnoreCase)]
    private static partial Regex Sept();

    [GeneratedRegex("^([0-9]{4})[-/.年]([0-9]{1,2})[-/.月]([0-9]{1,2})日?([T ][0-9]{1,2}:.*)?$")]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"^([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4}|[0-9]{2})( [0-9]{1,2}:.*)?$")]
    private static partial Regex YearLast();
}
