namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>
/// A sample's rows in the order of one input, gathered into narrow cells. Equal values share a cell, and in a sample
/// of the default size any other row has its own.
/// </summary>
internal sealed class RankBins
{
    // A jump placed to one part in this many loses under 0.002 of the variance.
    private const int Resolution = 1024;

    // A rare failure lives in an input's far tail, so a cell there is at most this share of its distance from the end.
    private const double TailWidth = 1.0 / 8;

    public RankBins(Ordering input)
    {
        var sorted = input.Sorted;
        var order = input.Rows;
        OfRow = new int[order.Length];
        List<double> sizes = [];
        List<double> ranks = [];
        List<double> means = [];
        var start = 0;
        while (start < sorted.Length)
        {
            var end = EndOfCell(sorted, start);
            var sum = 0.0;
            for (var i = start; i < end; i++)
            {
                OfRow[order[i]] = sizes.Count;
                sum += sorted[i] - sorted[0];
            }

            sizes.Add(end - start);
            ranks.Add((double)(start + end - sorted.Length) / sorted.Length);
            means.Add(sum / (end - start));
            start = end;
        }

        Sizes = [.. sizes];
        Ranks = [.. ranks];
        Means = [.. means];
    }

    public int Count => Sizes.Length;

    /// <summary>The cell of each row.</summary>
    public int[] OfRow { get; }

    /// <summary>The rows in each cell.</summary>
    public double[] Sizes { get; }

    /// <summary>Each cell's middle in the order, from −1 to 1.</summary>
    public double[] Ranks { get; }

    /// <summary>How far the input's mean in each cell lies above its least value.</summary>
    public double[] Means { get; }

    /// <summary>The sum of some rows' values in each cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Sums(double[] values)
    {
        var sums = new double[Count];
        for (var row = 0; row < values.Length; row++)
        {
            sums[OfRow[row]] += values[row];
        }

        return sums;
    }

    private static int EndOfCell(double[] sorted, int start)
    {
        var fromEnd = Math.Min(start, sorted.Length - start);
        var width = Math.Min((double)sorted.Length / Resolution, TailWidth * fromEnd);
        var end = start + Math.Max(1, (int)width);
        while (end < sorted.Length && sorted[end] == sorted[end - 1])
        {
            end++;
        }

        return end;
    }
}
