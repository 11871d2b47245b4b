using System.Security.Cryptography;

namespace VaxPlan.Studies.Jobs;

internal enum ReportJobKind
{
    Recommendation,
    Comparison,

    /// <summary>A further pass over a study that keeps no rows.</summary>
    Analysis,

    /// <summary>The plan for the period at <c>as_of</c>.</summary>
    Now,

    /// <summary>What changed since another study.</summary>
    Diff,
}

/// <summary>A decision whose arguments have been checked, as far as a store needs to know it.</summary>
/// <param name="Key">The same for requests that give the same report.</param>
/// <param name="Request">Its arguments in JSON.</param>
/// <param name="Items">How many pieces of work it has.</param>
internal sealed record NewReportJob(ReportJobKind Kind, string Key, string Request, long Items, double SecondsPerItem)
{
    /// <summary>Whether the whole study gets it unasked.</summary>
    public bool IsDefault { get; init; }

    /// <summary>For an analysis, the study whose scenarios are its items.</summary>
    public Study? Scenarios { get; init; }

    /// <summary>For a diff, the study that it starts from.</summary>
    public Study? Earlier { get; init; }

    /// <summary>Why the platform refuses it under a limit, if it does. A laptop may take its time.</summary>
    public Func<Limit, string?> WhyTooLong { get; init; } = _ => null;

    /// <summary>After "the" or "a".</summary>
    public static string TitleOf(ReportJobKind kind) =>
        kind switch
        {
            ReportJobKind.Now => "plan for now",
            ReportJobKind.Diff => "list of changes",
            _ => kind.ToString().ToLowerInvariant(),
        };

    public string Hash => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Key)));
}

/// <summary>An unfinished job that someone asked for, and not one that its study gets unasked.</summary>
internal sealed record AskedJob(Guid Id, ReportJobKind Kind, string Request);

/// <summary>How far the work on a decision has got.</summary>
internal sealed record ReportJobState(
    Guid Id,
    StudyStatus Status,
    long Items,
    long Completed,
    string? Error = null,
    bool ErrorSeen = false
)
{
    public Wait? Waiting { get; init; }

    public bool IsUnfinished => Status is StudyStatus.Queued or StudyStatus.Running;

    /// <summary>
    /// A failure must reach someone first, or a client that polls would restart it for ever and never learn why.
    /// </summary>
    public bool MayRestart => Status == StudyStatus.Cancelled || (Status == StudyStatus.Failed && ErrorSeen);
}
