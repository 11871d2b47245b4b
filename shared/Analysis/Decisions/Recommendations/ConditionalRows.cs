using System.Collections.Concurrent;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>
/// Picks inner draws from a joint sample that was made elsewhere. Nothing is known of its distribution but its rows,
/// so the rows in which an input is near a value stand for what the others do when it has that value.
/// </summary>
internal sealed class ConditionalRows
{
    // Narrower neighbourhoods follow a curved dependence better, but a plan fitted to few rows flatters itself.
    private const int NeighbourhoodsInSample = 8;
    private const int FewestNeighbours = 256;

    private readonly Sample sample;
    private readonly long[] rows = [];
    private readonly int neighbours;
    private readonly ConcurrentDictionary<int, long[]> sortedBy = [];

    /// <summary>
    /// Takes one of several disjoint and fair parts of the rows. It has none unless the sample is given.
    /// </summary>
    public ConditionalRows(Sample sample, int section, int sections)
    {
        this.sample = sample;
        if (sample.IsGiven)
        {
            var used = (int)Math.Min(sample.Runs, StudyDraws.Most);
            var size = Math.Max(1, used / sections);
            rows = [.. Enumerable.Range(section * size, size).Select(position => sample.FairRun(position % used))];
            neighbours = Math.Min(size, Math.Max(size / NeighbourhoodsInSample, FewestNeighbours / sections));
        }
    }

    /// <summary>Rows from all over the sample, repeated evenly if there are too few.</summary>
    public long[] Spread(int count) => rows.Length == 0 ? [] : Evenly(rows, count);

    /// <summary>The rows in a stratum of an input and, if those are few, the nearest ones around them.</summary>
    public long[] Near(int input, Stratum stratum, int count)
    {
        var sorted = sortedBy.GetOrAdd(input, _ => [.. rows.OrderBy(row => sample.Probability(row, input))]);
        var first = (int)Math.Round(stratum.From * sorted.Length);
        var end = (int)Math.Round(stratum.To * sorted.Length);
        if (end - first < neighbours)
        {
            first = Math.Clamp((first + end - neighbours) / 2, 0, sorted.Length - neighbours);
            end = first + neighbours;
        }

        // In the sample's own fair order, lest rank follow the order of the points that they are paired with.
        return Evenly([.. sorted[first..end].OrderBy(sample.FairPosition)], count);
    }

    /// <summary>Whether the input has one value in all of some rows, which then show no slope on it.</summary>
    public bool AreAlike(int input, long[] some) =>
        some.DistinctBy(row => sample.Inputs[input].Quantile(sample.Probability(row, input))).Take(2).Count() == 1;

    private static long[] Evenly(long[] all, int count) =>
        [.. Enumerable.Range(0, count).Select(draw => all[(long)draw * all.Length / count])];
}
