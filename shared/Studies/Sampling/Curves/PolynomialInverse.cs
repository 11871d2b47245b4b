using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling.Curves;

/// <summary>
/// A quantile function as short polynomials in the probability, found by a guide table, as in Derflinger, Hörmann and
/// Leydold (2010). Each is checked against the function itself, which still answers in the far tails and wherever its
/// polynomial fails. Stored studies depend on these bits, so there is no fused multiply-add. Thread-safe.
/// </summary>
internal sealed class PolynomialInverse
{
    // Relative to the value. Models magnify an input's error, and two samplers' results must agree to 1e-9.
    private const double Tolerance = 1e-13;

    // With so many terms, a piece of an ordinary curve is exact to rounding.
    private const int Terms = 8;

    // To a normal score of 3.5. Only one draw in 2,000 lies further out.
    private const int PiecesEachSide = 175;

    // So many that few cells hold the end of a piece, and few enough to stay in the cache.
    private const int GuideCells = 4096;

    // Pieces end at the knots of a quantile table, since a spline is smooth only between them. The last is a tail.
    private static readonly double[] Ends = FindEnds();

    // The piece that holds the start of each equal cell of probability.
    private static readonly short[] Guide = FindGuide();

    // Chebyshev's points, from −1 to 1.
    private static readonly double[] Nodes =
    [
        .. Enumerable.Range(0, Terms).Select(node => -double.CosPi((node + 0.5) / Terms)),
    ];

    private readonly Func<double, double> quantile;
    private readonly Piece[] pieces = new Piece[Ends.Length];

    public PolynomialInverse(Func<double, double> quantile)
    {
        this.quantile = quantile;
        pieces[0] = Piece.None;
        pieces[^1] = Piece.None;
        for (var index = 1; index < pieces.Length - 1; index++)
        {
            pieces[index] = Fit(Ends[index - 1], Ends[index]);
        }
    }

    /// <summary>The quantile at a probability from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double probability)
    {
        int index = Guide[double.ConvertToIntegerNative<int>(probability * GuideCells)];
        while (probability >= Ends[index])
        {
            index++;
        }

        var value = pieces[index].At(probability);
        return double.IsNaN(value) ? quantile(probability) : value;
    }

    /// <summary>Replaces each probability with its quantile.</summary>
    [MethodImpl(LaneMath.Hot)]
    public void Apply(Span<double> column)
    {
        foreach (ref var cell in column)
        {
            cell = At(cell);
        }
    }

    private static double[] FindEnds()
    {
        var knots = Enumerable.Range(-PiecesEachSide, (2 * PiecesEachSide) + 1);
        return [.. knots.Select(knot => StandardNormal.Tail(-knot * QuantileTable.Spacing)), double.PositiveInfinity];
    }

    private static short[] FindGuide()
    {
        var guide = new short[GuideCells + 1];
        short index = 0;
        for (var cell = 0; cell < guide.Length; cell++)
        {
            while ((double)cell / GuideCells >= Ends[index])
            {
                index++;
            }

            guide[cell] = index;
        }

        return guide;
    }

    // Newton's divided differences, multiplied out into powers of the offset.
    private static Coefficients Interpolate(ReadOnlySpan<double> offsets, Span<double> values)
    {
        for (var order = 1; order < Terms; order++)
        {
            for (var i = Terms - 1; i >= order; i--)
            {
                values[i] = (values[i] - values[i - 1]) / (offsets[i] - offsets[i - order]);
            }
        }

        for (var node = Terms - 2; node >= 0; node--)
        {
            for (var i = node; i < Terms - 1; i++)
            {
                values[i] -= offsets[node] * values[i + 1];
            }
        }

        var coefficients = default(Coefficients);
        values.CopyTo(coefficients);
        return coefficients;
    }

    private Piece Fit(double from, double to)
    {
        var middle = (from + to) / 2;
        Span<double> offsets = stackalloc double[Terms];
        Span<double> values = stackalloc double[Terms];
        for (var node = 0; node < Terms; node++)
        {
            var probability = middle + ((to - middle) * Nodes[node]);
            offsets[node] = probability - middle;
            values[node] = quantile(probability);
        }

        // An interpolant through these nodes errs most at the ends and in the middle.
        var piece = new Piece(middle, Interpolate(offsets, values));
        return Agrees(piece, from) && Agrees(piece, middle) && Agrees(piece, to) ? piece : Piece.None;
    }

    private bool Agrees(in Piece piece, double probability)
    {
        var exact = quantile(probability);
        return Math.Abs(piece.At(probability) - exact) <= Tolerance * Math.Abs(exact);
    }

    [InlineArray(Terms)]
    private struct Coefficients
    {
        private double first;
    }

    private readonly struct Piece(double middle, Coefficients coefficients)
    {
        private readonly Coefficients c = coefficients;

        /// <summary>Its value is NaN everywhere.</summary>
        public static Piece None => new(double.NaN, default);

        // The even and the odd terms run side by side.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(double probability)
        {
            var offset = probability - middle;
            var square = offset * offset;
            var even = square * (c[2] + (square * (c[4] + (square * c[6]))));
            var odd = c[1] + (square * (c[3] + (square * (c[5] + (square * c[7])))));
            return c[0] + (even + (offset * odd));
        }
    }
}
