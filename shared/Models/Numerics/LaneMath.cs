namespace VaxPlan.Models.Numerics;

/// <summary>Vector arithmetic in which no lane's bits depend on its neighbours.</summary>
internal static class LaneMath
{
    /// <summary>Compiled fully from the first call. Unoptimised vector code is a hundred times slower.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const double Ln2 = 0.6931471805599453;

    // e^−600 is 3e-261, which leaves room for further factors above the subnormal numbers. e^x overflows at 709.8.
    private const double LeastExponent = -600;
    private const double MostExponent = 700;

    private const double PerLn2 = 1.4426950408889634;

    // Cody and Waite's split of ln 2. The head has few enough bits that a whole multiple of it is exact.
    private const double Ln2Head = 0.6931471803691238;
    private const double Ln2Tail = 1.9082149292705877e-10;

    // 1.5·2^52. Adding it rounds to a whole number, and leaves that number in the lowest bits.
    private const double RoundingShift = 6755399441055744;

    private const int FractionBits = 52;
    private const long ExponentBias = 1023;
    private const long BitsOfOne = 0x3FF0000000000000;
    private const long BitsOfRootHalf = 0x3FE6A09E667F3BCD;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Select(Mask mask, Lanes then, Lanes otherwise) =>
        Vector.ConditionalSelect(mask, then, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask Below(Lanes left, Lanes right) => Vector.LessThan(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask AtMost(Lanes left, Lanes right) => Vector.LessThanOrEqual(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask Is(Lanes value, double constant) => Vector.Equals(value, Of(constant));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask IsGiven(Lanes value) => Vector.Equals(value, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Mask mask) => mask != Mask.Zero;

    /// <summary>The larger value; the limit where the value is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes NoLessThan(Lanes value, Lanes limit) => Select(Below(limit, value), value, limit);

    /// <summary>The smaller value; the limit where the value is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes NoMoreThan(Lanes value, Lanes limit) => Select(Below(value, limit), value, limit);

    /// <summary>The value held between two limits; the lower where the value is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Within(Lanes value, double least, double most) =>
        NoMoreThan(NoLessThan(value, Of(least)), Of(most));

    /// <summary>a·b + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MulAdd(Lanes a, Lanes b, Lanes c) => Vector.MultiplyAddEstimate(a, b, c);

    /// <summary>e^x, and 0 below e^-600 so that products stay clear of slow subnormal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x) =>
        Select(Below(Of(LeastExponent), x), ExpInRange(NoMoreThan(x, Of(MostExponent))), Lanes.Zero);

    /// <summary>
    /// e^x for |x| up to 700, to about one unit in the last place. <see cref="Vector.Exp(Lanes)"/> is not inlined,
    /// which spills every register, and one huge argument sends all its lanes to a routine that rounds differently.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ExpInRange(Lanes x)
    {
        // x = k·ln 2 + r, for a whole number k.
        var shifted = MulAdd(x, Of(PerLn2), Of(RoundingShift));
        var k = shifted - Of(RoundingShift);
        var r = MulAdd(k, Of(-Ln2Tail), MulAdd(k, Of(-Ln2Head), x));

        // A Chebyshev fit of (e^r − 1 − r)/r², with its even and odd terms apart so that they run side by side.
        var square = r * r;
        var even = MulAdd(square, Of(2.7620075879983367e-07), Of(2.4801521322368692e-05));
        even = MulAdd(square, even, Of(0.0013888888917196719));
        var odd = MulAdd(square, Of(2.5100375832561234e-08), Of(2.7557268480310024e-06));
        odd = MulAdd(square, odd, Of(0.00019841269863040545));
        even = MulAdd(square, even, Of(0.041666666666624164));
        even = MulAdd(square, even, Of(0.5000000000000001));
        odd = MulAdd(square, odd, Of(0.008333333333330065));
        odd = MulAdd(square, odd, Of(0.16666666666666669));
        var power = Lanes.One + MulAdd(square, MulAdd(r, odd, even), r);

        // Adding k to the exponent's bits multiplies by 2^k.
        return (power.As<double, long>() + (shifted.As<double, long>() << FractionBits)).As<long, double>();
    }

    /// <summary>The whole k for which x/2^k lies from √½ to √2, with 2^k as <paramref name="scale"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes NearestPowerOfTwo(Lanes x, out Lanes scale)
    {
        var biased = (x.As<double, long>() + new Mask(BitsOfOne - BitsOfRootHalf)) >>> FractionBits;
        scale = (biased << FractionBits).As<long, double>();

        // Setting a whole number in the low bits of 2^52 converts it to a double.
        var shifted = (biased | Of(1L << FractionBits).As<double, long>()).As<long, double>();
        return shifted - Of((1L << FractionBits) + ExponentBias);
    }

    /// <summary>
    /// ln x to 1e-7 of its value, for steering Newton's method. It takes a third of the time of
    /// <see cref="Vector.Log(Lanes)"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes RoughLog(Lanes x)
    {
        var k = NearestPowerOfTwo(x, out var scale);

        // ln(x/scale) = 2·atanh(u), by four terms of its series.
        var u = (x - scale) / (x + scale);
        var square = u * u;
        var laterTerms = MulAdd(square, Of(2.0 / 7), Of(2.0 / 5));
        var firstTerms = MulAdd(square, Of(2.0 / 3), Of(2));
        return MulAdd(u, MulAdd(square * square, laterTerms, firstTerms), k * Ln2);
    }

    /// <summary>ln(1 + x), accurate for tiny x: the quotient undoes the rounding of 1 + x.</summary>
    public static Lanes LogOnePlus(Lanes x)
    {
        var sum = Lanes.One + x;
        return Select(Is(sum, 1), x, Vector.Log(sum) * (x / (sum - Lanes.One)));
    }
}
