namespace VaxPlan.Models.Numerics;

/// <summary>Vector arithmetic in which no lane's bits depend on its neighbours.</summary>
internal static class LaneMath
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Select(Mask mask, Lanes then, Lanes otherwise) => Vector.ConditionalSelect(mask, then, otherwise);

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

    /// <summary>a·b + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MulAdd(Lanes a, Lanes b, Lanes c) => Vector.MultiplyAddEstimate(a, b, c);

    /// <summary>
    /// e^x, and 0 below e^-600 so that products stay clear of slow subnormal numbers. The clamp matters: one
    /// huge argument sends every lane of <see cref="Vector.Exp(Lanes)"/> to a routine that rounds differently.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        var inRange = Below(Of(-600), x);
        return Vector.Exp(NoMoreThan(x & inRange.As<long, double>(), Of(700))) & inRange.As<long, double>();
    }

    /// <summary>ln(1 + x), accurate for tiny x: the quotient undoes the rounding of 1 + x.</summary>
    public static Lanes LogOnePlus(Lanes x)
    {
        var sum = Lanes.One + x;
        return Select(Is(sum, 1), x, Vector.Log(sum) * (x / (sum - Lanes.One)));
    }
}
