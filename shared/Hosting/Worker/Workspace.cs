using VaxPlan.Engine;
using VaxPlan.Models.Declaration;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.Results;

namespace VaxPlan.Hosting.Worker;

/// <summary>The memory in which one chunk at a time is computed. It is kept for the next, so a long study leaves no garbage.</summary>
internal sealed class Workspace(IEvaluator evaluator)
{
    private (Study Study, ScenarioEvaluator Scenarios, int BatchSize) last;

    public CopyBuffer Rows { get; } = new();

    public void Compute(Study study, Claim claim, CancellationToken cancellation)
    {
        using var span = Telemetry
            .Spans.StartActivity("compute chunk")
            ?.SetTag("vaxplan.study", claim.StudyId)
            .SetTag("vaxplan.chunk", claim.Number);
        var size = (int)Math.Min(ScenarioEvaluator.BatchSize(study), claim.End - claim.First);
        if (last.Study != study || last.BatchSize < size)
        {
            last = (study, new(study, size), size);
        }

        Rows.Clear();
        for (var first = claim.First; first < claim.End; first += size)
        {
            Rows.Add(last.Scenarios.Evaluate(first, (int)Math.Min(size, claim.End - first), evaluator, cancellation));
        }
    }
}
