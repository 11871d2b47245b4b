using System.Runtime.CompilerServices;
using VaxPlan.Analysis.Merging;
using VaxPlan.Models.Declaration;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.Results;
using VaxPlan.Storage.States;
using VaxPlan.Studies.Results;

namespace VaxPlan.Hosting.Worker;

/// <summary>
/// Computes the scenarios of a study or of a further pass, in the same memory each time, and gathers their analyses.
/// </summary>
internal sealed class PassWorkspace(JobPasses passes, Kernels kernels) : IWorkspace
{
    // Only the latest instance of each model, since a study may have one of its own.
    private readonly Dictionary<string, (Model Instance, IEvaluator Evaluator)> evaluators = [];
    private readonly CopyBuffer rows = new();

    // Weak, since a pass may hold tens of megabytes long after its job has ended.
    private readonly ConditionalWeakTable<Pass, MatchingRows> scenariosOf = [];

    public ChunkResult Compute(Study study, Claim claim, CancellationToken cancellation)
    {
        var pass = passes.Of(study, claim);
        var isStudy = claim.Job.Kind == JobKind.Study;
        var keepsRows = isStudy && study.KeepsRows;
        var invalid = 0L;
        void Take(ResultBatch batch)
        {
            invalid += batch.CountProblems(0, batch.Count);
            if (keepsRows)
            {
                rows.Add(batch);
            }
        }

        rows.Clear();
        var scenarios = scenariosOf.GetValue(pass, _ => new(pass));
        var model = EvaluatorOf(study.Model);
        Forest Gather() => scenarios.Gather(new(claim.First, claim.End), model, Take, cancellation);
        if (!isStudy)
        {
            return new ChunkOfState(Gathered.OrMistakes(pass, Gather).Write(), rows: null);
        }

        // Here a mistake fails the chunk, which would otherwise be stored as done with only some of its rows.
        var state = new Gathered(pass, Gather()).Write();
        return new ChunkOfState(state, new ChunkOfRows(keepsRows ? rows : null, invalid));
    }

    private IEvaluator EvaluatorOf(Model model)
    {
        if (evaluators.GetValueOrDefault(model.Name).Instance != model)
        {
            evaluators[model.Name] = (model, kernels(model));
        }

        return evaluators[model.Name].Evaluator;
    }
}
