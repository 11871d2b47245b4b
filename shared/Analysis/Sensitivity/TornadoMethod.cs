using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// The output with each input at its 5th and its 95th percentile and the others at their medians. An input's swing is
/// |high − low|. The runs are the medians, and then each input low and high.
/// </summary>
internal sealed class TornadoMethod(Sample sample, Output output) : IBlockMethod
{
    private const double LowLevel = 0.05;
    private const double MedianLevel = 0.5;
    private const double HighLevel = 0.95;

    private double[] runs = [];

    private double AtMedians => runs[0];

    public void Add(long block, ReadOnlySpan<double> values) => runs = values.ToArray();

    // A grid point has one block, so only one of two ranges can hold it.
    public void Absorb(IBlockMethod later) => runs = [.. runs, .. ((TornadoMethod)later).runs];

    public void Exchange(StateArchive archive) => archive.Array(ref runs);

    public Estimate Finish(Extent extent)
    {
        if (double.IsNaN(AtMedians))
        {
            return Estimate.Refused(new Refusal.NoValueAtMedians());
        }

        var effects = sample.Inputs.Select(EffectOf).ToList();
        var broken = effects.Where(effect => effect.Swing is null).Select(effect => effect.Input).ToList();
        if (broken.Count > 0)
        {
            return new(effects) { Caveats = [new Caveat.NoSwing(broken)] };
        }

        if (extent.IsConstant(output))
        {
            return Estimate.OfConstant;
        }

        var skipped = sample.Inputs.Where(HasWordsNotRun).Select(each => new Caveat.WordsNotRun(each.Input.Name));
        return new(effects) { Caveats = [.. skipped] };
    }

    private static bool HasWordsNotRun(UncertainInput uncertain)
    {
        double[] run = [uncertain.Quantile(LowLevel), uncertain.Quantile(MedianLevel), uncertain.Quantile(HighLevel)];
        return uncertain.Input.Kind == ValueKind.Word && uncertain.Choices!.Except(run).Any();
    }

    private static double? ValueOrNull(double value) => double.IsNaN(value) ? null : value;

    private InputEffect EffectOf(UncertainInput uncertain, int index)
    {
        var column = ResultColumn.Of(uncertain.Input);
        var low = runs[(2 * sample.ColumnOf(index)) + 1];
        var high = runs[(2 * sample.ColumnOf(index)) + 2];
        var swing = column.IsText ? SwingOfWords(low, high) : Math.Abs(high - low);
        return new(column.Name)
        {
            LowInput = ResultBatch.Box(column, uncertain.Quantile(LowLevel)),
            HighInput = ResultBatch.Box(column, uncertain.Quantile(HighLevel)),
            IsWord = column.IsText,
            Base = AtMedians,
            Low = ValueOrNull(low),
            High = ValueOrNull(high),
            Swing = ValueOrNull(swing),
        };
    }

    // The median word is no more in the middle than the other two.
    private double SwingOfWords(double low, double high)
    {
        var least = Math.Min(AtMedians, Math.Min(low, high));
        var most = Math.Max(AtMedians, Math.Max(low, high));
        return most - least;
    }
}
