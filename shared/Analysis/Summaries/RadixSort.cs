using System.Buffers;
using System.Runtime.InteropServices;

namespace VaxPlan.Analysis.Summaries;

/// <summary>Sorts numbers about five times faster than comparisons do, which is most of a summary's cost.</summary>
internal static class RadixSort
{
    private const int DigitBits = 11;
    private const int Digits = 6;
    private const int Radix = 1 << DigitBits;

    /// <summary>The values must not hold NaN.</summary>
    public static void Sort(Span<double> values)
    {
        if (values.Length < 1024)
        {
            values.Sort();
            return;
        }

        var from = MemoryMarshal.Cast<double, ulong>(values);
        var rented = ArrayPool<ulong>.Shared.Rent(values.Length);
        var to = rented.AsSpan(0, values.Length);
        Span<int> counts = stackalloc int[Digits * Radix];
        foreach (ref var bits in from)
        {
            // Flipping the sign bit, and every bit of a negative number, makes the bits sort as the numbers do.
            var key = bits ^= (ulong)((long)bits >> 63) | (1UL << 63);
            for (var digit = 0; digit < Digits; digit++, key >>= DigitBits)
            {
                counts[(digit * Radix) + (int)(key & (Radix - 1))]++;
            }
        }

        for (var digit = 0; digit < Digits; digit++)
        {
            if (Scatter(from, to, counts.Slice(digit * Radix, Radix), digit * DigitBits))
            {
                var sorted = to;
                to = from;
                from = sorted;
            }
        }

        for (var i = 0; i < values.Length; i++)
        {
            values[i] = BitConverter.UInt64BitsToDouble(from[i] ^ ((ulong)((long)~from[i] >> 63) | (1UL << 63)));
        }

        ArrayPool<ulong>.Shared.Return(rented);
    }

    private static bool Scatter(ReadOnlySpan<ulong> from, Span<ulong> to, Span<int> places, int shift)
    {
        if (places[(int)((from[0] >> shift) & (Radix - 1))] == from.Length)
        {
            return false;
        }

        var next = 0;
        foreach (ref var place in places)
        {
            (place, next) = (next, next + place);
        }

        foreach (var key in from)
        {
            to[places[(int)((key >> shift) & (Radix - 1))]++] = key;
        }

        return true;
    }
}
