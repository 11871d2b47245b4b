using VaxPlan.Analysis;
using VaxPlan.Analysis.Merging;
using VaxPlan.Engine;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.Results;
using VaxPlan.Storage.States;
using VaxPlan.Studies.Results;

namespace VaxPlan.Hosting.Worker.Handlers;

/// <summary>Computes a study's rows and its overview.</summary>
internal sealed class StudyHandler(JobPasses passes, StateMerger merger, Kernels kernels)
    : PassHandler(passes, merger, kernels)
{
    // About what reading a stored row costs. A slower scenario is better read than computed again.
    private const double SecondsToReadRow = 2e-6;

    // The API makes the overview of a study that completes without them.
    private static readonly KeepReport LeaveForLater = (_, _) => Task.CompletedTask;

    private readonly CopyBuffer buffer = new();

    public override string Label => "study";

    public override ChunkResult Compute(Study study, Claim claim, CancellationToken cancellation)
    {
        buffer.Clear();
        var rows = study.KeepsRows ? buffer : null;
        var invalid = 0L;
        void Take(ResultBatch batch)
        {
            invalid += batch.CountProblems(0, batch.Count);
            rows?.Add(batch);
        }

        // Here a mistake fails the chunk, which would otherwise be stored as done with only some of its rows.
        var pass = PassOf(study, claim);
        var state = new PartialResult(pass, Gather(pass, claim, Take, cancellation)).Write();
        return new(state) { Rows = rows, Invalid = invalid };
    }

    // Part of a leaf is stored as raw outputs, which are large. So a chunk of several is first cut into them.
    public override int PiecesToCut(Study study, Claim claim)
    {
        var leaves = claim.Items / new Leaves(study).Size;
        var most = base.PiecesToCut(study, claim);
        return leaves > 1 && long.IsPow2(leaves) ? (int)Math.Min(leaves, most) : most;
    }

    public override async Task<KeepReport> ConcludeAsync(
        Study study,
        Claim claim,
        byte[] last,
        CancellationToken cancellation
    )
    {
        var pass = PassOf(study, claim);
        var isBetterRead = study.KeepsRows && pass.NeedsOrderedScan && TimingTrial.Of(study).Mean > SecondsToReadRow;
        if (isBetterRead || await AnswerAsync(pass, claim, last, cancellation) is not { } answer)
        {
            return LeaveForLater;
        }

        var overview = Json.Write(answer.Open());
        return (connection, stop) => OverviewStore.KeepAsync(connection, claim.StudyId, overview, stop);
    }

    public override Task OnStoredAsync(Study study, Claim claim, ChunkResult result, CancellationToken stopping)
    {
        Telemetry.Scenarios.Add(claim.Items, Telemetry.Model(claim.Model));
        return base.OnStoredAsync(study, claim, result, stopping);
    }

    protected override Pass Plan(Study study, Claim claim) => AnalysisRequests.Illustrated.Plan(study);
}
