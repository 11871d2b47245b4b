using VaxPlan.Engine;
using VaxPlan.Models.Declaration;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.Results;

namespace VaxPlan.Hosting.Worker;

/// <summary>
/// The memory in which one chunk at a time is computed. It is kept for the next, so a long study leaves no garbage.
/// </summary>
internal sealed class Workspace
{
    private readonly Dictionary<Model, IEvaluator> evaluators = [];
    private Prepared? last;

    public CopyBuffer Rows { get; } = new();

    public void Compute(Study study, Claim claim, CancellationToken cancellation)
    {
        using var span = Telemetry.Spans.StartActivity("compute chunk");
        span?.SetTag("vaxplan.study", claim.StudyId);
        span?.SetTag("vaxplan.chunk", claim.Number);

        var size = (int)Math.Min(ScenarioEvaluator.BatchSize(study), claim.End - claim.First);
        if (last is null || last.Study != study || last.BatchSize < size)
        {
            last = new Prepared(study, new ScenarioEvaluator(study, size), size);
        }

        var evaluator = EvaluatorOf(study.Model);
        Rows.Clear();
        for (var first = claim.First; first < claim.End; first += size)
        {
            var count = (int)Math.Min(size, claim.End - first);
            Rows.Add(last.Scenarios.Evaluate(first, count, evaluator, cancellation));
        }
    }

    private IEvaluator EvaluatorOf(Model model)
    {
        if (!evaluators.TryGetValue(model, out var evaluator))
        {
            evaluator = model.CreateEvaluator();
            evaluators.Add(model, evaluator);
        }

        return evaluator;
    }

    private sealed record Prepared(Study Study, ScenarioEvaluator Scenarios, int BatchSize);
}
