namespace VaxPlan.Models.Declaration;

/// <summary>How long each period of a campaign is.</summary>
public enum PeriodLength
{
    /// <summary>One day.</summary>
    Day,

    /// <summary>Seven days.</summary>
    Week,

    /// <summary>A calendar month.</summary>
    Month,
}

/// <summary>The dates of a study's periods, which are counted from 0 here.</summary>
/// <param name="Period">How long each is.</param>
/// <param name="Starts">The first day of the first.</param>
internal sealed record PeriodCalendar(PeriodLength Period, DateOnly Starts)
{
    private const int DaysAWeek = 7;
    private const int MonthsAYear = 12;

    /// <summary>As a study file says them, in the order of <see cref="PeriodLength"/>.</summary>
    public static IReadOnlyList<string> Words { get; } = ["day", "week", "month"];

    public string Word => Words[(int)Period];

    /// <summary>One whose first period holds the date. Weeks begin on Monday, and months on the 1st.</summary>
    public static PeriodCalendar From(DateOnly date, PeriodLength period) =>
        new(
            period,
            period switch
            {
                PeriodLength.Week => date.AddDays(-((date.DayOfWeek - DayOfWeek.Monday + DaysAWeek) % DaysAWeek)),
                PeriodLength.Month => new(date.Year, date.Month, 1),
                _ => date,
            }
        );

    /// <summary>
    /// Whether a date is near enough to our time to be meant. Any count of periods then fits after it.
    /// </summary>
    public static bool IsPlausible(DateOnly date) => date.Year is > 1900 and < 3000;

    public static string Show(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public DateOnly FirstDayOf(int index) =>
        Period switch
        {
            PeriodLength.Week => Starts.AddDays(DaysAWeek * index),
            PeriodLength.Month => Starts.AddMonths(index),
            _ => Starts.AddDays(index),
        };

    /// <summary>The period that holds a date. It is negative before the start.</summary>
    public int IndexOf(DateOnly date)
    {
        var days = date.DayNumber - Starts.DayNumber;
        var about = Period switch
        {
            PeriodLength.Week => days / DaysAWeek,
            PeriodLength.Month => (MonthsAYear * (date.Year - Starts.Year)) + date.Month - Starts.Month,
            _ => days,
        };
        return date < FirstDayOf(about) ? about - 1 : about;
    }

    /// <summary>A period as people count, from 1, with its first day: "3 (2021-01-18)".</summary>
    /// <param name="before">How many of those that are counted lie before the start.</param>
    public string Dated(int number, int before = 0) =>
        FormattableString.Invariant($"{number} ({Show(FirstDayOf(number - 1 - before))})");
}
