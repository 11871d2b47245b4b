using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Outages;

internal readonly struct FixedOutage(Lanes mean) : IOutage<FixedOutage>
{
    public static bool IsFixed => true;

    public Lanes Mean { get; } = mean;

    public Mask IsSmoothAtZero => Mask.AllBitsSet;

    public static FixedOutage Create(Lanes mean, Lanes sd) => new(mean);

    public OutageTail Tail(Lanes days, bool withExcess) =>
        new(Select(Below(days, Mean), Lanes.One, Lanes.Zero), Lanes.Zero, NoLessThan(Mean - days, Lanes.Zero));

    public Lanes Landmark(Lanes z) => Mean;

    public Lanes RoughQuantile(Lanes exceeded) => Mean;

    public Lanes Steepness(Lanes days) => Lanes.Zero;
}
