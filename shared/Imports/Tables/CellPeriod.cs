using System.Text.RegularExpressions;

namespace VaxPlan.Imports.Tables;

/// <summary>A month, week or quarter, for <c>where</c>: as text, 2021-W12 would come before 2021-W9.</summary>
/// <param name="Unit">M, W or Q.</param>
/// <param name="Year">In four digits.</param>
/// <param name="Number">Which of the year's, from 1.</param>
internal sealed partial record CellPeriod(char Unit, int Year, int Number)
{
    private const int Months = 12;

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

    /// <summary>Null where the two are of different units.</summary>
    public int? OrderAgainst(CellPeriod other) =>
        Unit == other.Unit ? (Year, Number).CompareTo((other.Year, other.Number)) : null;

    [GeneratedRegex(
        "^((?<year>(19|20)[0-9]{2})([-/ ]?(?<unit>[MWQ])|[-/])(?<number>[0-9]{1,2})"
            + "|(?<unit>[MWQ])?(?<number>[0-9]{1,2})[-/. ](?<year>(19|20)[0-9]{2}))$"
    )]
    private static partial Regex Numbered();
}
