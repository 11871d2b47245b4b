using MathNet.Numerics;

namespace VaxPlan.Models.Numerics;

/// <summary>
/// Temme's uniform expansion of the incomplete gamma functions (DLMF 8.12), for x near a large shape k. There the
/// series and the continued fraction take about √k terms.
/// </summary>
internal static class TemmeExpansion
{
    // Within these limits the coefficients below give 2e-14 of the smaller tail. At a shape of 20, or at x/k of 0.4 or
    // 2, that is over 1e-12. Outside them the other methods converge quickly.
    private const double LeastShape = 50;
    private const double LeastRatio = 0.6;
    private const double MostRatio = 1.55;

    // As many terms of c₀ as matter between those ratios.
    private const int TermsOfFirst = 15;

    // Taylor coefficients in η of c₀ to c₅ in the expansion, from its recurrence.
    private static readonly double[][] Coefficients =
    [
        [.. FirstSeries[..TermsOfFirst]],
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

    /// <summary>c₀: the coefficients of η, η², … in η/(λ − 1), where η²/2 = λ − 1 − ln λ.</summary>
    public static ReadOnlySpan<double> FirstSeries =>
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
            -2.5514193994946248e-11,
            -5.830772132550426e-11,
            2.4361948020667415e-11,
            -5.0276692801141755e-12,
            1.1004392031956135e-13,
            3.371763262400985e-13,
            -1.392388722418162e-13,
            2.8534893807047445e-14,
            -5.139111834242572e-16,
            -1.9752288294349442e-15,
            8.099521156704561e-16,
        ];

    public static bool Holds(double k, double x) => k >= LeastShape && x > LeastRatio * k && x < MostRatio * k;

    public static IncompleteGamma At(double k, double x, double term)
    {
        // z = η·√k.
        var deviance = IncompleteGamma.Deviance(k, x, k - x);
        var z = Math.CopySign(Math.Sqrt(2 * deviance), x - k);
        var root = Math.Sqrt(k);
        var sum = 0.0;
        for (var order = Coefficients.Length - 1; order >= 0; order--)
        {
            sum = (sum / k) + Horner.Evaluate(Coefficients[order], z / root);
        }

        // The smaller tail is computed, so that it keeps its relative accuracy.
        var correction = Math.Exp(-deviance) * Constants.InvSqrt2Pi * sum / root;
        var normalTail = StandardNormal.Tail(Math.Abs(z));
        if (z < 0)
        {
            var lower = Math.Max(0, normalTail - correction);
            return new(lower, 1 - lower, term);
        }

        var upper = Math.Max(0, normalTail + correction);
        return new(1 - upper, upper, term);
    }
}
