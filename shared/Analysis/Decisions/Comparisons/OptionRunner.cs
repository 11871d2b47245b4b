using VaxPlan.Models.Planning;
using VaxPlan.Studies.Grids;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>An option's outputs in some draws: from rows that have been computed, or else from the model.</summary>
internal sealed class OptionRunner(Study study, StudyDraws draws, IReadOnlyList<Output> outputs, KeptRows? kept)
{
    private readonly Lazy<Dictionary<double, long>[]> levels = new(() => [.. study.Axes.Select(LevelsOf)]);

    /// <summary>A row depends on itself alone, so both ways agree to the bit, however the draws are cut.</summary>
    public Slice Run(IReadOnlyList<GridPoint> points, Slicing slicing, int slice, CancellationToken cancellation)
    {
        var rows = !draws.DrawsItsOwn && outputs.All(study.Wants) ? kept?.All : null;
        DrawEvaluator? evaluator = null;

        // The options of one case come together, and its own inputs would be drawn anew for each.
        (int Case, int From, int Count) drawnFor = default;
        Draws? drawn = null;
        return slicing.Fill(slice, (option, from, count) =>
        {
            if (rows is not null && FirstScenarioOf(points[option]) is { } first)
            {
                return Recall(rows, first, from, count);
            }

            string? firstProblem = null;
            if (drawn is null || drawnFor != (points[option].Case, from, count))
            {
                drawnFor = (points[option].Case, from, count);
                drawn = draws.OfCase(drawnFor.Case).Some(from, count, cancellation);
            }

            var inputs = points[option].Complete(drawn);
            evaluator ??= new(study.Model, outputs, cancellation);
            var values = evaluator.Evaluate(inputs, (_, problem) => firstProblem ??= problem);
            return new(values, firstProblem);
        });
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

    private OptionRun Recall(ResultBatch rows, long first, int from, int count)
    {
        var scenarios = Enumerable
            .Range(from, count)
            .Select(draw => first + (draws.Sample?.FairRun(draw) ?? 0))
            .ToArray();
        T[] Pick<T>(T[] column) => Array.ConvertAll(scenarios, scenario => column[scenario]);

        var values = outputs.Select(output => Pick(rows.Numbers(ResultColumn.Of(output))));
        return new([.. values], Pick(rows.Texts(ResultColumn.Problem)).OfType<string>().FirstOrDefault());
    }
}
