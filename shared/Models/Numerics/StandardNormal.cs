using MathNet.Numerics;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Numerics;

internal static class StandardNormal
{
    // Beyond this the tail is under 1e-250, and counts as 0.
    private const double Farthest = 34;

    /// <summary>P(Z &gt; z).</summary>
    public static double Tail(double z) => 0.5 * SpecialFunctions.Erfc(z * Constants.Sqrt1Over2);

    /// <summary>The z with P(Z &gt; z) = <paramref name="probability"/>.</summary>
    public static double InverseTail(double probability) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Density(Lanes z) => Exp(z * z * -0.5) * Constants.InvSqrt2Pi;

    /// <summary>P(Z &gt; z), as e^(−z²/2) times a rational function fitted on [0, 38] to 3e-15 of the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Tail(Lanes z, out Lanes density)
    {
        var x = Vector.Abs(z);
        var near = Below(x, Of(Farthest)).As<long, double>();
        x &= near;
        var bell = ExpInRange(x * x * -0.5) & near;
        density = bell * Constants.InvSqrt2Pi;

        var top = MulAdd(x, Of(7.957485358264146e-06), Of(0.0001827897868147942));
        top = MulAdd(x, top, Of(0.0020466000267796865));
        top = MulAdd(x, top, Of(0.014345753461225349));
        top = MulAdd(x, top, Of(0.06832458173163893));
        top = MulAdd(x, top, Of(0.22591363449430918));
        top = MulAdd(x, top, Of(0.5080026118437154));
        top = MulAdd(x, top, Of(0.7175449443392082));
        top = MulAdd(x, top, Of(0.5));

        var bottom = MulAdd(x, Of(1.9946457793063964e-05), Of(0.00045818604810904905));
        bottom = MulAdd(x, bottom, Of(0.005150011938616594));
        bottom = MulAdd(x, bottom, Of(0.03641765791658419));
        bottom = MulAdd(x, bottom, Of(0.1763544813511524));
        bottom = MulAdd(x, bottom, Of(0.6013250473924104));
        bottom = MulAdd(x, bottom, Of(1.4345698516129366));
        bottom = MulAdd(x, bottom, Of(2.297661061587373));
        bottom = MulAdd(x, bottom, Of(2.2329744494815453));
        bottom = MulAdd(x, bottom, Lanes.One);

        var tail = bell * (top / bottom);
        return Select(Below(z, Lanes.Zero), Lanes.One - tail, tail);
    }

    /// <summary>The inverse of the tail to 4.5e-4 (Abramowitz and Stegun 26.2.23), for first guesses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes RoughInverseTail(Lanes probability)
    {
        var upper = AtMost(probability, Of(0.5));
        var t = Vector.SquareRoot(RoughLog(Select(upper, probability, Lanes.One - probability)) * -2);
        var top = MulAdd(t, MulAdd(t, Of(0.010328), Of(0.802853)), Of(2.515517));
        var bottom = MulAdd(t, MulAdd(t, MulAdd(t, Of(0.001308), Of(0.189269)), Of(1.432788)), Lanes.One);
        var z = t - (top / bottom);
        return Select(upper, z, -z);
    }
}
