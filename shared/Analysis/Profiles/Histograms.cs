using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis.Profiles;

/// <summary>
/// Cuts a distribution into about 2·∛n bins (Rice's rule), whose edges are round numbers: multiples of 1, 2 or 5 times
/// a power of ten.
/// </summary>
internal static class Histograms
{
    // Fewer show no shape, and more are too thin to point at.
    private const int FewestBins = 5;
    private const int MostBins = 40;

    // Even a constant needs a bin with some width: this share of its size, or this much if it is 0.
    private const double NarrowestShare = 1e-9;
    private const double Narrowest = 1e-100;

    // A width that is round but for rounding stays as it is.
    private const double Nearly = 1 - 1e-9;

    private static readonly int[] RoundMultiples = [1, 2, 5, 10];

    public static Histogram Of(Distribution distribution)
    {
        var edges = Edges(distribution.Moments);
        var counts = new long[edges.Length - 1];
        var bin = 0;
        foreach (var (index, value) in distribution.Values.Index())
        {
            while (bin < counts.Length - 1 && value >= edges[bin + 1])
            {
                bin++;
            }

            counts[bin] += distribution.WeightOf(index);
        }

        return new(edges, counts);
    }

    private static double[] Edges(Moments of)
    {
        var size = Math.Max(Math.Abs(of.Min), Math.Abs(of.Max));
        var span = Math.Max(of.Max - of.Min, Math.Max(NarrowestShare * size, Narrowest));
        var rough = span / Math.Clamp(2 * Math.Cbrt(of.Count), FewestBins, MostBins);
        var power = (int)Math.Floor(Math.Log10(rough));
        var multiple = Array.Find(RoundMultiples, candidate => candidate * Math.Pow(10, power) >= rough * Nearly);

        // Read from its digits, since 3 × 0.1 is not 0.3.
        double Edge(long index) => double.Parse($"{index * multiple}e{power}");
        var first = (long)Math.Floor(of.Min / Edge(1));
        if (Edge(first) > of.Min)
        {
            first--;
        }

        List<double> edges = [Edge(first), Edge(first + 1)];
        while (edges[^1] < of.Max)
        {
            edges.Add(Edge(first + edges.Count));
        }

        return [.. edges];
    }
}
