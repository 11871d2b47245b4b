using System.Buffers;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Summaries;

/// <summary>
/// Moments and quantiles in bounded memory. Up to <paramref name="mostExact"/> values, all are kept and quantiles are
/// exact. Beyond that, settling sorts them and keeps 4,096 at even steps of rank, from a random start (Agarwal and
/// others, 2012). One thinning moves a rank by under 1/4,096 of its own count, and the random starts make the moves of
/// a tree of them cancel: their standard deviation is about 0.015% of the whole count, however deep the tree.
/// </summary>
internal sealed class NumberSketch(int mostExact = NumberSketch.UsuallyExact)
{
    public const int UsuallyExact = 1 << 16;

    /// <summary>How many values a thinned sketch holds.</summary>
    public const int Kept = 1 << 12;

    private const int FirstCapacity = 16;

    // A pool would only hoard smaller arrays, of which there may be one for each of thousands of groups.
    private const int SmallestPooled = 1 << 13;

    // One after settling, and two after absorbing.
    private readonly List<Thinned> thinned = [];

    // Those that have not been thinned, in scenario order.
    private double[] staged = [];
    private int stagedCount;

    /// <summary>How many numbers it holds.</summary>
    public long Footprint => stagedCount + (Kept * thinned.Count);

    /// <summary>Empty cells are passed over.</summary>
    public void Add(ReadOnlySpan<double> values)
    {
        MakeRoom(values.Length);
        stagedCount += CopyNumbers(values, staged.AsSpan(stagedCount));
    }

    public void Absorb(NumberSketch later)
    {
        Add(later.staged.AsSpan(0, later.stagedCount));
        later.ReplaceStaged([]);
        thinned.AddRange(later.thinned);
    }

    public void Settle(ScenarioRange seen)
    {
        var isSettled = thinned.Count == 0 ? stagedCount <= mostExact : thinned.Count == 1 && stagedCount == 0;
        if (isSettled)
        {
            return;
        }

        // Each range has its own start, so that even rows which repeat themselves do not add up their errors.
        var start = Hash.Uniform((ulong)seen.First, seen.End);
        if (stagedCount > 0)
        {
            thinned.Add(ThinStaged(start));
        }

        var all = thinned.Aggregate((left, right) => Merge(left, right, start));
        thinned.Clear();
        thinned.Add(all);
    }

    public void Exchange(StateArchive archive)
    {
        var count = archive.Copy(stagedCount);
        MakeRoom(count - stagedCount);
        stagedCount = count;
        archive.Values(staged.AsSpan(0, count));
        if (archive.Copy(thinned.Count > 0))
        {
            var (moments, values) = archive.IsReading ? new(default, []) : thinned.Single();
            archive.Value(ref moments);
            archive.Array(ref values);
            thinned.Clear();
            thinned.Add(new(moments, values));
        }
    }

    /// <summary>Of a settled sketch. Null if it has no values.</summary>
    public Distribution? Finish()
    {
        if (thinned is [var all])
        {
            return new(all.Moments, all.Values);
        }

        if (stagedCount == 0)
        {
            return null;
        }

        var values = staged[..stagedCount];
        RadixSort.Sort(values);
        return new(Moments.OfSorted(values), values);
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

    // Walks both in order of value, and keeps the value at each even step of their combined weight.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Thinned Merge(Thinned left, Thinned right, double start)
    {
        var moments = left.Moments + right.Moments;
        var step = (double)moments.Count / Kept;
        var leftWeight = (double)left.Moments.Count / left.Values.Length;
        var rightWeight = (double)right.Moments.Count / right.Values.Length;
        var values = new double[Kept];
        var i = 0;
        var j = 0;
        var value = 0.0;
        for (var kept = 0; kept < Kept; kept++)
        {
            var rank = (kept + start) * step;
            while ((i * leftWeight) + (j * rightWeight) <= rank && i + j < left.Values.Length + right.Values.Length)
            {
                var takesLeft =
                    j == right.Values.Length || (i < left.Values.Length && left.Values[i] <= right.Values[j]);
                value = takesLeft ? left.Values[i++] : right.Values[j++];
            }

            values[kept] = value;
        }

        return new(moments, values);
    }

    private Thinned ThinStaged(double start)
    {
        var sorted = staged.AsSpan(0, stagedCount);
        RadixSort.Sort(sorted);
        var values = new double[Math.Min(Kept, stagedCount)];
        var step = (double)stagedCount / values.Length;
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = sorted[(int)((i + start) * step)];
        }

        var result = new Thinned(Moments.OfSorted(sorted), values);
        stagedCount = 0;
        ReplaceStaged([]);
        return result;
    }

    private void MakeRoom(int more)
    {
        if (stagedCount + more <= staged.Length)
        {
            return;
        }

        var capacity = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(FirstCapacity, stagedCount + more));
        var larger = capacity < SmallestPooled ? new double[capacity] : ArrayPool<double>.Shared.Rent(capacity);
        staged.AsSpan(0, stagedCount).CopyTo(larger);
        ReplaceStaged(larger);
    }

    private void ReplaceStaged(double[] other)
    {
        if (staged.Length >= SmallestPooled)
        {
            ArrayPool<double>.Shared.Return(staged);
        }

        staged = other;
    }

    /// <summary>Sorted values, each of which stands for an equal share of the count.</summary>
    private sealed record Thinned(Moments Moments, double[] Values);
}
