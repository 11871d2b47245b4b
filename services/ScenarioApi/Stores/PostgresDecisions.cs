using VaxPlan.ScenarioApi.Background;
using VaxPlan.Storage.Decisions;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>A study's decisions, as jobs for the workers.</summary>
internal sealed class PostgresDecisions(StudyRow study, DecisionStore store, Dispatcher dispatcher, DatabaseGates gates)
    : IDecisionJobs
{
    public Task<DecisionState?> FindAsync(NewDecision decision, CancellationToken cancellation) =>
        store.FindAsync(study, decision, cancellation);

    public async Task<DecisionState> QueueAsync(NewDecision decision, CancellationToken cancellation)
    {
        var queued = await store.QueueAsync(study, decision, cancellation) ?? throw Refusals.NoSuchStudy();
        dispatcher.Wake();
        return queued;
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
}
