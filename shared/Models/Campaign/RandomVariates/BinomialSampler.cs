using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Campaign.RandomVariates;

/// <summary>
/// Exact binomial counts in constant time, by algorithm BTRS of W. Hörmann, "The generation of binomial random
/// variates" (1993), whose constants these are.
/// </summary>
internal static class BinomialSampler
{
    // The hat function covers the distribution only from this mean on.
    private const double LeastMeanForRejection = 10;

    // Up to here, a uniform number for each trial is quicker than a logarithm and a power.
    private const int MostTrialsOneByOne = 24;

    // Up to this far from the mode, a product of ratios is quicker than logarithms.
    private const int MostRatios = 32;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Draw(long trials, double chance, ref RandomStream random)
    {
        if (trials <= MostTrialsOneByOne)
        {
            var successes = 0L;
            for (var trial = 0; trial < trials; trial++)
            {
                successes += random.Next() < chance ? 1 : 0;
            }

            return successes;
        }

        var rarer = Math.Min(chance, 1 - chance);
        var count =
            trials * rarer < LeastMeanForRejection
                ? Invert(trials, rarer, random.Next())
                : Reject(trials, rarer, ref random);
        return chance > 0.5 ? trials - count : count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Invert(long trials, double p, double level)
    {
        // (1 − p)ⁿ, without rounding a tiny p away.
        var chance = Math.Exp(-2 * Math.Atanh(p / (2 - p)) * trials);
        var odds = p / (1 - p);
        var count = 0L;
        while (level > chance && chance > 0 && count < trials)
        {
            level -= chance;
            chance *= odds * (trials - count) / (count + 1);
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Reject(double trials, double p, ref RandomStream random)
    {
        var spread = Math.Sqrt(trials * p * (1 - p));
        var b = 1.15 + (2.53 * spread);
        var a = -0.0873 + (0.0248 * b) + (0.01 * p);
        var surelyBelow = 0.92 - (4.2 / b);
        while (true)
        {
            var u = random.Next() - 0.5;
            var v = random.Next();
            var edge = 0.5 - Math.Abs(u);
            var count = Math.Floor((((2 * a / edge) + b) * u) + (trials * p) + 0.5);
            if (count < 0 || count > trials)
            {
                continue;
            }

            if (edge >= 0.07 && v <= surelyBelow)
            {
                return (long)count;
            }

            var hat = (2.83 + (5.1 / b)) * spread / ((a / (edge * edge)) + b);
            if (v * hat <= ChanceOverMode(count, trials, p))
            {
                return (long)count;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ChanceOverMode(double count, double trials, double p)
    {
        var mode = Math.Floor((trials + 1) * p);
        if (Math.Abs(count - mode) > MostRatios)
        {
            return Math.Exp(LogWeight(count, trials, p) - LogWeight(mode, trials, p));
        }

        var odds = p / (1 - p);
        var rise = 1.0;
        for (var k = Math.Min(count, mode); k < Math.Max(count, mode); k++)
        {
            rise *= odds * (trials - k) / (k + 1);
        }

        return count > mode ? rise : 1 / rise;
    }

    // Successes and failures are two Poisson counts with a given sum, and in those nothing large cancels.
    private static double LogWeight(double count, double trials, double p) =>
        IncompleteGamma.LogTerm(count, trials * p) + IncompleteGamma.LogTerm(trials - count, trials * (1 - p));
}
