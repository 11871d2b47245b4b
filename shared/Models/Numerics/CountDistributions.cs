namespace VaxPlan.Models.Numerics;

/// <summary>
/// Fills tables by ratios outwards from the mode and then normalises them, which is accurate at any size.
/// All three families have P(k + 1)/P(k) = scale·(start + slope·k)/(k + 1).
/// </summary>
internal static class CountDistributions
{
    public static void FillPoisson(this MassTable table, Poisson count) =>
        Fill(table, count.Window, mode: count.Mean, scale: 1, start: count.Mean, slope: 0);

    /// <summary>
    /// Successes in <paramref name="trials"/>. The odds come as two weights, so that neither is 1 minus the other.
    /// </summary>
    public static void FillBinomial(this MassTable table, long trials, double success, double failure)
    {
        var p = success / (success + failure);
        var q = failure / (success + failure);
        var window = Window.Binomial(trials, p, q);
        Fill(table, window, mode: (trials + 1) * p, scale: success / failure, start: trials, slope: -1);
    }

    /// <summary>Failures before the <paramref name="k"/>-th success, for k of 1 or more.</summary>
    public static void FillNegativeBinomial(this MassTable table, long k, double success, double failure)
    {
        var window = Window.NegativeBinomial(k, success, failure);
        Fill(table, window, mode: (k - 1) * failure / success, scale: failure, start: k, slope: 1);
    }

    /// <summary>Multiplies the values so that they add up to <paramref name="total"/>.</summary>
    public static void ScaleTo(this Span<double> mass, double total)
    {
        var sums = Lanes.Zero;
        var whole = mass.Length - (mass.Length % Lanes.Count);
        for (var i = 0; i < whole; i += Lanes.Count)
        {
            sums += new Lanes(mass[i..]);
        }

        var sum = Vector.Sum(sums);
        foreach (var value in mass[whole..])
        {
            sum += value;
        }

        var factor = total / sum;
        for (var i = 0; i < whole; i += Lanes.Count)
        {
            var scaled = new Lanes(mass[i..]) * factor;
            scaled.CopyTo(mass[i..]);
        }

        foreach (ref var value in mass[whole..])
        {
            value *= factor;
        }
    }

    private static void Fill(MassTable table, Window window, double mode, double scale, double start, double slope)
    {
        var mass = table.Reset(window);
        var peak = (int)Math.Clamp((long)mode - window.First, 0, mass.Length - 1);
        mass[peak] = 1;

        var value = 1.0;
        var k = (double)(window.First + peak);
        for (var i = peak + 1; i < mass.Length; i++, k++)
        {
            value *= scale * (start + (slope * k)) / (k + 1);
            mass[i] = value;
        }

        value = 1;
        k = window.First + peak - 1;
        for (var i = peak - 1; i >= 0; i--, k--)
        {
            value *= (k + 1) / (scale * (start + (slope * k)));
            mass[i] = value;
        }

        mass.ScaleTo(1);
    }
}
