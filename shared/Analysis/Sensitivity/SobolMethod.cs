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
    private long responses;
    private Concentration spread;
    private Concentration changed;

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
                    + "Narrow the distributions until no scenario has a problem, or use the sobol design, which can leave them out."
            );
        }

        if (extent.IsConstant(output))
        {
            return Estimate.OfConstant;
        }

        Centre();
        var (count, mean) = (spread.Count, sum / spread.Count);
        var variance = (spread.Sum / count) - (mean * mean);

        // The variance or the changes may each rest on few samples, but only the changes show whether the output responds.
        var scarce = (spread.Carriers < changed.Carriers ? spread : changed) with { Above0 = responses };
        var unseen = scarce.Unseen(count, acted: true);

        // No share can pass 1. One far above it means that only the mixed runs met a rare event, and the variance missed it.
        if (!(total.Max(sums => sums.Top) / count < variance * (unseen > 0.25 ? 2 : 1e14)))
        {
            return Estimate.Refusal(
                $"{output.Name} changes in too few of the runs to estimate its variance. Use more samples."
            );
        }

        // The delta method assumes random points. Many Sobol points do far better, but a few hundred can do worse.
        var allowance = 1 + (10 / Math.Sqrt(count));
        (double, double[]) Index(RatioSums sums, double correction, bool acted)
        {
            var index = ((sums.Top - correction) / count / variance) + 0;
            var scatter = sums.TopSquared - (2 * index * sums.TopTimesBottom) + (index * index * spread.Squares);
            var interval = Estimate.ShareInterval(
                index,
                allowance * Math.Sqrt(Math.Max(0, scatter)) / count / variance,
                unseen > 0 ? scarce.Carriers : count
            );
            return (index, [interval[0], Math.Max(interval[1], Math.Min(1, index + scarce.Unseen(count, acted)))]);
        }

        var effects = sample.Inputs.Select(
            (uncertain, i) =>
            {
                var ((first, firstCi), (all, allCi)) = (
                    Index(firstOrder[i], mean * changes[i], total[i].Top > 0),
                    Index(total[i], 0, total[i].Top > 0)
                );
                return new InputEffect(uncertain.Input.Name)
                {
                    FirstOrder = first,
                    FirstOrderCi = firstCi,
                    Total = all,
                    TotalCi = allCi,
                };
            }
        );
        return new(
            [.. effects],
            Note: unseen > 0.1
                ? $"A few extreme runs carry most of the variance of {output.Name}, so an input that matters may not have shown yet."
                : null
        );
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
        var (square, moved) = (((a * a) + (b * b)) / 2, 0.0);
        sum += (a + b) / 2;
        spread.Add(square);
        for (var i = 0; i < inputs; i++)
        {
            var change = values[i + 1] - values[0];
            changes[i] += change;
            firstOrder[i].Add(b * change, square);
            total[i].Add(change * change / 2, square);
            moved += change * change / 2;
        }

        changed.Add(square + moved);
        responses += moved > 0 ? 1 : 0;
    }

    private record struct RatioSums(double Top, double TopSquared, double TopTimesBottom)
    {
        public void Add(double top, double bottom) =>
            this = new(Top + top, TopSquared + (top * top), TopTimesBottom + (top * bottom));
    }
}
