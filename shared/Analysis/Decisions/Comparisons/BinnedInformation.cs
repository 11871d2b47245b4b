using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>
/// The value of learning one input before choosing an option, from the draws alone: sort them by the input, choose the
/// best option in each bin, and see how much that gains on the one best overall. It needs no
/// further runs, and holds however the inputs depend on each other.
/// </summary>
/// <param name="draws">Those that every option shares.</param>
/// <param name="options">The judged output of each eligible one, starting with the one that has the best mean.</param>
/// <param name="sign">1 where more is better, and −1 where less is.</param>
internal sealed class BinnedInformation(Draws draws, double[][] options, int sign)
{
    // Bins grow as the cube root of the draws, which balances what a wide bin blurs against what a small one invents.
    private const double BinsPerCubeRoot = 1.5;

    // The outer bins are halved down to this many independent draws, since a choice often changes only in a tail.
    private const int SmallestBin = 16;

    public Information On(Input input, double[] values)
    {
        var bins = Bins(values);

        var half = draws.Count / 2;
        var fitted = new double[draws.Count];
        var heldOut = new double[draws.Count];
        foreach (var bin in bins)
        {
            var early = Array.FindAll(bin, draw => draw < half);
            var late = Array.FindAll(bin, draw => draw >= half);
            Record(Choose(bin), bin, fitted);
            Record(Choose(early), late, heldOut);
            Record(Choose(late), early, heldOut);
        }

        return Between(input.Name, draws, fitted, heldOut);
    }

    /// <summary>
    /// A choice judged on the draws that made it is flattered by their luck. Made on one half of the draws and judged
    /// on the other, it is worse than the true best by about twice as much, so the two bracket the truth.
    /// </summary>
    public static Information Between(string name, Draws draws, double[] fitted, double[] heldOut)
    {
        var high = draws.Mean(fitted);
        var low = Math.Min(high, draws.Mean(heldOut));
        var margin = SamplingError.OfMean(draws, fitted);
        margin = double.IsFinite(margin) ? margin : high;
        return new(name, Math.Max(0, ((2 * high) + low) / 3), [Math.Max(0, low - margin), high + margin]);
    }

    // The best overall keeps a tie, and an empty bin.
    private double[] Choose(int[] bin) => options.MaxBy(option => sign * Sum(option, bin))!;

    private static double Sum(double[] option, int[] bin)
    {
        var sum = 0.0;
        foreach (var draw in bin)
        {
            sum += option[draw];
        }

        return sum;
    }

    private void Record(double[] option, int[] bin, double[] gains)
    {
        foreach (var draw in bin)
        {
            gains[draw] = (sign * option[draw]) - (sign * options[0][draw]);
        }
    }

    // Equal values stay together, and an input with few values gets a bin for each.
    private List<int[]> Bins(double[] values)
    {
        var blockSize = draws.Blocks is [var first, .., var last] ? draws.Count / (last - first + 1.0) : 1;
        var wanted = Math.Max(2, (int)(BinsPerCubeRoot * Math.Cbrt(draws.Count / blockSize)));
        var sorted = Enumerable.Range(0, draws.Count).OrderBy(draw => values[draw]).ToArray();
        var ends = Enumerable.Range(1, wanted).Select(bin => (int)((long)sorted.Length * bin / wanted)).ToHashSet();
        for (var size = sorted.Length / wanted / 2; size >= SmallestBin * blockSize; size /= 2)
        {
            ends.UnionWith([size, sorted.Length - size]);
        }

        var hasFewValues = values.Distinct().Take((2 * wanted) + 1).Count() <= Math.Min(2 * wanted, values.Length / 4);
        List<int[]> bins = [];
        var start = 0;
        var isDue = false;
        for (var end = 1; end <= sorted.Length; end++)
        {
            isDue |= hasFewValues || ends.Contains(end);
            if (isDue && (end == sorted.Length || values[sorted[end]] != values[sorted[end - 1]]))
            {
                bins.Add(sorted[start..end]);
                start = end;
                isDue = false;
            }
        }

        return bins;
    }
}
