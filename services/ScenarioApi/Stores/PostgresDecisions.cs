using VaxPlan.Analysis;
using VaxPlan.ScenarioApi.Background;
using VaxPlan.Storage.Decisions;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>A study's decisions, as jobs for the workers.</summary>
internal sealed class PostgresDecisions(
    StudyRow study,
    DecisionStore store,
    Dispatcher dispatcher,
    WaitReasons waits,
    DatabaseGates gates,
    Limits limits
) : IDecisionJobs
{
    private static readonly Version FirstWithLimit = new(0, 3, 0);

    public async Task<DecisionState?> FindAsync(NewDecision decision, CancellationToken cancellation) =>
        await store.FindAsync(study, decision, cancellation) is { } found ? Explained(found) : null;

    public async Task<DecisionState> QueueAsync(NewDecision decision, CancellationToken cancellation)
    {
        // A study from before the limit had its answer, and must have it again.
        var isExempt = Version.Parse(study.EngineVersion) < FirstWithLimit;
        if (!isExempt && decision.WhyTooLong(limits.UnsplitSeconds) is { } refusal)
        {
            throw new CannotAnalyseException(refusal);
        }

        var queued = await store.QueueAsync(study, decision, cancellation) ?? throw Refusals.NoSuchStudy();
        dispatcher.Wake();
        return Explained(queued);
    }

    public async Task<byte[]?> ReadReportAsync(
        NewDecision decision,
        DecisionState completed,
        CancellationToken cancellation
    )
    {
        using var turn = await gates.Reads.EnterAsync(cancellation);
        return await store.ReadReportAsync(completed.Id, cancellation);
    }

    public Task NoteErrorSeenAsync(DecisionState failed, CancellationToken cancellation) =>
        store.NoteErrorSeenAsync(failed.Id, cancellation);

    private DecisionState Explained(DecisionState state) => state with { Waiting = waits.Of(study, state.Status) };
}
