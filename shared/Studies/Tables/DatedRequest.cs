namespace VaxPlan.Studies.Tables;

/// <summary>How to read a table whose rows each have a date, and may have several numbers.</summary>
/// <param name="Before">Rows from this day on are left unread, so that no mistake in them matters.</param>
internal sealed record DatedRequest(PeriodLength Period, DateOnly? Before)
{
    /// <summary>The further keys beside <c>file</c>.</summary>
    public static IReadOnlyList<string> Keys { get; } = ["running_total", "region"];

    /// <inheritdoc cref="LogRequest.IsRunningTotal"/>
    public bool? IsRunningTotal { get; init; }

    /// <summary>The columns that tell one running total from another, besides that of the rows' names.</summary>
    public IReadOnlyList<Setting> Regions { get; init; } = [];

    /// <inheritdoc cref="LogRequest.IsOneTotal"/>
    public bool IsOneTotal { get; init; }
}
