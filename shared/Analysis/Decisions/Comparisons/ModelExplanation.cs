using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>What a model itself says of a comparison among the words that it leads with.</summary>
internal sealed class ModelExplanation(LeadingComparison leading, IReadOnlyList<Output> outputs)
{
    // An edge under this many standard errors of a simulation may be its noise.
    private const double NoiseInErrors = 2;

    /// <summary>What each option's run must hold for this.</summary>
    public static IEnumerable<Output> Needs(LeadingComparison leading) =>
        leading.Needs.Append(leading.Judged).Append(leading.StandardError).OfType<Output>();

    /// <summary>The baseline, unless it is an option. Options differ in nothing else, so one serves them all.</summary>
    public IEnumerable<GridPoint> Unlisted(List<GridPoint> options) =>
        options.Exists(point => WordAt(point) == leading.Baseline)
            ? []
            : [options[0].With(leading.Compared, leading.Baseline)];

    /// <summary>The means are over the draws on which the options were judged.</summary>
    /// <param name="points">The options, and then any that is <see cref="Unlisted"/>.</param>
    /// <param name="runs">Of each point.</param>
    public List<string> Sentences(
        PairedComparison paired,
        Draws draws,
        List<GridPoint> points,
        IReadOnlyList<OptionRun> runs
    )
    {
        if (paired.Best is not { } best)
        {
            return [];
        }

        // Of options with the same word, the best speaks for it.
        Dictionary<int, double[]> means = [];
        foreach (var (point, run) in points.Zip(runs).OrderBy(each => each.First != points[best]))
        {
            var judged = Column(run, leading.Judged);
            if (!means.ContainsKey(WordAt(point)) && !paired.SharedDraws.Any(draw => double.IsNaN(judged[draw])))
            {
                means[WordAt(point)] = Means(point.Complete(draws), run, paired.SharedDraws);
            }
        }

        return [.. leading.Explain(means, WordAt(points[best]))];
    }

    /// <summary>Whether the best option's edge may be a simulation's noise, which one draw cannot show.</summary>
    public bool IsWithinNoise(Criteria criteria, PairedComparison paired, Draws draws, IReadOnlyList<OptionRun> runs)
    {
        if (leading.StandardError is not { } error || criteria.Output != leading.Judged || draws.Count > 1)
        {
            return false;
        }

        return paired is { Best: { } best, Next: { } next }
            && paired.Edge < NoiseInErrors * double.Hypot(Column(runs[best], error)[0], Column(runs[next], error)[0]);
    }

    private int WordAt(GridPoint point) => (int)point[leading.Compared];

    private double[] Column(OptionRun run, Output output) =>
        run.Values[outputs.Index().First(each => each.Item.Index == output.Index).Index];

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
