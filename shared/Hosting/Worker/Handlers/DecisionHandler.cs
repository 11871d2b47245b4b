using System.Text.Json;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Diffs;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.ReportJobs;
using VaxPlan.Storage.Schema;
using VaxPlan.Storage.States;

namespace VaxPlan.Hosting.Worker.Handlers;

/// <summary>Computes parts of plans, comparisons and diffs. It keeps the last one, with its draws.</summary>
internal sealed class DecisionHandler(StateStore states, StudyCache studies, OutageRetry retry) : JobHandler
{
    private (Guid JobId, Decision Decision)? prepared;

    // For a diff that is not yet prepared.
    private Study? earlier;

    public override string Label => "decision";

    public override async Task FetchAsync(Claim claim, CancellationToken cancellation)
    {
        earlier = null;
        if (claim.Kind == JobKind.Diff && prepared?.JobId != claim.JobId)
        {
            var from = Json.Read<DiffRequest>(claim.Request!).From;
            earlier = await retry.RunAsync(() => studies.FindAsync(from, cancellation), cancellation)
                ?? throw new PermanentChunkException("the study to compare with has been deleted");
        }
    }

    public override ChunkResult Compute(Study study, Claim claim, CancellationToken cancellation)
    {
        var part = DecisionOf(study, claim).RunPart((int)claim.First, (int)claim.Items, cancellation);
        return new(JsonSerializer.SerializeToUtf8Bytes(part, Json.Options));
    }

    public override async Task<KeepReport> ConcludeAsync(
        Study study,
        Claim claim,
        byte[] last,
        CancellationToken cancellation
    )
    {
        var parts = await retry.RunAsync(() => states.ReadUnfoldedAsync(claim.JobId, cancellation), cancellation);
        parts.Add((claim.First, last));

        var decision = DecisionOf(study, claim);
        var inOrder = parts
            .OrderBy(part => part.First)
            .Select(part => JsonSerializer.Deserialize(part.State, decision.PartType, Json.Options)!);
        var report = await DedicatedThread.RunAsync(
            () => Json.Write(decision.JoinParts(inOrder, cancellation)),
            cancellation
        );
        return ReportJobStore.Keeping(claim.JobId, report);
    }

    private Decision DecisionOf(Study study, Claim claim)
    {
        if (prepared?.JobId != claim.JobId)
        {
            PermanentChunkException.ThrowIfOfAnotherVersion(claim);
            var decision = earlier is null
                ? Json.Read<DecisionRequest>(claim.Request!).For(study)!
                : new StudyDiff(earlier, study);
            prepared = (claim.JobId, decision);
        }

        return prepared.Value.Decision;
    }
}
