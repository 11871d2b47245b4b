using MathNet.Numerics;

namespace VaxPlan.Models.Numerics;

/// <summary>
/// The regularised incomplete gamma functions, to about 1e-12 of their value and in bounded time at any size.
/// Math.NET's lose seven digits at a shape of 1e8 and take up to a millisecond.
/// </summary>
/// <param name="Lower">P(k, x).</param>
/// <param name="Upper">Q(k, x) = 1 − P(k, x).</param>
/// <param name="Term">x^k·e^(−x)/Γ(k + 1): for whole k, the Poisson probability of k at mean x.</param>
internal readonly record struct IncompleteGamma(double Lower, double Upper, double Term)
{
    // Below this shape Q is so small that 1 − P loses its digits, and the eight terms of ln Γ(1 + k) reach rounding.
    private const double TinyShape = 0.01;

    // With a tiny shape x is at most 1.01, so the last term is under 1e-19.
    private const int TermsForTinyShape = 20;

    // From here the first term that Stirling's series leaves out, 691/(360360·k^11), is 1e-16.
    private const double LeastShapeForStirling = 16;

    // Nearer than this the deviance's own formula cancels, and its series to the 19th power is exact to rounding.
    private const double NearForDeviance = 0.1;
    private const int LastPowerForDeviance = 19;

    // A term, or a factor's distance from 1, that no longer changes a double.
    private const double NegligibleTerm = 1e-17;
    private const double NegligibleChange = 5e-16;

    // Where it is used the fraction takes under 100 terms. This ends it should rounding keep it from settling.
    private const int MostFractionTerms = 500;

    /// <summary>For a shape k above 0 and x of 0 or more.</summary>
    public static IncompleteGamma At(double k, double x)
    {
        var term = x is > 0 and < double.PositiveInfinity ? Math.Exp(LogTerm(k, x)) : 0;
        if (term == 0)
        {
            return x < k ? new(0, 1, 0) : new(1, 0, 0);
        }

        if (TemmeExpansion.Holds(k, x))
        {
            return TemmeExpansion.At(k, x, term);
        }

        if (x < k + 1)
        {
            var lower = Math.Min(1, term * Series(k, x));
            var upper = k < TinyShape ? UpperForTinyShape(k, x) : 1 - lower;
            return new(lower, upper, term);
        }

        var tail = term * k / ContinuedFraction(k, x);
        return new(1 - tail, tail, term);
    }

    /// <summary>
    /// The logarithm of <see cref="Term"/>, in a form that cancels nothing large: C. Loader, Fast and Accurate
    /// Computation of Binomial Probabilities (2000).
    /// </summary>
    public static double LogTerm(double k, double x)
    {
        if (k < LeastShapeForStirling)
        {
            var logFactorial = double.IsInteger(k)
                ? SpecialFunctions.FactorialLn((int)k)
                : SpecialFunctions.GammaLn(k + 1);
            return (k * Math.Log(x)) - x - logFactorial;
        }

        // What Stirling's formula leaves out of ln k!.
        var r = 1 / (k * k);
        var series = (1.0 / 1680) - (r / 1188);
        series = (1.0 / 1260) - (r * series);
        series = (1.0 / 360) - (r * series);
        series = (1.0 / 12) - (r * series);
        var stirling = series / k;
        return -Deviance(k, x, k - x) - stirling - (0.5 * Math.Log(2 * Math.PI * k));
    }

    /// <summary>k·ln(k/x) + x − k, given the <paramref name="difference"/> k − x.</summary>
    public static double Deviance(double k, double x, double difference)
    {
        var v = difference / (k + x);
        if (Math.Abs(v) >= NearForDeviance)
        {
            return (k * Math.Log(k / x)) - difference;
        }

        // ln(k/x) = 2·atanh(v) = 2·v·(1 + v²/3 + v⁴/5 + …).
        var square = v * v;
        var odd = 0.0;
        for (var n = LastPowerForDeviance; n >= 3; n -= 2)
        {
            odd = (odd + (1.0 / n)) * square;
        }

        return v * (difference + (2 * k * odd));
    }

    /// <summary>P(k, x) / Term = 1 + x/(k+1) + x²/((k+1)(k+2)) + …, for x below k + 1 (DLMF 8.7.1).</summary>
    public static double Series(double k, double x)
    {
        var sum = 1.0;
        var step = 1.0;
        while (step > NegligibleTerm * sum)
        {
            k++;
            step *= x / k;
            sum += step;
        }

        return sum;
    }

    // Legendre's fraction for x^k·e^(−x)/Γ(k, x), evaluated forwards by Lentz's method.
    private static double ContinuedFraction(double k, double x)
    {
        var b = x + 1 - k;
        var value = b;
        var c = b;
        var d = 0.0;
        var change = 0.0;
        for (var n = 1; Math.Abs(change - 1) > NegligibleChange && n < MostFractionTerms; n++)
        {
            var a = n * (k - n);
            b += 2;
            d = 1 / (b + (a * d));
            c = b + (a / c);
            change = c * d;
            value *= change;
        }

        return value;
    }

    // Q is about k here, so 1 − P would lose the digits that matter. Uses DLMF 8.7.1 and the series of ln Γ(1 + k).
    private static double UpperForTinyShape(double k, double x)
    {
        ReadOnlySpan<double> logGammaSeries =
        [
            -Constants.EulerMascheroni,
            0.8224670334241132,
            -0.40068563438653143,
            0.27058080842778454,
            -0.20738555102867398,
            0.1695571769974082,
            -0.1440498967688461,
            0.12550966952474304,
        ];
        var logLead = k * (Math.Log(x) - Horner.Evaluate(logGammaSeries, k));
        var sum = 0.0;
        var power = 1.0;
        for (var n = 1; n <= TermsForTinyShape; n++)
        {
            power *= -x / n;
            sum += power / (k + n);
        }

        // 1 − e^y, written so that it keeps its digits for a tiny y.
        var oneLessLead = -2 * Math.Exp(logLead / 2) * Math.Sinh(logLead / 2);
        return oneLessLead - (Math.Exp(logLead) * k * sum);
    }
}
