namespace VaxPlan.Imports.Logs;

/// <summary>One row of a log, with its number: what arrived, or the total so far.</summary>
/// <param name="When">Null in a log without dates.</param>
/// <param name="Value">Negative for a return or a correction.</param>
internal readonly record struct LogEntry(GridRow Row, DateTime? When, double Value)
{
    public DateOnly Day => DateOnly.FromDateTime(When!.Value);
}
