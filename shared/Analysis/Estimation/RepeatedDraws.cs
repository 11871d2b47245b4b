using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Estimation;

/// <summary>
/// A sample that was made elsewhere, by resampling or by a chain that often stays put, holds the same draw in many
/// rows. Taken as independent, the copies would make noise look like an effect.
/// </summary>
internal static class RepeatedDraws
{
    // With fewer distinct rows than this they are a list of scenarios, each repeated to give it its weight.
    private const int FewestDraws = 50;

    /// <summary>How many rows count as one draw: Σm² / Σm, where each draw is in m rows (Kish, 1965).</summary>
    /// <param name="runs">Those of its runs that are in use.</param>
    public static double RowsPerDraw(Sample sample, IReadOnlyList<long> runs)
    {
        var columns = Enumerable
            .Range(0, sample.Inputs.Count)
            .Where(sample.IsGivenInput)
            .Select(input => ValuesOf(sample, input, runs))
            .ToList();

        // One rounded column repeats its values by chance alone.
        if (columns.Count < 2)
        {
            return 1;
        }

        // Rows are copies only if their finest column settles all the others, which it does not by chance.
        var finest = columns.MaxBy(column => column.Distinct().Count())!;
        var draws = Enumerable.Range(0, runs.Count).GroupBy(row => finest[row]).ToList();
        bool AreCopies(IEnumerable<int> rows) =>
            columns.TrueForAll(column => rows.All(row => column[row] == column[rows.First()]));
        if (draws.Count < FewestDraws || !draws.TrueForAll(AreCopies))
        {
            return 1;
        }

        return draws.Sum(rows => Math.Pow(rows.Count(), 2)) / runs.Count;
    }

    /// <summary>The same over a fair part of the whole sample, large enough to show its repeats.</summary>
    public static double RowsPerDraw(Sample sample, int mostRuns)
    {
        if (!sample.IsGiven)
        {
            return 1;
        }

        var positions = Enumerable.Range(0, (int)Math.Min(sample.Runs, mostRuns));
        return RowsPerDraw(sample, [.. positions.Select(position => sample.FairRun(position))]);
    }

    private static double[] ValuesOf(Sample sample, int input, IReadOnlyList<long> runs) =>
        [.. runs.Select(run => sample.Inputs[input].Quantile(sample.Probability(run, input)))];
}
