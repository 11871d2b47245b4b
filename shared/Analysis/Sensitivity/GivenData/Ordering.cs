using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>
/// The rows of a column in rising order. One object takes each column of a sample in turn, since arrays this large
/// are collected late. Not thread-safe.
/// </summary>
internal sealed class Ordering(int rows)
{
    // With its first two bits clear, a key is the bits of a positive number, and sorts as one.
    private const int ClearBits = 2;

    private readonly int rowBits = BitOperations.Log2((uint)rows) + 1;

    /// <summary>The row that comes at each place.</summary>
    public int[] Rows { get; } = new int[rows];

    /// <summary>The value at each place.</summary>
    public double[] Sorted { get; } = new double[rows];

    /// <summary>The values must not hold NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(double[] values)
    {
        // A key is a value's leading bits and then its row, so that sorting the keys alone nearly orders the rows.
        for (var row = 0; row < values.Length; row++)
        {
            Sorted[row] = BitConverter.UInt64BitsToDouble((Lead(values[row]) << rowBits) | (uint)row);
        }

        RadixSort.Sort(Sorted);
        for (var place = 0; place < values.Length; place++)
        {
            Rows[place] = (int)BitConverter.DoubleToInt64Bits(Sorted[place]) & ((1 << rowBits) - 1);
            Sorted[place] = values[Rows[place]];
        }

        var next = 1;
        while (next < values.Length)
        {
            next = Sorted[next] < Sorted[next - 1] ? SortAlike(next) : next + 1;
        }
    }

    /// <summary>Writes each row's rank, from 1. Equal values share the mean of theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rank(double[] ranks)
    {
        var start = 0;
        while (start < Sorted.Length)
        {
            var end = start + 1;
            while (end < Sorted.Length && Sorted[end] == Sorted[start])
            {
                end++;
            }

            for (var place = start; place < end; place++)
            {
                ranks[Rows[place]] = (start + end + 1) / 2.0;
            }

            start = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Lead(double value)
    {
        // A negative number's size counts down from the middle of the keys, and a positive one's up.
        var size = BitConverter.DoubleToUInt64Bits(Math.Abs(value));
        var key = value < 0 ? (1UL << 63) - size : (1UL << 63) + size;
        return key >> (ClearBits + rowBits);
    }

    // Sorts the values around a place that have the same leading bits, and gives the place after them.
    private int SortAlike(int place)
    {
        var lead = Lead(Sorted[place]);
        var start = place;
        while (start > 0 && Lead(Sorted[start - 1]) == lead)
        {
            start--;
        }

        var end = place;
        while (end < Sorted.Length && Lead(Sorted[end]) == lead)
        {
            end++;
        }

        Array.Sort(Sorted, Rows, start, end - start);
        return end;
    }
}
