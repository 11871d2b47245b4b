using System.Buffers;

namespace VaxPlan.Analysis.Summaries;

/// <summary>
/// Sorting is most of a summary's cost. With this, `run` on a grid of 10 million takes 1.1 s of processor time, and
/// with the runtime's sort 1.7 s.
/// </summary>
internal static class RadixSort
{
    private const int DigitBits = 10;
    private const int Radix = 1 << DigitBits;
    private const int Digits = 3;

    // With fewer keys, clearing and summing the three tables of counts costs more than comparing.
    private const int FewestKeys = 256;

    /// <summary>The values must not hold NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(Span<double> values)
    {
        var bits = MemoryMarshal.Cast<double, long>(values);
        var keys = MemoryMarshal.Cast<double, ulong>(values);
        var scratch = ArrayPool<ulong>.Shared.Rent(keys.Length);
        Flip(bits, signMask: 0);
        Sort(keys, scratch);
        Flip(bits, signMask: ~0);
        ArrayPool<ulong>.Shared.Return(scratch);
    }

    // Flipping the sign bit, and every bit of a negative number, makes the bits sort as the numbers do. To flip them
    // back, the sign is read the other way round.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Flip(Span<long> numbers, long signMask)
    {
        var vectors = MemoryMarshal.Cast<long, Vector<long>>(numbers);
        foreach (ref var bits in vectors)
        {
            var ifNegative = Vector.LessThan(bits ^ new Vector<long>(signMask), Vector<long>.Zero);
            bits ^= ifNegative | new Vector<long>(long.MinValue);
        }

        foreach (ref var bits in numbers[(vectors.Length * Vector<long>.Count)..])
        {
            bits ^= ((bits ^ signMask) >> 63) | long.MinValue;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong BitsThatDiffer(ReadOnlySpan<ulong> keys)
    {
        // The last vector overlaps the others, and takes in the keys that they leave over.
        var first = new Vector<ulong>(keys[0]);
        var inLanes = first ^ new Vector<ulong>(keys[^Vector<ulong>.Count..]);
        foreach (var some in MemoryMarshal.Cast<ulong, Vector<ulong>>(keys))
        {
            inLanes |= some ^ first;
        }

        var differing = 0UL;
        for (var lane = 0; lane < Vector<ulong>.Count; lane++)
        {
            differing |= inLanes[lane];
        }

        return differing;
    }

    // Sorts on the first 30 bits in which the keys differ. Few keys share those, and the runs that do are sorted
    // in turn.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<ulong> keys, Span<ulong> scratch)
    {
        if (keys.Length < FewestKeys)
        {
            keys.Sort();
            return;
        }

        var differing = BitsThatDiffer(keys);
        if (differing == 0)
        {
            return;
        }

        var shift = Math.Max(0, BitOperations.Log2(differing) + 1 - (Digits * DigitBits));
        scratch = scratch[..keys.Length];
        SortByDigits(keys, scratch, shift);
        scratch.CopyTo(keys);
        for (var next = 1; next < keys.Length; next++)
        {
            if (keys[next] < keys[next - 1])
            {
                var start = next - 1;
                var prefix = keys[next] >> shift;
                while (start > 0 && keys[start - 1] >> shift == prefix)
                {
                    start--;
                }

                while (next < keys.Length && keys[next] >> shift == prefix)
                {
                    next++;
                }

                Sort(keys[start..next], scratch);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByDigits(Span<ulong> keys, Span<ulong> sorted, int shift)
    {
        Span<int> low = stackalloc int[Radix];
        Span<int> middle = stackalloc int[Radix];
        Span<int> high = stackalloc int[Radix];
        foreach (var key in keys)
        {
            var digits = (int)(key >> shift);
            low[digits & (Radix - 1)]++;
            middle[(digits >> DigitBits) & (Radix - 1)]++;
            high[(digits >> (2 * DigitBits)) & (Radix - 1)]++;
        }

        Scatter(keys, sorted, low, shift);
        Scatter(sorted, keys, middle, shift + DigitBits);
        Scatter(keys, sorted, high, shift + (2 * DigitBits));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(ReadOnlySpan<ulong> from, Span<ulong> to, Span<int> places, int shift)
    {
        // Each digit's count becomes the place of its first key.
        var next = 0;
        foreach (ref var place in places)
        {
            var count = place;
            place = next;
            next += count;
        }

        foreach (var key in from)
        {
            to[places[(int)(key >> shift) & (Radix - 1)]++] = key;
        }
    }
}
