using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Campaign.RandomVariates;

/// <summary>
/// Exact Poisson counts in constant time, by algorithm PTRS of W. Hörmann, "The transformed rejection method for
/// generating Poisson random variables" (1993), whose constants these are. Its last test uses a logarithm of the
/// probability in which nothing large cancels, and so holds at any mean.
/// </summary>
internal readonly struct PoissonSampler
{
    // The hat function covers the distribution only from this mean on.
    private const double LeastMeanForRejection = 10;

    private readonly double mean;
    private readonly double chanceOfNone;
    private readonly double a;
    private readonly double b;
    private readonly double surelyBelow;

    public PoissonSampler(double mean)
    {
        this.mean = mean;
        if (mean < LeastMeanForRejection)
        {
            chanceOfNone = Math.Exp(-mean);
            return;
        }

        b = 0.931 + (2.53 * Math.Sqrt(mean));
        a = -0.059 + (0.02483 * b);
        surelyBelow = 0.9277 - (3.6224 / (b - 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Draw(ref RandomStream random)
    {
        if (mean < LeastMeanForRejection)
        {
            return Invert(random.Next());
        }

        while (true)
        {
            var u = random.Next() - 0.5;
            var v = random.Next();
            var edge = 0.5 - Math.Abs(u);
            var count = Math.Floor((((2 * a / edge) + b) * u) + mean + 0.43);
            if (edge >= 0.07 && v <= surelyBelow)
            {
                return (long)count;
            }

            if (count < 0 || (edge < 0.013 && v > edge))
            {
                continue;
            }

            var hat = (1.1239 + (1.1328 / (b - 3.4))) / ((a / (edge * edge)) + b);
            if (Math.Log(v * hat) <= IncompleteGamma.LogTerm(count, mean))
            {
                return (long)count;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Invert(double level)
    {
        var count = 0L;
        var chance = chanceOfNone;
        while (level > chance && chance > 0)
        {
            level -= chance;
            count++;
            chance *= mean / count;
        }

        return count;
    }
}
