using System.Runtime.CompilerServices;
using VaxPlan.Analysis.Merging;
using VaxPlan.Models.Declaration;
using VaxPlan.Storage.Chunks;
using VaxPlan.Studies.Results;

namespace VaxPlan.Hosting.Worker.Handlers;

/// <summary>Gives one thread its evaluator of a model.</summary>
internal delegate IEvaluator Kernels(Model model);

/// <summary>For a job whose items are scenarios. It computes them in the same memory each time.</summary>
internal abstract class PassHandler(JobPasses passes, StateMerger merger, Kernels kernels) : JobHandler
{
    // Only the latest instance of each model, since a study may have one of its own.
    private readonly Dictionary<string, (Model Instance, IEvaluator Evaluator)> evaluators = [];

    // Weak, since a pass may hold tens of megabytes long after its job has ended.
    private readonly ConditionalWeakTable<Pass, MatchingRows> scenariosOf = [];

    public override async Task OnStoredAsync(Study study, Claim claim, ChunkResult result, CancellationToken stopping)
    {
        if (result.Report is null)
        {
            await merger.FoldAsync(PassOf(study, claim), claim, result.State, stopping);
        }
        else
        {
            passes.Forget(claim.JobId);
        }
    }

    protected abstract Pass Plan(Study study, Claim claim);

    protected Pass PassOf(Study study, Claim claim) => passes.Of(claim.JobId, () => Plan(study, claim));

    protected MergeTree Gather(Pass pass, Claim claim, Action<ResultBatch>? onRows, CancellationToken cancellation)
    {
        var scenarios = scenariosOf.GetValue(pass, _ => new(pass));
        return scenarios.Gather(new(claim.First, claim.End), EvaluatorOf(pass.Study.Model), onRows, cancellation);
    }

    /// <inheritdoc cref="StateMerger.AnswerAsync"/>
    protected Task<PassAnswer<object>?> AnswerAsync(Pass pass, Claim claim, byte[] last, CancellationToken stop) =>
        merger.AnswerAsync(pass, claim, last, stop);

    private IEvaluator EvaluatorOf(Model model)
    {
        if (evaluators.GetValueOrDefault(model.Name).Instance != model)
        {
            evaluators[model.Name] = (model, kernels(model));
        }

        return evaluators[model.Name].Evaluator;
    }
}
