namespace VaxPlan.Web.Stores;

/// <summary>One study's recommendations and comparisons, which are worked out apart from any request.</summary>
internal interface IReportJobs
{
    /// <summary>Null if it has not been asked for, or is no longer kept.</summary>
    Task<ReportJobState?> FindAsync(NewReportJob job, CancellationToken cancellation);

    /// <summary>Starts the decision, or starts it again, unless another request just has.</summary>
    /// <exception cref="TooMuchQueuedException">The study's owner may queue no more.</exception>
    Task<ReportJobState> QueueAsync(NewReportJob job, CancellationToken cancellation);

    /// <summary>A completed decision's report as JSON in UTF-8, or null if it is no longer kept.</summary>
    Task<byte[]?> ReadReportAsync(NewReportJob job, ReportJobState completed, CancellationToken cancellation);

    /// <summary>From now on, asking for the failed decision starts it again.</summary>
    Task NoteErrorSeenAsync(ReportJobState failed, CancellationToken cancellation);
}
