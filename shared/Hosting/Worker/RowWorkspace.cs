using VaxPlan.Engine;
using VaxPlan.Models.Declaration;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.Results;

namespace VaxPlan.Hosting.Worker;

/// <summary>Computes rows in the same memory each time, so a long study leaves no garbage.</summary>
internal sealed class RowWorkspace(Kernels kernels) : IWorkspace
{
    // Only the latest instance of each model, since a study may have one of its own.
    private readonly Dictionary<string, (Model Instance, IEvaluator Evaluator)> evaluators = [];
    private readonly CopyBuffer rows = new();
    private Prepared? last;

    public ChunkResult Compute(Study study, Claim claim, CancellationToken cancellation)
    {
        var size = (int)Math.Min(ScenarioEvaluator.BatchSize(study), claim.End - claim.First);
        if (last is null || last.Study != study || last.BatchSize < size)
        {
            last = new Prepared(study, new ScenarioEvaluator(study, size), size);
        }

        var evaluator = EvaluatorOf(study.Model);
        rows.Clear();
        for (var first = claim.First; first < claim.End; first += size)
        {
            var count = (int)Math.Min(size, claim.End - first);
            rows.Add(last.Scenarios.Evaluate(first, count, evaluator, cancellation));
        }

        return new ChunkOfRows(rows);
    }

    private IEvaluator EvaluatorOf(Model model)
    {
        if (evaluators.GetValueOrDefault(model.Name).Instance != model)
        {
            evaluators[model.Name] = (model, kernels(model));
        }

        return evaluators[model.Name].Evaluator;
    }

    private sealed record Prepared(Study Study, ScenarioEvaluator Scenarios, int BatchSize);
}
