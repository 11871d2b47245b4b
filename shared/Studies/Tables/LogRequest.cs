namespace VaxPlan.Studies.Tables;

/// <summary>How a file's rows become one value for each period.</summary>
/// <param name="Period">Null where the study does not say.</param>
/// <param name="Starts">Likewise.</param>
internal sealed record LogRequest(InputSeries Series, PeriodLength? Period, DateOnly? Starts)
{
    public const string NoRegion = "none";

    /// <summary>The column of dates. Without it, each row is a period.</summary>
    public Setting? Date { get; init; }

    /// <summary>Whether the column is a total so far. Null where the study does not say.</summary>
    public bool? IsRunningTotal { get; init; }

    /// <summary>The columns that tell one running total from another.</summary>
    public IReadOnlyList<Setting> Regions { get; init; } = [];

    /// <summary>Whether the study says that all the rows are of one running total.</summary>
    public bool IsOneTotal { get; init; }

    /// <summary>Whether it starts at <c>as_of</c>, so that what came earlier belongs to the ledger.</summary>
    public bool IsFromAsOf { get; init; }

    public PeriodLength PeriodOrWeek => Period ?? PeriodLength.Week;

    /// <summary>Null unless the study says when it starts.</summary>
    public PeriodCalendar? StatedCalendar => Starts is { } day ? new(PeriodOrWeek, day) : null;
}
