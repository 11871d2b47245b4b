using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions.Surveys;

/// <summary>One way in which a survey may turn out.</summary>
/// <param name="Levels">For each of its measures, an independent level in the distribution of results.</param>
/// <param name="Weight">Those of a design add up to 1.</param>
internal sealed record SurveyResult(double[] Levels, double Weight);

/// <summary>Picks the results at which to plan, most densely in the tails, where a plan changes most.</summary>
internal static class ResultDesign
{
    // As for the strata of an input's own gain.
    private const double Reach = 3.4;

    /// <summary>About so many results, which stand for them all.</summary>
    public static List<SurveyResult> Of(IReadOnlyList<Likelihood> measures, int count, long seed) =>
        measures is [var only]
            ? Middles(only, count)
            : Standardised(Points(measures.Count, count, seed, block: 0, of: 1));

    /// <summary>One of several such designs, which together cover the results that much more finely.</summary>
    public static List<SurveyResult> Block(IReadOnlyList<Likelihood> measures, int count, long seed, int block, int of)
    {
        if (measures is not [var only])
        {
            return Points(measures.Count, count, seed, block, of);
        }

        SurveyResult Within(Stratum[] group, int number)
        {
            var span = new Stratum(group[0].From, group[^1].To);
            return new([span.At((((block + number) % of) + 0.5) / of)], span.Width);
        }

        return [.. Groups(only, count).Select(Within)];
    }

    // Few results, such as the counts of a small poll, are each taken by themselves.
    private static List<Stratum[]> Groups(Likelihood measure, int count)
    {
        if (measure.Results.Length <= count)
        {
            return [.. measure.Results.Chunk(1)];
        }

        double[] ends = [.. Partition.Edges(count, Reach), 1];
        return [.. measure.Results.GroupBy(each => Partition.FirstAbove(ends, each.Middle), (_, all) => all.ToArray())];
    }

    // No result may lie at its group's mean. What it misses by is made up in the next, or the spread would shrink.
    private static List<SurveyResult> Middles(Likelihood measure, int count)
    {
        List<SurveyResult> results = [];
        var owed = 0.0;
        foreach (var group in Groups(measure, count))
        {
            var weight = group[^1].To - group[0].From;
            var wanted = group.Sum(each => each.Width * NormalScore.Of(each.Middle)) + owed;
            double Miss(Stratum result) => wanted - (weight * NormalScore.Of(result.Middle));

            var chosen = group.MinBy(result => Math.Abs(Miss(result)));
            owed = Miss(chosen);
            results.Add(new([chosen.Middle], weight));
        }

        return results;
    }

    // A loss is mostly linear and quadratic in the scores, so the right means and variances remove most of its error.
    private static List<SurveyResult> Standardised(List<SurveyResult> results)
    {
        for (var measure = 0; measure < results[0].Levels.Length; measure++)
        {
            var scores = results.ConvertAll(result => NormalScore.Of(result.Levels[measure]));
            var mean = results.Zip(scores, (result, score) => result.Weight * score).Sum();
            var variance = results
                .Zip(scores, (result, score) => result.Weight * (score - mean) * (score - mean))
                .Sum();
            foreach (var (result, score) in results.Zip(scores))
            {
                result.Levels[measure] = NormalScore.Level((score - mean) / Math.Sqrt(variance));
            }
        }

        return results;
    }

    // Sobol points from a wider normal, weighted back. The more measures, the less they can be widened.
    private static List<SurveyResult> Points(int measures, int count, long seed, int block, int of)
    {
        var points = new DesignLevels(new(Design.Sobol, count * of, seed + 1, Scramble: true), measures);
        var width = 1 + (1.0 / measures);
        SurveyResult At(int point)
        {
            var scores = Enumerable.Range(0, measures).Select(each => NormalScore.Of(points.At(point, each))).ToArray();

            // Less its mean, the exponent stays in range however many the measures.
            var exponent = scores.Sum(score => (score * score) - 1) * (1 - (width * width)) / 2;
            return new(Array.ConvertAll(scores, score => NormalScore.Level(width * score)), Math.Exp(exponent));
        }

        var results = Enumerable.Range(block * count, count).Select(At).ToList();
        var total = results.Sum(result => result.Weight);
        return results.ConvertAll(result => result with { Weight = result.Weight / total });
    }
}
