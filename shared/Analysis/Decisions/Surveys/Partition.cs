using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Models.Numerics;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions.Surveys;

/// <summary>An input's distribution cut into many narrow cells, in each of which it has one value.</summary>
internal sealed class Partition
{
    // Cells are even in the normal score. Beyond this lie three draws in a million.
    private const double Reach = 4.5;

    // A discrete input is also cut where its values change, or at this many such places.
    private const int CutsBetweenValues = 64;

    private readonly double[] ends;

    public Partition(UncertainInput input, int cells)
    {
        var ofValues = input.IsDiscrete ? Strata.Of(input, CutsBetweenValues).ConvertAll(each => each.To) : [];
        ends = [.. Edges(cells, Reach).Concat(ofValues).Append(1).Distinct().Order()];
        var all = ends.Prepend(0).Zip(ends, (from, to) => new Stratum(from, to)).ToList();
        Chances = [.. all.Select(cell => cell.Width)];
        Scores = [.. all.Select(cell => NormalScore.Of(cell.Middle))];
        Values = [.. all.Select(cell => input.Quantile(Math.Min(cell.Middle, 1 - NormalScore.LeastLevel)))];
    }

    public int Count => ends.Length;

    public double[] Chances { get; }

    /// <summary>The normal score of each cell's middle.</summary>
    public double[] Scores { get; }

    /// <summary>They never fall.</summary>
    public double[] Values { get; }

    /// <summary>The levels that part so many spans, evenly in the normal score.</summary>
    public static IEnumerable<double> Edges(int spans, double reach = Reach) =>
        Enumerable.Range(1, spans - 1).Select(edge => StandardNormal.Tail(reach * (1 - (2.0 * edge / spans))));

    /// <summary>The first of some rising numbers that is above a level, or else the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int FirstAbove(double[] rising, double level)
    {
        var (low, high) = (0, rising.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = rising[middle] > level ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>The running sum of some weights, as shares of their total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Cumulative(double[] weights)
    {
        var sums = new double[weights.Length];
        var total = 0.0;
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] = total += weights[i];
        }

        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] /= total;
        }

        return sums;
    }

    public int CellAt(double level) => FirstAbove(ends, level);

    public int CellNearest(double value)
    {
        var above = FirstAbove(Values, value);
        return above > 0 && value - Values[above - 1] < Values[above] - value ? above - 1 : above;
    }
}
