using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation;

/// <summary>
/// The probabilities of Y in <see cref="TheftNesting"/>. P(Y = k − 1) is proportional to G(k) = p^k·₁F₁(k; c; b)
/// with c = x + 2, and k·G(k+1) = p(2k − c + b)·G(k) + p²(c − k)·G(k−1). The recurrence is stable forwards above
/// k = (c − b)/2 and backwards below, so it runs outwards from the nearest point of the window.
/// </summary>
internal static class NeededReserve
{
    private const double Huge = 1e150;

    public static void Fill(Span<double> mass, long first, in Campaign campaign, double total)
    {
        var (b, c, p) = (campaign.Low.Mean, campaign.Doses + 2.0, campaign.HighShare);
        var start = (int)Math.Clamp(((c - b) / 2) - 1 - first, 0, mass.Length - 2);
        mass[start] = 1;
        mass[start + 1] = p * NextOverCurrent(first + start + 1, c, b);

        double before = mass[start],
            current = mass[start + 1],
            k = first + start + 2;
        for (var i = start + 2; i < mass.Length; i++, k++)
        {
            var scale = p / k;
            (before, current) = (
                current,
                double.MultiplyAddEstimate(scale * ((2 * k) - c + b), current, scale * p * (c - k) * before)
            );
            mass[i] = current;
            if (current > Huge)
            {
                Shrink(mass[start..(i + 1)]);
                (before, current) = (mass[i - 1], mass[i]);
            }
        }

        (before, current, k) = (mass[start + 1], mass[start], first + start + 1);
        for (var i = start - 1; i >= 0; i--, k--)
        {
            var scale = 1 / (p * p * (c - k));
            (before, current) = (
                current,
                double.MultiplyAddEstimate(scale * p * (c - b - (2 * k)), current, scale * k * before)
            );
            mass[i] = current;
            if (current > Huge)
            {
                Shrink(mass[i..]);
                (before, current) = (mass[i + 1], mass[i]);
            }
        }

        mass.ScaleTo(total);
    }

    // ₁F₁(k+1; c; b) / ₁F₁(k; c; b) is the mean of 1 + j/k under the series' terms, summed outwards from the largest.
    private static double NextOverCurrent(double k, double c, double b)
    {
        var half = (c + 1 - b) / 2;
        var discriminant = (half * half) + (k * b) - c;
        var peak = discriminant > 0 ? Math.Max(0, Math.Ceiling(Math.Sqrt(discriminant) - half)) : 0;
        double sum = 1,
            moment = 0,
            term = 1;
        for (var j = peak; term > 1e-19; j++)
        {
            term *= (k + j) * b / ((c + j) * (j + 1));
            sum += term;
            moment += term * (j + 1 - peak);
        }

        term = 1;
        for (var j = peak - 1; j >= 0 && term > 1e-19; j--)
        {
            term *= (c + j) * (j + 1) / ((k + j) * b);
            sum += term;
            moment += term * (j - peak);
        }

        return 1 + ((peak + (moment / sum)) / k);
    }

    private static void Shrink(Span<double> mass)
    {
        foreach (ref var value in mass)
        {
            value /= Huge;
        }
    }
}
