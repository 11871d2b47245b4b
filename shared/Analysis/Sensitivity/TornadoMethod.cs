using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>The output with each input at its 5th and its 95th percentile and the others at their medians.</summary>
internal sealed class TornadoMethod(Sample sample, Output output) : IBlockMethod
{
    private double[] runs = [];

    public void Add(long block, ReadOnlySpan<double> values) => runs = values.ToArray();

    public Estimate Finish(Extent extent)
    {
        if (double.IsNaN(runs[0]))
        {
            return Estimate.Refusal(
                $"{output.Name} has no value with every input at its median, so there is nothing to swing from. See the problem column."
            );
        }

        static double? Value(double value) => double.IsNaN(value) ? null : value;
        var effects = sample
            .Inputs.Select(
                (uncertain, i) =>
                    new InputEffect(uncertain.Input.Name)
                    {
                        LowInput = ResultBatch.Box(ResultColumn.Of(uncertain.Input), uncertain.Quantile(0.05)),
                        HighInput = ResultBatch.Box(ResultColumn.Of(uncertain.Input), uncertain.Quantile(0.95)),
                        IsWord = uncertain.Input.Kind == ValueKind.Word,
                        Base = runs[0],
                        Low = Value(runs[(2 * i) + 1]),
                        High = Value(runs[(2 * i) + 2]),
                        Swing = Value(Swing(uncertain.Input, runs[(2 * i) + 1], runs[(2 * i) + 2])),
                    }
            )
            .ToList();
        var broken = effects.Where(effect => effect.Swing is null).Select(effect => effect.Input).ToList();
        var skipped = sample.Inputs.FirstOrDefault(uncertain =>
            uncertain.Input.Kind == ValueKind.Word
            && uncertain
                .Choices!.Except([uncertain.Quantile(0.05), uncertain.Quantile(0.5), uncertain.Quantile(0.95)])
                .Any()
        );
        return broken.Count > 0
                ? new(
                    effects,
                    Note: $"There is no swing for {Wording.List(broken)}: one end gives a scenario without a value.",
                    Incomplete: true
                )
            : extent.IsConstant(output) ? Estimate.OfConstant
            : new(
                effects,
                Note: skipped is null
                    ? null
                    : $"Some words of {skipped.Input.Name} are not run, so its swing may be larger. Make it a list to compare them all."
            );
    }

    // The median word is no more in the middle than the other two.
    private double Swing(Input input, double low, double high) =>
        input.Kind == ValueKind.Word
            ? Math.Max(runs[0], Math.Max(low, high)) - Math.Min(runs[0], Math.Min(low, high))
            : Math.Abs(high - low);
}
