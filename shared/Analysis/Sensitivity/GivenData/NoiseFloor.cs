using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>What a fit gains of an output by luck alone: with each smooth curve, and with its best jump.</summary>
internal sealed record ChanceGain(double PerTerm, double OfAJump);

/// <summary>
/// Sobol points leave less to chance than random ones: nearly nothing for a smooth output of few inputs, and as much as
/// ever for a rough one of many. No formula gives how much, so it is measured on the next dimensions of the sequence,
/// which are drawn as the inputs are but which the model never sees.
/// </summary>
internal sealed class NoiseFloor
{
    // Their mean is then steady to about a quarter, of a correction that is itself under 0.01 at the default size.
    private const int Count = 4;

    // Any key will do that is not the key of one of the sample's own streams.
    private const ulong Salt = 0x1d1e;

    private readonly List<RankedInput> inputs = [];

    /// <param name="ofOwn">Whether it is for a case's own inputs, which take the points in another order.</param>
    public NoiseFloor(Sample sample, long[] runs, Ordering ordering, bool ofOwn)
    {
        var points = new double[runs.Length];

        // Past the last dimension the inputs are shuffled anyway, and any dimension that is in use would not be idle.
        var spare = Enumerable.Range(sample.Columns, Count).Where(index => index < SobolDimension.Count);
        foreach (var index in spare)
        {
            var dimension = new SobolDimension(index, Hash.Of(Hash.Of(Salt, sample.Plan.Seed), index));
            if (ofOwn)
            {
                points = Array.ConvertAll(runs, run => dimension[sample.OwnPointOf(run)]);
            }
            else
            {
                dimension.Fill(runs, points);
            }

            ordering.Sort(points);
            inputs.Add(new(ordering, isWord: false));
        }
    }

    /// <summary>Null if the sequence has no dimension to spare.</summary>
    public ChanceGain? LuckWith(double[] y)
    {
        if (inputs.Count == 0)
        {
            return null;
        }

        var fits = inputs.ConvertAll(input => new MainEffect(input, y, repeats: 1));
        return new(fits.Average(fit => fit.Explained / fit.Terms), fits.Average(fit => fit.GainOfAJump));
    }
}
