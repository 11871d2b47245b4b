using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Outages;

internal readonly struct ExponentialOutage(Lanes mean) : IOutage<ExponentialOutage>
{
    // The tail falls by a factor e in each mean, at every length. The extra half is only a margin of safety.
    private const double SteepnessPerRate = 1.5;

    private readonly Lanes rate = Lanes.One / mean;

    public Lanes Mean { get; } = mean;

    public Mask IsSmoothAtZero => Mask.Zero;

    public static ExponentialOutage Create(Lanes mean, Lanes sd) => new(mean);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OutageTail Tail(Lanes days, bool withExcess)
    {
        var clamped = NoLessThan(days, Lanes.Zero);
        var survival = Exp(-clamped * rate);
        return new(survival, survival * rate, (Mean * survival) + (clamped - days));
    }

    // In means, P(T > t) = e^(−t) and P(T < t) is about t, and each is matched to a normal tail's e^(−z²/2).
    public Lanes Landmark(Lanes z)
    {
        // The 0.8 is the slope of ln P(Z < z) at 0, which is √(2/π).
        var shorter = Exp(z * (Of(0.8) - (z * 0.5)));
        var longer = Lanes.One + (z * z * 0.5);
        return Select(Below(z, Lanes.Zero), shorter, longer) * Mean;
    }

    public Lanes RoughQuantile(Lanes exceeded) => -Mean * Vector.Log(exceeded);

    public Lanes Steepness(Lanes days) => rate * SteepnessPerRate;
}
