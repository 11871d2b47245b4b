using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>
/// What all the grid points of a plain sample share: which runs are used, and their inputs' ranks. Thread-safe.
/// </summary>
internal sealed class GivenDataSample(Sample sample)
{
    /// <summary>Ranks need the rows in memory, and this many already give a share to about 0.005.</summary>
    public const int MostRows = 1 << 17;

    private readonly Lock ranking = new();
    private long[] rankedRuns = [];
    private RankedInputs? ranked;

    // Scratch, since each would be a megabyte of garbage for every output and grid point.
    private long[] presentRuns = [];
    private double[] presentValues = [];

    public Sample Sample => sample;

    public int Inputs => sample.Inputs.Count;

    /// <summary>The most rows that a grid point keeps.</summary>
    public int KeptRows => (int)Math.Min(sample.Runs, MostRows);

    public long RunOf(long scenario) => scenario % sample.Runs;

    /// <summary>Whether no run from this one on can be among the first that are kept.</summary>
    /// <param name="isCut">Whether conditions may have dropped earlier runs.</param>
    public bool IsPastTheKept(long run, bool isCut) => !isCut && !sample.IsGiven && run >= MostRows;

    /// <summary>The first runs of a design are a fair sample of it, but those of a file may be sorted.</summary>
    public bool Keeps(long run) => !sample.IsGiven || sample.FairPosition(run) < MostRows;

    /// <summary>Outputs and grid points nearly always have values in the same runs, so the ranks are kept.</summary>
    /// <param name="runs">Those of the rows.</param>
    /// <param name="output">Its value in each row, or NaN.</param>
    /// <param name="present">How many rows have a value.</param>
    public List<InputEffect> Explain(ReadOnlySpan<uint> runs, ReadOnlySpan<double> output, int present)
    {
        lock (ranking)
        {
            Array.Resize(ref presentRuns, present);
            Array.Resize(ref presentValues, present);
            var next = 0;
            for (var row = 0; row < output.Length; row++)
            {
                if (!double.IsNaN(output[row]))
                {
                    presentRuns[next] = runs[row];
                    presentValues[next] = output[row];
                    next++;
                }
            }

            return Rank(presentRuns).Explain(presentValues);
        }
    }

    /// <summary>Ranks the runs that will be kept if every one of them has a value.</summary>
    public void RankAhead()
    {
        lock (ranking)
        {
            var kept = new long[KeptRows];
            for (var position = 0; position < kept.Length; position++)
            {
                kept[position] = sample.FairRun(position);
            }

            if (sample.IsGiven)
            {
                Array.Sort(kept);
            }

            Rank(kept);
        }
    }

    private RankedInputs Rank(long[] runs)
    {
        if (ranked is null || !runs.AsSpan().SequenceEqual(rankedRuns))
        {
            rankedRuns = [.. runs];
            var inputs = Enumerable.Range(0, Inputs).Select(input => sample.Draw(rankedRuns, input));
            ranked = new(sample, rankedRuns, [.. inputs]);
        }

        return ranked;
    }
}
