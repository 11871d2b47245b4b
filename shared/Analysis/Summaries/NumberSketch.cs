using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Summaries;

/// <summary>
/// Moments and quantiles of a stream of numbers in bounded memory. Up to a block, every value is kept and quantiles
/// are exact. Each full block is sorted and thinned, and thinned blocks merge in pairs like the digits of a binary
/// counter (Manku, Rajagopalan and Lindsay, 1998). Each level of merging moves a rank by at most 1/16,384 of the
/// count, so 100 million values stay within 0.08%. The result depends on the order of the values alone.
/// </summary>
internal sealed class NumberSketch(bool inBackground)
{
    public const int BlockSize = 1 << 16;

    // A full block is thinned to this many values, each of which stands for a stride of them.
    private const int Kept = 1 << 13;
    private const int Stride = BlockSize / Kept;

    private const int FirstCapacity = 16;

    // Reading waits once this many blocks are being sorted, which bounds the memory that they hold.
    private const int MostBlocksInFlight = 2;

    private readonly Queue<Task<Block>> sorting = [];
    private readonly List<double[]?> levels = [];
    private double[] staged = [];
    private int stagedCount;
    private long blocks;
    private Moments moments;

    /// <summary>The most numbers held at once for a stream of this length.</summary>
    public static long Footprint(long count)
    {
        if (count <= BlockSize)
        {
            return Math.Max(FirstCapacity, (long)BitOperations.RoundUpToPowerOf2((ulong)count));
        }

        var thinnedBlocks = 2 + long.Log2(count / BlockSize);
        return BlockSize + (Kept * thinnedBlocks);
    }

    /// <summary>Empty cells are passed over.</summary>
    public void Add(ReadOnlySpan<double> values)
    {
        while (!values.IsEmpty)
        {
            if (double.IsNaN(values[0]))
            {
                values = values[1..];
                continue;
            }

            if (stagedCount == staged.Length)
            {
                MakeRoom();
            }

            var room = staged.AsSpan(stagedCount, Math.Min(values.Length, staged.Length - stagedCount));
            stagedCount += CopyNumbers(values[..room.Length], room);
            values = values[room.Length..];
        }
    }

    /// <summary>Ends the stream. Null if it had no values.</summary>
    public Distribution? Finish()
    {
        while (sorting.TryDequeue(out var block))
        {
            Absorb(block.GetAwaiter().GetResult());
        }

        if (stagedCount == 0)
        {
            return null;
        }

        var rest = staged[..stagedCount];
        RadixSort.Sort(rest);
        var values = new double[rest.Length + (Kept * levels.Count(level => level is not null))];
        var weights = new long[values.Length];
        rest.CopyTo(values, 0);
        weights.AsSpan(0, rest.Length).Fill(1);
        var filled = rest.Length;
        foreach (var (height, level) in levels.Index())
        {
            if (level is not null)
            {
                level.CopyTo(values, filled);
                weights.AsSpan(filled, Kept).Fill((long)Stride << height);
                filled += Kept;
            }
        }

        if (levels.Count > 0)
        {
            Array.Sort(values, weights);
        }

        return new(moments + Moments.OfSorted(rest), values, weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CopyNumbers(ReadOnlySpan<double> values, Span<double> room)
    {
        var kept = 0;
        foreach (var vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            // Only NaN differs from itself.
            if (!Vector.EqualsAll(vector, vector))
            {
                break;
            }

            vector.CopyTo(room[kept..]);
            kept += Vector<double>.Count;
        }

        foreach (var value in values[kept..])
        {
            room[kept] = value;
            kept += double.IsNaN(value) ? 0 : 1;
        }

        return kept;
    }

    // Which values survive a thinning is left to a fixed coin, so that the errors cancel instead of adding up.
    private static int Offset(long block, int height, int stride) =>
        (int)(Hash.Of((ulong)height, block) % (ulong)stride);

    private static Block Digest(double[] values, long number)
    {
        var sorted = values.AsSpan(0, BlockSize);
        RadixSort.Sort(sorted);
        var block = new Block(number, Moments.OfSorted(sorted), ArrayPool<double>.Shared.Rent(Kept));
        var offset = Offset(number, 0, Stride);
        for (var i = 0; i < Kept; i++)
        {
            block.Thinned[i] = sorted[offset + (i * Stride)];
        }

        ArrayPool<double>.Shared.Return(values);
        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] MergeAndHalve(double[] left, double[] right, int offset)
    {
        var halved = ArrayPool<double>.Shared.Rent(Kept);
        var i = 0;
        var j = 0;
        while (i + j < 2 * Kept)
        {
            var rank = i + j;
            var takesLeft = j == Kept || (i < Kept && left[i] <= right[j]);
            var value = takesLeft ? left[i++] : right[j++];
            if ((rank & 1) == offset)
            {
                halved[rank >> 1] = value;
            }
        }

        ArrayPool<double>.Shared.Return(left);
        ArrayPool<double>.Shared.Return(right);
        return halved;
    }

    private void MakeRoom()
    {
        if (staged.Length < BlockSize)
        {
            Array.Resize(ref staged, Math.Max(FirstCapacity, 2 * staged.Length));
            return;
        }

        var full = staged;
        var number = blocks;
        blocks++;
        sorting.Enqueue(inBackground ? Task.Run(() => Digest(full, number)) : Task.FromResult(Digest(full, number)));
        while (sorting.TryPeek(out var block) && (block.IsCompleted || sorting.Count > MostBlocksInFlight))
        {
            Absorb(sorting.Dequeue().GetAwaiter().GetResult());
        }

        staged = ArrayPool<double>.Shared.Rent(BlockSize);
        stagedCount = 0;
    }

    private void Absorb(Block block)
    {
        moments += block.Moments;
        var carry = block.Thinned;
        var height = 0;
        while (height < levels.Count && levels[height] is { } occupant)
        {
            carry = MergeAndHalve(occupant, carry, Offset(block.Number, height + 1, 2));
            levels[height] = null;
            height++;
        }

        if (height == levels.Count)
        {
            levels.Add(null);
        }

        levels[height] = carry;
    }

    private sealed record Block(long Number, Moments Moments, double[] Thinned);
}
