using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>What a model itself says of a comparison among the words that it leads with.</summary>
internal sealed class ModelAccount(LeadingComparison leading, StudyDraws draws, OptionRunner runner)
{
    // An edge under this many standard errors of a simulation may be its noise.
    private const double NoiseInErrors = 2;

    /// <summary>What each option's run must hold for this.</summary>
    public static IEnumerable<Output> Needs(LeadingComparison leading) =>
        leading.Needs.Append(leading.Judged).Append(leading.StandardError).OfType<Output>();

    /// <summary>The means are over the draws on which the options were judged.</summary>
    public List<string> Sentences(
        Contest contest,
        IReadOnlyList<Option> options,
        IReadOnlyList<OptionRun> runs,
        CancellationToken cancellation
    )
    {
        if (contest.Best is not { } best)
        {
            return [];
        }

        // Of options with the same word, the best speaks for it.
        Dictionary<int, double[]> means = [];
        foreach (var option in Enumerable.Range(0, options.Count).OrderBy(option => option != best))
        {
            AddMeans(means, options[option].Point, runs[option], contest.SharedDraws);
        }

        var bestPoint = options[best].Point;
        if (!means.ContainsKey(leading.Baseline))
        {
            var baseline = bestPoint.With(leading.Compared, leading.Baseline);
            AddMeans(means, baseline, runner.Run(baseline, cancellation), contest.SharedDraws);
        }

        return [.. leading.Explain(means, WordAt(bestPoint))];
    }

    /// <summary>Whether the best option's edge may be a simulation's noise, which one draw cannot show.</summary>
    public bool IsWithinNoise(Criteria criteria, Contest contest, IReadOnlyList<OptionRun> runs)
    {
        if (leading.StandardError is not { } error || criteria.Output != leading.Judged || draws.Count > 1)
        {
            return false;
        }

        return contest is { Best: { } best, Next: { } next }
            && contest.Edge < NoiseInErrors * double.Hypot(Column(runs[best], error)[0], Column(runs[next], error)[0]);
    }

    private int WordAt(GridPoint point) => (int)point[leading.Compared];

    private double[] Column(OptionRun run, Output output) =>
        run.Values[runner.Outputs.Index().First(each => each.Item.Index == output.Index).Index];

    private void AddMeans(Dictionary<int, double[]> means, GridPoint point, OptionRun run, int[] shared)
    {
        var judged = Column(run, leading.Judged);
        if (!means.ContainsKey(WordAt(point)) && !shared.Any(draw => double.IsNaN(judged[draw])))
        {
            means[WordAt(point)] = Means(point.Complete(draws.Uncertain), run, shared);
        }
    }

    private double[] Means(Draws inputs, OptionRun run, int[] shared)
    {
        var columns = leading.Needs.ToDictionary(output => output.Index, output => Column(run, output));
        double[]? sums = null;
        foreach (var draw in shared)
        {
            var figures = leading.Measure(input => inputs[input][draw], output => columns[output.Index][draw]);
            sums ??= new double[figures.Length];
            for (var i = 0; i < figures.Length; i++)
            {
                sums[i] += figures[i];
            }
        }

        return Array.ConvertAll(sums!, sum => sum / shared.Length);
    }
}
