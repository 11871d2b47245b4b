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
    private readonly (RunningStatistics Signed, RunningStatistics Size)[] effects = [.. sample.Inputs.Select(_ => (new RunningStatistics(), new RunningStatistics()))];
    private Concentration sizes;

    public void Add(long block, ReadOnlySpan<double> values)
    {
        var size = 0.0;
        foreach (var (i, uncertain) in sample.Inputs.Index())
        {
            var turn = sample.MorrisTurn(block, i);
            var run = (block * values.Length) + turn;
            var distance = uncertain.Position(sample.Probability(run, i)) - uncertain.Position(sample.Probability(run - 1, i));

            // Any two words are a whole move apart. A word or whole number that drew the same value again has not moved.
            var effect = (values[turn] - values[turn - 1]) / (uncertain.Input.Kind == ValueKind.Word ? Math.Sign(distance) : distance);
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
        if (Array.FindIndex(effects, effect => effect.Signed.Count < 2) is >= 0 and var idle)
        {
            return Estimate.Refusal(
                $"Fewer than two trajectories move {sample.Inputs[idle].Input.Name} and give {output.Name} a value before and after. "
                + (extent.Empty > 0 ? "Narrow the distributions until no scenario has a problem, or use more samples." : "Use more samples."));
        }

        var note = extent.Empty > 0 ? $"Moves to or from {Wording.Count(extent.Empty, "scenario")} without a value are left out, so the effects describe the possible scenarios only." : null;
        var unseen = sizes.Unseen * effects.Max(effect => effect.Size.Mean);
        return extent.IsConstant(output) ? Estimate.OfConstant
            : new([.. sample.Inputs.Zip(effects, (uncertain, effect) => Measure(uncertain.Input, effect.Signed, effect.Size, unseen))], Note: note, Incomplete: extent.Empty > 0);
    }

    private static InputEffect Measure(Input input, RunningStatistics signed, RunningStatistics size, double unseen)
    {
        var (count, sigma) = (signed.Count, signed.StandardDeviation);
        var excessKurtosis = double.IsFinite(signed.PopulationKurtosis) ? Math.Max(0, signed.PopulationKurtosis) : 0;
        double[] NotNegative(double value, double error) => [.. Estimate.Interval(value, error, count).Select(end => Math.Max(0, end))];
        var ofSize = NotNegative(size.Mean, size.StandardDeviation / Math.Sqrt(count));
        return new(input.Name)
        {
            Mu = signed.Mean + 0,
            MuCi = Estimate.Interval(signed.Mean, sigma / Math.Sqrt(count), count),
            MuStar = size.Mean,
            MuStarCi = [ofSize[0], Math.Max(ofSize[1], size.Mean + unseen)],
            Sigma = sigma,
            SigmaCi = NotNegative(sigma, sigma * Math.Sqrt((excessKurtosis + 2) / (4 * count))),
        };
    }
}
