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
    List<string> Notes,
    RemoteWait? Waiting,
    string Owner,
    string? OwnerName,
    bool Shared,
    Guid? ClonedFrom,
    Guid? FirstVersion
)
{
    public bool IsUnfinished => Status is "queued" or "running";

    /// <summary>An earlier API gives only the owner.</summary>
    public string Whose => MessageText.Printable(OwnerName ?? Owner);
}

/// <summary>Why a job is held up. The reason is a text, since a later API may have more of them.</summary>
internal sealed record RemoteWait(string Reason, string Message);
