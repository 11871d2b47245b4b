using MathNet.Numerics.Statistics;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// Elementary effects (Morris, 1991), with the mean size μ* of Campolongo, Cariboni and Saltelli (2007). An effect
/// is the change in the output over the distance that the input moved, as a share of its whole distribution, so it
/// is in the output's unit.
/// </summary>
internal sealed class MorrisMethod(Sample sample, Output output) : IBlockMethod
{
    private readonly (RunningStatistics Signed, RunningStatistics Size)[] effects =
    [
        .. sample.Inputs.Select(_ => (new RunningStatistics(), new RunningStatistics())),
    ];
    private Concentration sizes;

    public void Add(long block, ReadOnlySpan<double> values)
    {
        var size = 0.0;
        foreach (var (i, uncertain) in sample.Inputs.Index())
        {
            var turn = sample.MorrisTurn(block, i);
            var run = (block * values.Length) + turn;
            var distance =
                uncertain.Position(sample.Probability(run, i)) - uncertain.Position(sample.Probability(run - 1, i));

            // Any two words are a whole move apart. A word or whole number that drew the same value again has not moved.
            var effect =
                (values[turn] - values[turn - 1])
                / (uncertain.Input.Kind == ValueKind.Word ? Math.Sign(distance) : distance);
            if (double.IsFinite(effect))
            {
                effects[i].Signed.Push(effect);
                effects[i].Size.Push(Math.Abs(effect));
                size += Math.Abs(effect);
            }
        }

        sizes.Add(size);
    }

    public Estimate Finish(Extent extent)
    {
        var unmoved = sample
            .Inputs.Where((_, i) => effects[i].Signed.Count < 2)
            .Select(uncertain => uncertain.Input.Name)
            .ToList();
        var tooFew =
            unmoved.Count == 0
                ? ""
                : $"Fewer than two trajectories move {Wording.List(unmoved, "or")} and give {output.Name} a value before and after, so no effect can be given for {(unmoved.Count > 1 ? "them" : "it")}. "
                    + (
                        extent.Empty > 0
                            ? "Narrow the distributions until no scenario has a problem, or use more samples."
                            : "Use more samples."
                    );
        if (unmoved.Count == effects.Length)
        {
            return Estimate.Refusal(tooFew);
        }

        var leftOut =
            extent.Empty > 0
                ? $"Moves to or from {Wording.Count(extent.Empty, "scenario")} without a value are left out, so the effects describe the possible scenarios only."
                : "";
        var measured = sample.Inputs.Zip(effects).Where(pair => pair.Second.Signed.Count >= 2).ToList();
        var largest = measured.Max(pair => pair.Second.Size.Mean);
        return extent.IsConstant(output)
            ? Estimate.OfConstant
            : new(
                measured.ConvertAll(pair => Measure(pair.First.Input, pair.Second.Signed, pair.Second.Size, largest)),
                Note: $"{tooFew} {leftOut}".Trim() is { Length: > 0 } note ? note : null,
                Incomplete: extent.Empty > 0
            );
    }

    private InputEffect Measure(Input input, RunningStatistics signed, RunningStatistics size, double largest)
    {
        var (count, sigma) = (signed.Count, signed.StandardDeviation);
        var excessKurtosis = double.IsFinite(signed.PopulationKurtosis) ? Math.Max(0, signed.PopulationKurtosis) : 0;
        var unseen = largest > 0 ? largest * sizes.Unseen(count, acted: size.Maximum > 0) : 0;
        double[] Interval(double value, double error, double floor, double atLeastFrom, double atLeastTo)
        {
            var ends = Estimate.Interval(value, error, count);
            return [Math.Max(floor, Math.Min(ends[0], atLeastFrom)), Math.Max(ends[1], atLeastTo)];
        }

        // What is unseen is about three large effects among the moves, which add more to the spread than to the mean.
        return new(input.Name)
        {
            IsWord = input.Kind == ValueKind.Word,
            Mu = signed.Mean + 0,
            MuCi = Interval(
                signed.Mean,
                sigma / Math.Sqrt(count),
                double.NegativeInfinity,
                signed.Mean - unseen,
                signed.Mean + unseen
            ),
            MuStar = size.Mean,
            MuStarCi = Interval(size.Mean, size.StandardDeviation / Math.Sqrt(count), 0, size.Mean, size.Mean + unseen),
            Sigma = sigma,
            SigmaCi = Interval(
                sigma,
                sigma * Math.Sqrt((excessKurtosis + 2) / (4 * count)),
                0,
                sigma,
                double.Hypot(sigma, unseen * Math.Sqrt(count / 3.0))
            ),
        };
    }
}
