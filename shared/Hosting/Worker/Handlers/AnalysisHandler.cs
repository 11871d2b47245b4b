using VaxPlan.Analysis;
using VaxPlan.Analysis.Merging;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.ReportJobs;

namespace VaxPlan.Hosting.Worker.Handlers;

/// <summary>Computes a further pass over a study that keeps no rows.</summary>
internal sealed class AnalysisHandler(JobPasses passes, StateMerger merger, Kernels kernels)
    : PassHandler(passes, merger, kernels)
{
    public override string Label => "decision";

    public override ChunkResult Compute(Study study, Claim claim, CancellationToken cancellation)
    {
        var pass = PassOf(study, claim);
        return new(PartialResult.OrMistakes(pass, () => Gather(pass, claim, onRows: null, cancellation)).Write());
    }

    public override async Task<KeepReport> ConcludeAsync(
        Study study,
        Claim claim,
        byte[] last,
        CancellationToken cancellation
    )
    {
        var answer = await AnswerAsync(PassOf(study, claim), claim, last, cancellation)
            ?? throw new PermanentChunkException("their states are lost");
        return ReportJobStore.Keeping(claim.JobId, Json.Write(answer));
    }

    protected override Pass Plan(Study study, Claim claim)
    {
        PermanentChunkException.ThrowIfOfAnotherVersion(claim);
        return Json.Read<AnalysisArguments>(claim.Request!).For(study).Plan(study);
    }
}
