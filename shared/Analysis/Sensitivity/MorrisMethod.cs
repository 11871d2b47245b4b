using VaxPlan.Analysis.Estimation;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// Elementary effects (Morris, 1991), with the mean size μ* of Campolongo, Cariboni and Saltelli (2007). An effect is
/// d = Δy / Δp, where Δy is the change in the output and Δp the distance that the input moved, as a share of its whole
/// distribution. So it is in the output's unit. Over an input's n moves,
/// <code>
/// μ = mean(d)      μ* = mean(|d|)      σ = sd(d)
/// </code>
/// The means have the usual standard errors. That of σ is σ·√((κ + 2) / 4n), where κ is the excess kurtosis of d.
/// </summary>
internal sealed class MorrisMethod(Sample sample, Output output) : IBlockMethod
{
    // A standard deviation needs two.
    private const int FewestMoves = 2;

    private readonly List<Moves> moves = [.. sample.Inputs.Select(uncertain => new Moves(uncertain.Input))];

    // Of each trajectory's Σ|d|.
    private Concentration sizes;

    public void Add(long block, ReadOnlySpan<double> values)
    {
        var size = 0.0;
        foreach (var (i, uncertain) in sample.Inputs.Index())
        {
            var step = sample.MorrisStep(block, i);
            var run = (block * values.Length) + step;
            var from = uncertain.Position(sample.Probability(run - 1, i));
            var to = uncertain.Position(sample.Probability(run, i));

            // Any two words are a whole move apart.
            var distance = uncertain.Input.Kind == ValueKind.Word ? Math.Sign(to - from) : to - from;
            var effect = (values[step] - values[step - 1]) / distance;

            // There is none if a run has no value, or a word or whole number drew the same value again.
            if (double.IsFinite(effect))
            {
                moves[i].Signed.Add(effect);
                moves[i].Size.Add(Math.Abs(effect));
                size += Math.Abs(effect);
            }
        }

        sizes.Add(size);
    }

    public void Absorb(IBlockMethod later)
    {
        var other = (MorrisMethod)later;
        sizes.Absorb(other.sizes);
        foreach (var (each, otherMoves) in moves.Zip(other.moves))
        {
            each.Signed.Absorb(otherMoves.Signed);
            each.Size.Absorb(otherMoves.Size);
        }
    }

    public void Exchange(StateArchive archive)
    {
        archive.Value(ref sizes);
        foreach (var each in moves)
        {
            archive.Value(ref each.Signed);
            archive.Value(ref each.Size);
        }
    }

    public Estimate Finish(Extent extent)
    {
        // A case may have nothing uncertain.
        if (moves.Count == 0)
        {
            return extent.Empty > 0 ? Estimate.Refused(new Refusal.TooFewValues(0)) : Estimate.OfConstant;
        }

        var measured = moves.FindAll(each => each.Signed.Count >= FewestMoves);
        var others = moves.Except(measured).Select(each => each.Input.Name).ToList();
        var unmeasured = new Caveat.Unmeasured(others, HasHoles: extent.Empty > 0);
        if (measured.Count == 0)
        {
            return Estimate.Refused(new Refusal.TooFewMoves(unmeasured));
        }

        if (extent.IsConstant(output))
        {
            return Estimate.OfConstant;
        }

        var largest = measured.Max(each => each.Size.Mean);
        var estimate = new Estimate(measured.ConvertAll(each => Measure(each, largest)));
        if (others.Count > 0)
        {
            estimate.Caveats.Add(unmeasured);
        }

        if (extent.Empty > 0)
        {
            estimate.Caveats.Add(new Caveat.MovesLeftOut(extent.Empty));
        }

        return estimate;
    }

    private InputEffect Measure(Moves of, double largest)
    {
        var count = of.Signed.Count;
        var mu = of.Signed.Mean;
        var muStar = of.Size.Mean;
        var sigma = of.Signed.StandardDeviation;
        var kurtosis = of.Signed.ExcessKurtosis;
        var excessKurtosis = double.IsFinite(kurtosis) ? Math.Max(0, kurtosis) : 0;

        var ofMu = Intervals.Of95(mu, sigma / Math.Sqrt(count), count);
        var ofMuStar = Intervals.Of95(muStar, of.Size.StandardDeviation / Math.Sqrt(count), count);
        var ofSigma = Intervals.Of95(sigma, sigma * Math.Sqrt((excessKurtosis + 2) / (4 * count)), count);

        // What is unseen is about three large effects among the moves. They add more to the spread than to the mean.
        var unseen = largest > 0 ? largest * sizes.Unseen(count, acted: muStar > 0) : 0;
        var sigmaWithUnseen = double.Hypot(sigma, unseen * Math.Sqrt(count / Concentration.UnseenEvents));
        return new(of.Input.Name)
        {
            IsWord = of.Input.Kind == ValueKind.Word,

            // Adding 0 turns -0 into 0.
            Mu = mu + 0,
            MuCi = [Math.Min(ofMu[0], mu - unseen), Math.Max(ofMu[1], mu + unseen)],
            MuStar = muStar,
            MuStarCi = [Math.Max(0, ofMuStar[0]), Math.Max(ofMuStar[1], muStar + unseen)],
            Sigma = sigma,
            SigmaCi = [Math.Max(0, ofSigma[0]), Math.Max(ofSigma[1], sigmaWithUnseen)],
        };
    }

    /// <summary>One input's effects, with their signs and without.</summary>
    private sealed class Moves(Input input)
    {
        public FourMoments Signed;
        public FourMoments Size;

        public Input Input => input;
    }
}
