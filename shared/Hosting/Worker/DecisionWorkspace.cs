using System.Text.Json;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.Decisions;

namespace VaxPlan.Hosting.Worker;

/// <summary>Computes parts of recommendations and comparisons. It keeps the last one, with its draws.</summary>
internal sealed class DecisionWorkspace : IWorkspace
{
    private Prepared? last;

    public ChunkResult Compute(Study study, Claim claim, CancellationToken cancellation)
    {
        if (last?.Job != claim.Job)
        {
            last = new(claim.Job, Prepare(study, claim));
        }

        var decision = last.Decision;
        var part = decision.RunPart((int)claim.First, (int)(claim.End - claim.First), cancellation);
        return new DecisionPart(Json.Write(part), parts => Join(decision, parts));
    }

    private static Decision Prepare(Study study, Claim claim)
    {
        HopelessChunkException.ThrowIfOfAnotherVersion(claim);
        return Json.Read<DecisionRequest>(claim.Request!).For(study)!;
    }

    private static string Join(Decision decision, List<string> parts)
    {
        var reports = parts.Select(part => JsonSerializer.Deserialize(part, decision.ReportType, Json.Options)!);
        return Json.Write(decision.JoinParts(reports));
    }

    private sealed record Prepared(Job Job, Decision Decision);
}
