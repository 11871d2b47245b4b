using VaxPlan.Analysis.Estimation;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// Sobol indices from a Saltelli design. Each of its n blocks holds the output a at a point A, b at a point B, and aᵢ
/// at A with input i taken from B. With m the mean and V the variance of all the a and b,
/// <code>
/// first order   Sᵢ = mean((b − m)·(aᵢ − a)) / V     (Saltelli and others, 2010)
/// total         Tᵢ = mean((aᵢ − a)² / 2) / V        (Jansen, 1999)
/// </code>
/// Each is a ratio R = mean(t) / V, where a block adds v = ((a − m)² + (b − m)²) / 2 to V. So the delta method gives
/// its standard error, √Σ(t − R·v)² / (n·V), in the same single pass and with no resampling.
/// </summary>
internal sealed class SobolMethod(IReadOnlyList<string> inputs, Output output) : IBlockMethod
{
    // Enough for a mean close to the whole sample's, and few enough to hold.
    private const int BlocksForCentre = 1024;

    // No share can pass 1, but noise can take an estimate past it. Once a quarter of the variance may be unseen, a
    // total of 2 means that only the mixed runs met a rare event. Else only a variance of mere rounding is refused.
    private const double MuchUnseen = 0.25;
    private const double LargestTotalWithMuchUnseen = 2;
    private const double LargestTotal = 1e14;

    // An input that may own this share unseen could be among the leaders, so the reader is told.
    private const double UnseenWorthSaying = 0.1;

    // The delta method assumes random points. Many Sobol points do far better, but a few hundred can do worse. Errors
    // widened by 1 + this / √n cover the true shares of the tests' functions from 64 samples up.
    private const double SmallSampleAllowance = 10;

    private readonly RatioSums[] firstOrder = new RatioSums[inputs.Count];
    private readonly RatioSums[] total = new RatioSums[inputs.Count];

    // Σ(aᵢ − a), which moves the first-order sums from the centre to the true mean.
    private readonly double[] changes = new double[inputs.Count];
    private readonly List<double[]> early = [];
    private double? centre;
    private double sum;
    private double squares;
    private long responses;

    // Of each block's v, and of its v and its changes together.
    private Concentration spread;
    private Concentration changed;

    private long Blocks => spread.Count;

    private double Mean => sum / Blocks;

    private double Variance => (squares / Blocks) - (Mean * Mean);

    // The variance or the changes may each rest on few blocks, but only the changes show whether the output responds.
    private Concentration Scarcest
    {
        get
        {
            var fewer = spread.Carriers < changed.Carriers ? spread : changed;
            return fewer with { Responses = responses };
        }
    }

    private double Unseen => Scarcest.Unseen(Blocks, acted: true);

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

    // The shares' own sums move exactly from the later centre to this one. Those that only size the intervals stay
    // about their own, which is as near the mean.
    public void Absorb(IBlockMethod later)
    {
        var other = (SobolMethod)later;
        if (other.centre is not { } otherCentre)
        {
            return;
        }

        centre ??= otherCentre;
        var shift = otherCentre - centre.Value;
        squares += other.squares + (shift * ((2 * other.sum) + (shift * other.Blocks)));
        sum += other.sum + (shift * other.Blocks);
        responses += other.responses;
        spread.Absorb(other.spread);
        changed.Absorb(other.changed);
        for (var i = 0; i < changes.Length; i++)
        {
            var moved = other.firstOrder[i].Top + (shift * other.changes[i]);
            firstOrder[i].Absorb(other.firstOrder[i] with { Top = moved });
            total[i].Absorb(other.total[i]);
            changes[i] += other.changes[i];
        }
    }

    public void Settle() => Centre();

    public void Exchange(StateArchive archive)
    {
        if (archive.Copy(centre is not null))
        {
            centre = archive.Copy(centre ?? 0);
        }

        archive.Value(ref sum);
        archive.Value(ref squares);
        archive.Value(ref responses);
        archive.Value(ref spread);
        archive.Value(ref changed);
        archive.Values(firstOrder.AsSpan());
        archive.Values(total.AsSpan());
        archive.Values(changes.AsSpan());
    }

    public Estimate Finish(Extent extent)
    {
        if (extent.Empty > 0)
        {
            return Estimate.Refused(new Refusal.HolesInBlocks(extent.Empty));
        }

        if (extent.IsConstant(output))
        {
            return Estimate.OfConstant;
        }

        Centre();
        var limit = Unseen > MuchUnseen ? LargestTotalWithMuchUnseen : LargestTotal;
        var isPlausible = total.Max(sums => sums.Top) / Blocks < Variance * limit;
        if (!isPlausible)
        {
            return Estimate.Refused(new Refusal.TooFewChanges());
        }

        var estimate = new Estimate([.. Enumerable.Range(0, total.Length).Select(EffectOf)]);
        if (Unseen > UnseenWorthSaying)
        {
            estimate.Caveats.Add(new Caveat.FewCarriers());
        }

        return estimate;
    }

    private InputEffect EffectOf(int input)
    {
        var acted = total[input].Top > 0;
        var alone = ShareOf(firstOrder[input].Top - (Mean * changes[input]));
        var withOthers = ShareOf(total[input].Top);
        return new(inputs[input])
        {
            FirstOrder = alone,
            FirstOrderCi = Interval(alone, firstOrder[input], acted),
            Total = withOthers,
            TotalCi = Interval(withOthers, total[input], acted),
        };
    }

    // Adding 0 turns -0 into 0.
    private double ShareOf(double top) => (top / Blocks / Variance) + 0;

    private double[] Interval(double share, RatioSums sums, bool acted)
    {
        var scatter = sums.TopSquared - (2 * share * sums.TopTimesBottom) + (share * share * spread.Squares);
        var allowance = 1 + (SmallSampleAllowance / Math.Sqrt(Blocks));
        var error = allowance * Math.Sqrt(Math.Max(0, scatter)) / Blocks / Variance;
        var interval = Intervals.OfShare(share, error, samples: Unseen > 0 ? Scarcest.Carriers : Blocks);
        var withUnseen = Math.Min(1, share + Scarcest.Unseen(Blocks, acted));
        return [interval[0], Math.Max(interval[1], withUnseen)];
    }

    // Sums are taken about the mean of the first blocks, so that adding 1e9 to the output changes nothing.
    private void Centre()
    {
        if (centre is null && early.Count > 0)
        {
            var origin = early[0][0];
            centre = origin + early.Average(values => (values[0] - origin + (values[^1] - origin)) / 2);
            early.ForEach(values => Accumulate(values, centre.Value));
            early.Clear();
        }
    }

    private void Accumulate(ReadOnlySpan<double> values, double about)
    {
        var a = values[0] - about;
        var b = values[^1] - about;
        var square = ((a * a) + (b * b)) / 2;
        sum += (a + b) / 2;
        squares += square;
        spread.Add(square);

        var moved = 0.0;
        for (var i = 0; i < changes.Length; i++)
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

    /// <summary>Σt, Σt² and Σt·v.</summary>
    private record struct RatioSums(double Top, double TopSquared, double TopTimesBottom)
    {
        public void Add(double top, double bottom)
        {
            Top += top;
            TopSquared += top * top;
            TopTimesBottom += top * bottom;
        }

        public void Absorb(RatioSums later)
        {
            Top += later.Top;
            TopSquared += later.TopSquared;
            TopTimesBottom += later.TopTimesBottom;
        }
    }
}
