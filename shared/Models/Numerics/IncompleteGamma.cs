using MathNet.Numerics;

namespace VaxPlan.Models.Numerics;

/// <summary>
/// The regularised incomplete gamma functions, in bounded time at any size. Math.NET's lose seven digits at
/// a shape of 1e8 and take up to a millisecond.
/// </summary>
/// <param name="Lower">P(k, x).</param>
/// <param name="Upper">Q(k, x) = 1 − P(k, x).</param>
/// <param name="Term">x^k·e^(−x)/Γ(k + 1): for whole k, the Poisson probability of k at mean x.</param>
internal readonly record struct IncompleteGamma(double Lower, double Upper, double Term)
{
    // Taylor coefficients in η of c₀ to c₅ in Temme's uniform expansion (DLMF 8.12), from its recurrence.
    private static readonly double[][] TemmeCoefficients =
    [
        [
            -0.3333333333333333,
            0.08333333333333333,
            -0.014814814814814815,
            0.0011574074074074073,
            0.0003527336860670194,
            -0.0001787551440329218,
            3.919263178522438e-05,
            -2.185448510679992e-06,
            -1.85406221071516e-06,
            8.296711340953087e-07,
            -1.7665952736826078e-07,
            6.707853543401498e-09,
            1.0261809784240309e-08,
            -4.382036018453353e-09,
            9.14769958223679e-10,
        ],
        [
            -0.001851851851851852,
            -0.003472222222222222,
            0.0026455026455026454,
            -0.0009902263374485596,
            0.00020576131687242798,
            -4.018775720164609e-07,
            -1.8098550334489977e-05,
            7.64916091608111e-06,
            -1.6120900894563446e-06,
            4.647127802807434e-09,
            1.378633446915721e-07,
            -5.752545603517705e-08,
            1.1951628599778148e-08,
        ],
        [
            0.004133597883597883,
            -0.0026813271604938273,
            0.0007716049382716049,
            2.0093878600823047e-06,
            -0.0001073665322636516,
            5.2923448829120125e-05,
            -1.2760635188618728e-05,
            3.423578734096138e-08,
            1.3721957309062934e-06,
            -6.298992138380055e-07,
            1.4280614206064242e-07,
        ],
        [
            0.0006494341563786008,
            0.00022947209362139917,
            -0.0004691894943952557,
            0.00026772063206283885,
            -7.561801671883977e-05,
            -2.396505113867297e-07,
            1.1082654115347302e-05,
            -5.6749528269915965e-06,
            1.4230900732435883e-06,
        ],
        [
            -0.0008618882909167117,
            0.0007840392217200666,
            -0.0002990724803031902,
            -1.4638452578843418e-06,
            6.641498215465122e-05,
            -3.968365047179435e-05,
            1.1375726970678419e-05,
        ],
        [
            -0.00033679855336635813,
            -6.972813758365857e-05,
            0.0002772753244959392,
            -0.00019932570516188847,
            6.797780477937208e-05,
        ],
    ];

    /// <summary>For a shape k above 0 and x of 0 or more.</summary>
    public static IncompleteGamma At(double k, double x)
    {
        var term = x is > 0 and < double.PositiveInfinity ? Math.Exp(LogTerm(k, x)) : 0;
        if (term == 0)
        {
            return x < k ? new(0, 1, 0) : new(1, 0, 0);
        }

        if (k >= 50 && x > 0.6 * k && x < 1.55 * k)
        {
            return Temme(k, x, term);
        }

        if (x < k + 1)
        {
            var lower = Math.Min(1, term * Series(k, x));
            var upper = k < 0.01 ? UpperForTinyShape(k, x) : 1 - lower;
            return new(lower, upper, term);
        }

        var tail = term * k / ContinuedFraction(k, x);
        return new(1 - tail, tail, term);
    }

    /// <summary>The logarithm of <see cref="Term"/>, by Loader's saddle-point form, which cancels nothing large.</summary>
    public static double LogTerm(double k, double x)
    {
        if (k < 16)
        {
            return (k * Math.Log(x))
                - x
                - (double.IsInteger(k) ? SpecialFunctions.FactorialLn((int)k) : SpecialFunctions.GammaLn(k + 1));
        }

        var r = 1 / (k * k);
        var stirling =
            ((1.0 / 12) - (r * ((1.0 / 360) - (r * ((1.0 / 1260) - (r * ((1.0 / 1680) - (r / 1188)))))))) / k;
        return -Deviance(k, x, k - x) - stirling - (0.5 * Math.Log(2 * Math.PI * k));
    }

    /// <summary>k·ln(k/x) + x − k, given the <paramref name="difference"/> k − x.</summary>
    public static double Deviance(double k, double x, double difference)
    {
        var v = difference / (k + x);
        if (Math.Abs(v) >= 0.1)
        {
            return (k * Math.Log(k / x)) - difference;
        }

        var square = v * v;
        var odd = 0.0;
        for (var n = 19; n >= 3; n -= 2)
        {
            odd = (odd + (1.0 / n)) * square;
        }

        return v * (difference + (2 * k * odd));
    }

    /// <summary>P(k, x) / Term = 1 + x/(k+1) + x²/((k+1)(k+2)) + …, for x below k + 1.</summary>
    public static double Series(double k, double x)
    {
        double sum = 1,
            step = 1;
        while (step > 1e-17 * sum)
        {
            step *= x / ++k;
            sum += step;
        }

        return sum;
    }

    // Legendre's fraction, evaluated forwards by Lentz's method.
    private static double ContinuedFraction(double k, double x)
    {
        var b = x + 1 - k;
        double value = b,
            c = b,
            d = 0,
            change = 0;
        for (var n = 1; Math.Abs(change - 1) > 5e-16 && n < 500; n++)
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
        var logLead = k * (Math.Log(x) - Polynomial(logGammaSeries, k));
        double sum = 0,
            power = 1;
        for (var n = 1; n <= 20; n++)
        {
            power *= -x / n;
            sum += power / (k + n);
        }

        return (-2 * Math.Exp(logLead / 2) * Math.Sinh(logLead / 2)) - (Math.Exp(logLead) * k * sum);
    }

    private static IncompleteGamma Temme(double k, double x, double term)
    {
        var deviance = Deviance(k, x, k - x);
        var z = Math.CopySign(Math.Sqrt(2 * deviance), x - k);
        var root = Math.Sqrt(k);
        var sum = 0.0;
        for (var order = TemmeCoefficients.Length - 1; order >= 0; order--)
        {
            sum = (sum / k) + Polynomial(TemmeCoefficients[order], z / root);
        }

        var correction = Math.Exp(-deviance) * Constants.InvSqrt2Pi * sum / root;
        var smaller = Math.Max(0, StandardNormal.Tail(Math.Abs(z)) + (z < 0 ? -correction : correction));
        return z < 0 ? new(smaller, 1 - smaller, term) : new(1 - smaller, smaller, term);
    }

    private static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        var sum = 0.0;
        for (var i = coefficients.Length - 1; i >= 0; i--)
        {
            sum = double.MultiplyAddEstimate(sum, x, coefficients[i]);
        }

        return sum;
    }
}
