using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Outages;

internal readonly struct ExponentialOutage(Lanes mean) : IOutage<ExponentialOutage>
{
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

    public Lanes Landmark(Lanes z) =>
        Select(Below(z, Lanes.Zero), Exp(z * (Of(0.8) - (z * 0.5))), Lanes.One + (z * z * 0.5)) * Mean;

    public Lanes RoughQuantile(Lanes exceeded) => -Mean * Vector.Log(exceeded);

    public Lanes Steepness(Lanes days) => rate * 1.5;
}
