using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>An option's outputs in every draw: from rows that have been computed, or else from the model.</summary>
internal sealed class OptionRunner(Study study, StudyDraws draws, IReadOnlyList<Output> outputs, KeptRows? kept)
{
    private readonly Lazy<Dictionary<double, long>[]> levels = new(() => [.. study.Axes.Select(LevelsOf)]);

    public IReadOnlyList<Output> Outputs => outputs;

    /// <summary>A column for each output. A row depends on itself alone, so both ways agree to the bit.</summary>
    public OptionRun Run(GridPoint point, CancellationToken cancellation)
    {
        var areKept = !draws.DrawsItsOwn && outputs.All(study.Wants);
        if (areKept && kept?.All is { } rows && FirstScenarioOf(point) is { } first)
        {
            return Recall(rows, first);
        }

        string? firstProblem = null;
        var evaluator = new DrawEvaluator(study.Model, outputs, cancellation);
        var values = evaluator.Evaluate(point.Complete(draws.Uncertain), (_, problem) => firstProblem ??= problem);
        return new(values, firstProblem);
    }

    private static Dictionary<double, long> LevelsOf(Axis axis) =>
        axis.Values()
            .Index()
            .DistinctBy(level => level.Item)
            .ToDictionary(level => level.Item, level => (long)level.Index);

    // Null for a point that is not in the study's grid.
    private long? FirstScenarioOf(GridPoint point)
    {
        if (study.Cases.Columns.Any(column => !point[column.Input].Equals(study.CaseValue(column.Input, point.Case))))
        {
            return null;
        }

        var first = point.Case * (study.Scenarios / study.Cases.Count);
        foreach (var (axis, levelOf) in study.Axes.Zip(levels.Value))
        {
            if (!levelOf.TryGetValue(point[axis.Input], out var level))
            {
                return null;
            }

            first += level * study.StrideOf(axis);
        }

        return first;
    }

    private OptionRun Recall(ResultBatch rows, long first)
    {
        var scenarios = Enumerable
            .Range(0, draws.Count)
            .Select(draw => first + (draws.Sample?.FairRun(draw) ?? 0))
            .ToArray();
        T[] Pick<T>(T[] column) => Array.ConvertAll(scenarios, scenario => column[scenario]);

        var values = outputs.Select(output => Pick(rows.Numbers(ResultColumn.Of(output))));
        return new([.. values], Pick(rows.Texts(ResultColumn.Problem)).OfType<string>().FirstOrDefault());
    }
}
