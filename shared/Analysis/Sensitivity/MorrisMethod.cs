using MathNet.Numerics.Statistics;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// Elementary effects (Morris, 1991), with the mean size μ* of Campolongo, Cariboni and Saltelli (2007). An effect
/// is the change in the output over the change in the input's probability, so it is in the output's unit for a
/// move across the input's whole distribution.
/// </summary>
internal sealed class MorrisMethod(Sample sample, Output output) : IBlockMethod
{
    private readonly (RunningStatistics Signed, RunningStatistics Size)[] effects = [.. sample.Inputs.Select(_ => (new RunningStatistics(), new RunningStatistics()))];

    public void Add(long block, ReadOnlySpan<double> values)
    {
        for (var i = 0; i < effects.Length; i++)
        {
            var turn = sample.MorrisTurn(block, i);
            var run = (block * values.Length) + turn;
            var effect = (values[turn] - values[turn - 1]) / (sample.Probability(run, i) - sample.Probability(run - 1, i));
            if (!double.IsNaN(effect))
            {
                effects[i].Signed.Push(effect);
                effects[i].Size.Push(Math.Abs(effect));
            }
        }
    }

    public Estimate Finish(Extent extent)
    {
        if (effects.Any(effect => effect.Signed.Count < 2))
        {
            return Estimate.Refusal($"Fewer than two trajectories give {output.Name} a value before and after each input moves. Use more samples, or narrow the distributions until no scenario has a problem.");
        }

        var note = extent.Empty > 0 ? $"Moves to or from {Wording.Count(extent.Empty, "scenario")} without a value are left out, so the effects describe the possible scenarios only." : null;
        return extent.IsConstant(output) ? Estimate.OfConstant : new([.. sample.Inputs.Zip(effects, (uncertain, effect) => Measure(uncertain.Input, effect.Signed, effect.Size))], Note: note);
    }

    private static InputEffect Measure(Input input, RunningStatistics signed, RunningStatistics size)
    {
        var (count, sigma) = (signed.Count, signed.StandardDeviation);
        var excessKurtosis = double.IsFinite(signed.PopulationKurtosis) ? Math.Max(0, signed.PopulationKurtosis) : 0;
        double[] NotNegative(double value, double error) => [.. Estimate.Interval(value, error, count).Select(end => Math.Max(0, end))];
        return new(input.Name)
        {
            Mu = signed.Mean + 0,
            MuCi = Estimate.Interval(signed.Mean, sigma / Math.Sqrt(count), count),
            MuStar = size.Mean,
            MuStarCi = NotNegative(size.Mean, size.StandardDeviation / Math.Sqrt(count)),
            Sigma = sigma,
            SigmaCi = NotNegative(sigma, sigma * Math.Sqrt((excessKurtosis + 2) / (4 * count))),
        };
    }
}
