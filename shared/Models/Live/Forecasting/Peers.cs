using MathNet.Numerics.Statistics;

namespace VaxPlan.Models.Live.Forecasting;

/// <summary>What the groups share. Each figure is a median, so that no one group, nor their order, sets it.</summary>
/// <param name="Growth">Their trend. NaN with too few groups to tell.</param>
/// <param name="Miss">Their usual miss. NaN before any.</param>
internal readonly record struct Peers(double Growth, double Miss)
{
    // Of two groups, neither can be told to be the odd one.
    private const int Fewest = 3;

    public static Peers None => new(double.NaN, double.NaN);

    public static Peers Of(IReadOnlyList<DemandFilter> groups) =>
        new(Shared(groups.Select(group => group.OwnGrowth)), Median(groups.Select(group => group.OwnMiss)));

    /// <summary>The median of those that are not NaN, or NaN if they are too few to speak for another group.</summary>
    public static double Shared(IEnumerable<double> values) => Median(values, Fewest);

    public static double Median(IEnumerable<double> values, int fewest = 1)
    {
        double[] known = [.. values.Where(value => !double.IsNaN(value))];
        return known.Length < fewest ? double.NaN : ArrayStatistics.MedianInplace(known);
    }

    /// <summary>Of those that are not NaN. Of several it is never the highest, which may be an outlier.</summary>
    public static double UpperQuartile(IEnumerable<double> values)
    {
        double[] known = [.. values.Where(value => !double.IsNaN(value))];
        var rank = Math.Max(1, Math.Min(1 + (3 * known.Length / 4), known.Length - 1));
        return known.Length == 0 ? double.NaN : ArrayStatistics.OrderStatisticInplace(known, rank);
    }
}
