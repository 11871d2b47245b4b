namespace VaxPlan.Models.Numerics;

/// <summary>
/// Probabilities of a count C over a window, with running sums that answer each question by one look-up.
/// They may add up to less than 1. The arrays are kept from one use to the next.
/// </summary>
internal sealed class MassTable
{
    private double[] mass = [];
    private double[] sums = [];
    private double[] sumsOfSums = [];
    private int length;

    public long First { get; private set; }

    public Span<double> Mass => mass.AsSpan(0, length);

    /// <summary>The sum of all probabilities.</summary>
    public double Total { get; private set; }

    /// <summary>Makes room for a window and returns its probabilities, to be filled.</summary>
    public Span<double> Reset(Window window)
    {
        First = window.First;
        length = checked((int)Math.Max(0, window.Length));
        Grow(ref mass);
        return Mass;
    }

    /// <summary>Prepares <see cref="Above"/>, <see cref="ExpectedExcess"/> and <see cref="ExpectedMin"/>.</summary>
    public void SumFromAbove()
    {
        Grow(ref sums);
        Grow(ref sumsOfSums);
        var source = Mass;
        var above = sums.AsSpan(0, source.Length);
        var excess = sumsOfSums.AsSpan(0, source.Length);
        var tail = 0.0;
        var tails = 0.0;
        for (var i = source.Length - 1; i >= 0; i--)
        {
            above[i] = tail;
            tails += tail;
            excess[i] = tails;
            tail += source[i];
        }

        Total = tail;
    }

    /// <summary>P(C &gt; k).</summary>
    public double Above(long k)
    {
        if (k < First)
        {
            return Total;
        }

        return k - First < length ? sums[k - First] : 0;
    }

    /// <summary>P(C ≤ k).</summary>
    public double AtMost(long k) => Total - Above(k);

    /// <summary>E[max(0, C − k)].</summary>
    public double ExpectedExcess(long k)
    {
        if (k - First >= length || length == 0)
        {
            return 0;
        }

        return k < First ? sumsOfSums[0] + ((First - k) * Total) : sumsOfSums[k - First];
    }

    /// <summary>E[min(C, k)].</summary>
    public double ExpectedMin(long k) =>
        k <= First ? k * Total : (First * Total) + (ExpectedExcess(First) - ExpectedExcess(k));

    private void Grow(ref double[] array)
    {
        if (array.Length < length)
        {
            // A quarter to spare, so that a run of slowly growing windows does not allocate for each.
            array = GC.AllocateUninitializedArray<double>(length + (length / 4));
        }
    }
}
