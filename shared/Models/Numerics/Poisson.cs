namespace VaxPlan.Models.Numerics;

/// <summary>A Poisson count C with the given mean. Every question takes constant time.</summary>
internal readonly record struct Poisson(double Mean)
{
    // A smaller tail nears underflow, while the ratio that multiplies it nears overflow.
    private const double LeastUsableTail = 1e-200;

    /// <summary>Outside these bounds lies less than 1e-18 of the probability.</summary>
    public Window Window => Window.Poisson(Mean);

    /// <summary>P(C ≤ k).</summary>
    public double AtMost(long k) => k < 0 ? 0 : IncompleteGamma.At(k + 1, Mean).Upper;

    /// <summary>P(C &gt; k).</summary>
    public double Above(long k) => k < 0 ? 1 : IncompleteGamma.At(k + 1, Mean).Lower;

    /// <summary>E[min(C, k)] = mean·P(C &lt; k) + k·P(C &gt; k).</summary>
    public double ExpectedMin(long k)
    {
        if (k <= 0)
        {
            return 0;
        }

        var gamma = IncompleteGamma.At(k, Mean);
        return (Mean * gamma.Upper) + (k * Math.Max(0, gamma.Lower - gamma.Term));
    }

    /// <summary>
    /// The chance that more than k come from this stream and another together, and that all after the k-th are
    /// from this one: Σ P(N = k + j)·w^j over j ≥ 1, where N is the total and w this stream's share of it.
    /// </summary>
    public double AloneAfter(long k, Poisson other)
    {
        // The sum equals P(C > k)·P(N = k) / P(C = k).
        var above = Above(k);
        if (above > LeastUsableTail)
        {
            return Math.Min(1, Math.Exp(LogOfTotalOverOwn(k, other.Mean)) * above);
        }

        // So far out, the sum itself is short.
        var totalAtK = Mean > 0 ? Math.Exp(IncompleteGamma.LogTerm(k, Mean + other.Mean)) : 0;
        return totalAtK == 0 ? 0 : totalAtK * Mean / (k + 1) * IncompleteGamma.Series(k + 1, Mean);
    }

    // k·ln(1 + other/Mean) − other, arranged so that nothing large cancels and a tiny `other` is not rounded away.
    private double LogOfTotalOverOwn(long k, double other)
    {
        if (other > Mean)
        {
            return (k * Math.Log(1 + (other / Mean))) - other;
        }

        var halfLogRatio = Math.Atanh(other / ((2 * Mean) + other));
        return ((k - Mean) * 2 * halfLogRatio) - IncompleteGamma.Deviance(Mean, Mean + other, -other);
    }
}
