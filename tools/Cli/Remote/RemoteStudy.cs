namespace VaxPlan.Cli.Remote;

/// <summary>The part of the API's study that the commands use.</summary>
internal sealed record RemoteStudy(
    Guid Id,
    string Name,
    string Model,
    string Status,
    long Scenarios,
    long Completed,
    long Invalid,
    string? ResultsTable,
    DateTimeOffset CreatedAt,
    double? EstimatedSecondsLeft,
    string? Error,
    List<string> Notes
)
{
    public bool IsUnfinished => Status is "queued" or "running";
}
