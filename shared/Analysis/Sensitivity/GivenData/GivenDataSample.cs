using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>What all the grid points of a plain sample share: which runs are used, and their inputs' ranks.</summary>
internal sealed class GivenDataSample(Sample sample)
{
    /// <summary>Ranks need the rows in memory, and this many already give a share to about 0.005.</summary>
    public const int MostRows = 1 << 17;

    private long[] rankedRuns = [];
    private RankedInputs? ranked;

    public IReadOnlyList<ResultColumn> Inputs { get; } =
    [.. sample.Inputs.Select(uncertain => ResultColumn.Of(uncertain.Input))];

    public long RunOf(long scenario) => scenario % sample.Runs;

    /// <summary>The first runs of a design are a fair sample of it, but those of a file may be sorted.</summary>
    public bool Keeps(long run) => !sample.IsGiven || sample.FairPosition(run) < MostRows;

    /// <summary>Outputs and grid points nearly always have values in the same runs, so the ranks are kept.</summary>
    public RankedInputs Rank(long[] runs, Func<double[][]> readInputs)
    {
        if (ranked is null || !runs.AsSpan().SequenceEqual(rankedRuns))
        {
            ranked = new(sample, runs, readInputs());
            rankedRuns = runs;
        }

        return ranked;
    }
}
