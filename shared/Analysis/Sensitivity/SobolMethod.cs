using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// Sobol indices from a Saltelli design: first order by Saltelli and others (2010), total by Jansen (1999). Each is a
/// ratio of two means, so the delta method gives its interval in the same single pass, with no resampling.
/// </summary>
internal sealed class SobolMethod(Sample sample, Output output) : IBlockMethod
{
    private const int BlocksForCentre = 1024;

    private readonly int inputs = sample.Inputs.Count;
    private readonly RatioSums[] firstOrder = new RatioSums[sample.Inputs.Count];
    private readonly RatioSums[] total = new RatioSums[sample.Inputs.Count];
    private readonly double[] changes = new double[sample.Inputs.Count];
    private readonly List<double[]> early = [];
    private double? centre;
    private double sum;
    private double squares;
    private double fourthPowers;
    private long count;

    public void Add(long block, ReadOnlySpan<double> values)
    {
        if (centre is { } known)
        {
            Accumulate(values, known);
            return;
        }

        early.Add(values.ToArray());
        if (early.Count == BlocksForCentre)
        {
            Centre();
        }
    }

    public Estimate Finish(Extent extent)
    {
        if (extent.Empty > 0)
        {
            return Estimate.Refusal(
                $"{output.Name} has no value in {Wording.Count(extent.Empty, "scenario")}. Sobol indices compare matched runs, so leaving those out would bias them. "
                + "Narrow the distributions until no scenario has a problem, or use the sobol design, which can leave them out.");
        }

        if (extent.IsConstant(output))
        {
            return Estimate.OfConstant;
        }

        Centre();
        var mean = sum / count;
        var variance = (squares / count) - (mean * mean);
        if (!(variance > 1e-14 * total.Max(sums => sums.Top) / count))
        {
            return Estimate.Refusal($"{output.Name} changes in too few of the runs to estimate its variance. Use more samples.");
        }

        // The delta method assumes random points. Many Sobol points do far better, but a few hundred can do worse.
        var allowance = 1 + (10 / Math.Sqrt(count));
        (double, double[]) Index(RatioSums sums, double correction)
        {
            var index = ((sums.Top - correction) / count / variance) + 0;
            var scatter = sums.TopSquared - (2 * index * sums.TopTimesBottom) + (index * index * fourthPowers);
            return (index, Estimate.ShareInterval(index, allowance * Math.Sqrt(Math.Max(0, scatter)) / count / variance, count));
        }

        return new([.. sample.Inputs.Select((uncertain, i) =>
        {
            var ((first, firstCi), (all, allCi)) = (Index(firstOrder[i], mean * changes[i]), Index(total[i], 0));
            return new InputEffect(uncertain.Input.Name) { FirstOrder = first, FirstOrderCi = firstCi, Total = all, TotalCi = allCi };
        })]);
    }

    // Sums are taken about the mean of the first blocks, so that adding 1e9 to the output changes nothing.
    private void Centre()
    {
        if (centre is null)
        {
            var origin = early[0][0];
            centre = origin + early.Average(values => (values[0] - origin + (values[^1] - origin)) / 2);
            early.ForEach(values => Accumulate(values, centre.Value));
            early.Clear();
        }
    }

    private void Accumulate(ReadOnlySpan<double> values, double about)
    {
        var (a, b) = (values[0] - about, values[^1] - about);
        var square = ((a * a) + (b * b)) / 2;
        (count, sum, squares, fourthPowers) = (count + 1, sum + ((a + b) / 2), squares + square, fourthPowers + (square * square));
        for (var i = 0; i < inputs; i++)
        {
            var change = values[i + 1] - values[0];
            changes[i] += change;
            firstOrder[i].Add(b * change, square);
            total[i].Add(change * change / 2, square);
        }
    }

    private record struct RatioSums(double Top, double TopSquared, double TopTimesBottom)
    {
        public void Add(double top, double bottom) => this = new(Top + top, TopSquared + (top * top), TopTimesBottom + (top * bottom));
    }
}
