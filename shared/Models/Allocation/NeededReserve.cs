using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Allocation;

/// <summary>
/// The probabilities of Y in <see cref="TheftNesting"/>. P(Y = k − 1) is proportional to G(k) = p^k·₁F₁(k; c; b)
/// with c = x + 2, and k·G(k+1) = p(2k − c + b)·G(k) + p²(c − k)·G(k−1). The recurrence is stable forwards above
/// k = (c − b)/2 and backwards below, so it runs outwards from the nearest point of the window. It is the recurrence of
/// Kummer's function in its first parameter (DLMF 13.3.1).
/// </summary>
internal static class NeededReserve
{
    // The values start at 1 and are normalised only at the end. They are scaled down on passing this, which is halfway
    // to overflow in the exponent and so leaves room for the next step.
    private const double Huge = 1e150;

    // Beside the largest term, which is 1, terms from here on add up to less than rounding.
    private const double NegligibleTerm = 1e-19;

    /// <summary>Fills the window from <paramref name="first"/>, to a sum of <paramref name="total"/>.</summary>
    public static void Fill(Span<double> mass, long first, in DosesAndDemand inputs, double total)
    {
        var b = inputs.Low.Mean;
        var c = inputs.Doses + 2.0;
        var p = inputs.HighShare;
        var start = (int)Math.Clamp(((c - b) / 2) - 1 - first, 0, mass.Length - 2);
        mass[start] = 1;
        mass[start + 1] = p * NextOverCurrent(first + start + 1, c, b);
        FillForwards(mass[start..], first + start + 2, b, c, p);
        FillBackwards(mass, start, first + start + 1, b, c, p);
        mass.ScaleTo(total);
    }

    // From the first two values, of which the second is G(k).
    private static void FillForwards(Span<double> mass, double k, double b, double c, double p)
    {
        var before = mass[0];
        var current = mass[1];
        for (var i = 2; i < mass.Length; i++, k++)
        {
            var scale = p / k;
            var next = double.MultiplyAddEstimate(scale * ((2 * k) - c + b), current, scale * p * (c - k) * before);
            mass[i] = next;
            before = current;
            current = next;
            if (current > Huge)
            {
                Shrink(mass[..(i + 1)]);
                before = mass[i - 1];
                current = mass[i];
            }
        }
    }

    // From the value at start, which is G(k), and the one after it.
    private static void FillBackwards(Span<double> mass, int start, double k, double b, double c, double p)
    {
        var after = mass[start + 1];
        var current = mass[start];
        for (var i = start - 1; i >= 0; i--, k--)
        {
            var scale = 1 / (p * p * (c - k));
            var previous = double.MultiplyAddEstimate(scale * p * (c - b - (2 * k)), current, scale * k * after);
            mass[i] = previous;
            after = current;
            current = previous;
            if (current > Huge)
            {
                Shrink(mass[i..]);
                after = mass[i + 1];
                current = mass[i];
            }
        }
    }

    // ₁F₁(k+1; c; b) / ₁F₁(k; c; b) is the mean of 1 + j/k under the series' terms, summed outwards from the largest.
    private static double NextOverCurrent(double k, double c, double b)
    {
        // The largest term is where the ratio of one term to the one before falls to 1, a quadratic in j.
        var half = (c + 1 - b) / 2;
        var discriminant = (half * half) + (k * b) - c;
        var peak = discriminant > 0 ? Math.Max(0, Math.Ceiling(Math.Sqrt(discriminant) - half)) : 0;

        var sum = 1.0;
        var moment = 0.0;
        var term = 1.0;
        for (var j = peak; term > NegligibleTerm; j++)
        {
            term *= (k + j) * b / ((c + j) * (j + 1));
            sum += term;
            moment += term * (j + 1 - peak);
        }

        term = 1;
        for (var j = peak - 1; j >= 0 && term > NegligibleTerm; j--)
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
