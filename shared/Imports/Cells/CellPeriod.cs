namespace VaxPlan.Imports.Cells;

/// <summary>A month, week or quarter. As text, 2021-W12 would come before 2021-W9.</summary>
/// <param name="Unit">M, W or Q.</param>
/// <param name="Year">In four digits.</param>
/// <param name="Number">Which of the year's, from 1.</param>
internal sealed partial record CellPeriod(char Unit, int Year, int Number)
{
    private const int Months = 12;
    private const int MonthsAQuarter = 3;

    public static CellPeriod? Read(string text)
    {
        if (DateOnly.TryParseExact($"1 {text.Replace('-', ' ')}", ["d MMM yyyy", "d MMMM yyyy"], out var named))
        {
            return new('M', named.Year, named.Month);
        }

        if (Numbered().Match(text.ToUpperInvariant()) is not { Success: true } match)
        {
            return null;
        }

        var unit = match.Groups["unit"].Success ? match.Groups["unit"].Value[0] : 'M';
        var number = int.Parse(match.Groups["number"].Value);
        var isMonthless = unit == 'M' && number is 0 or > Months;
        return isMonthless ? null : new(unit, int.Parse(match.Groups["year"].Value), number);
    }

    /// <summary>The period of this one's unit that holds a date. Weeks are those of ISO 8601.</summary>
    public CellPeriod Around(DateOnly date) =>
        Unit switch
        {
            'W' => new(Unit, ISOWeek.GetYear(date), ISOWeek.GetWeekOfYear(date)),
            'Q' => new(Unit, date.Year, ((date.Month - 1) / MonthsAQuarter) + 1),
            _ => new(Unit, date.Year, date.Month),
        };

    /// <summary>Null for a quarter, and for a week that the year does not have.</summary>
    public DateOnly? FirstDay() =>
        Unit switch
        {
            'M' => new(Year, Number, 1),
            'W' when Number > 0 && Number <= ISOWeek.GetWeeksInYear(Year) => ISOWeek.ToDateOnly(
                Year,
                Number,
                DayOfWeek.Monday
            ),
            _ => null,
        };

    /// <summary>Null where the two are of different units.</summary>
    public int? OrderAgainst(CellPeriod other) =>
        Unit == other.Unit ? (Year, Number).CompareTo((other.Year, other.Number)) : null;

    [GeneratedRegex(
        "^((?<year>(19|20)[0-9]{2})([-/ ]?(?<unit>[MWQ])|[-/])(?<number>[0-9]{1,2})"
            + "|(?<unit>[MWQ])?(?<number>[0-9]{1,2})[-/. ](?<year>(19|20)[0-9]{2}))$"
    )]
    private static partial Regex Numbered();
}
