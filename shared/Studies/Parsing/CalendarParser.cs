using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads <c>period</c> and <c>starts</c>, which give dates to a model's periods.</summary>
internal static class CalendarParser
{
    public const string PeriodKey = "period";
    public const string StartsKey = "starts";

    public static IReadOnlyList<string> Keys { get; } = [PeriodKey, StartsKey];

    /// <summary>What the study says of its periods, for a list or for a file.</summary>
    public static LogRequest Read(TopLevel top, InputSeries series, Checker check) =>
        new(series, ReadPeriod(top, check), ReadDate(top, StartsKey, check));

    /// <summary>With <c>as_of</c>, <c>starts</c> only says in which of the past periods the campaign began.</summary>
    public static DateOnly? CheckedBeginning(LogRequest stated, DateOnly asOf, TopLevel top, Checker check)
    {
        var back = stated.Starts is { } day ? -new PeriodCalendar(stated.PeriodOrWeek, asOf).IndexOf(day) : 0;
        if (stated.Starts > asOf || back > stated.Series.Most)
        {
            check.Fail(
                StartsKey,
                top.LineOf(StartsKey),
                $"must be no later than `as_of`, and at most {stated.Series.Most} periods before it. Remove it, "
                    + "and the "
                    + "campaign starts with the logs."
            );
            return null;
        }

        return stated.Starts;
    }

    private static PeriodLength? ReadPeriod(TopLevel top, Checker check) =>
        top[PeriodKey].IsEmpty ? null : (PeriodLength?)check.Word(top[PeriodKey], PeriodKey, PeriodCalendar.Words);

    public static DateOnly? ReadDate(TopLevel top, string key, Checker check)
    {
        if (Setting.Read(top[key], key, check) is not { } typed)
        {
            return null;
        }

        if (Scalars.ReadDate(typed.Text) is { } date)
        {
            return date;
        }

        typed.Fail("but must be a date with its year first, such as 2021-01-04.", check);
        return null;
    }
}
