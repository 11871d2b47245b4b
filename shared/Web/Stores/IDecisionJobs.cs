namespace VaxPlan.Web.Stores;

/// <summary>One study's recommendations and comparisons, which are worked out apart from any request.</summary>
internal interface IDecisionJobs
{
    /// <summary>Null if it has not been asked for, or is no longer kept.</summary>
    Task<DecisionState?> FindAsync(NewDecision decision, CancellationToken cancellation);

    /// <summary>Starts the decision, or starts it again, unless another request just has.</summary>
    /// <exception cref="TooMuchQueuedException">The study's owner may queue no more.</exception>
    Task<DecisionState> QueueAsync(NewDecision decision, CancellationToken cancellation);

    /// <summary>A completed decision's report as JSON in UTF-8, or null if it is no longer kept.</summary>
    Task<byte[]?> ReadReportAsync(NewDecision decision, DecisionState completed, CancellationToken cancellation);

    /// <summary>From now on, asking for the failed decision starts it again.</summary>
    Task NoteErrorSeenAsync(DecisionState failed, CancellationToken cancellation);
}
