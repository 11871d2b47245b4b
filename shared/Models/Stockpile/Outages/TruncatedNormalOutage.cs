using VaxPlan.Models.Numerics;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Outages;

internal readonly struct TruncatedNormalOutage : IOutage<TruncatedNormalOutage>
{
    private readonly Lanes centre;
    private readonly Lanes sd;
    private readonly Lanes perSd;
    private readonly Lanes perKept;

    private TruncatedNormalOutage(Lanes centre, Lanes sd)
    {
        this.centre = centre;
        this.sd = sd;
        perSd = Lanes.One / sd;
        perKept = Lanes.One / StandardNormal.Tail(-centre * perSd, out var density);
        Mean = centre + (sd * density * perKept);
    }

    public Lanes Mean { get; }

    public Mask IsSmoothAtZero => Below(sd * 8, centre);

    public static TruncatedNormalOutage Create(Lanes mean, Lanes sd) => new(mean, sd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OutageTail Tail(Lanes days, bool withExcess)
    {
        var clamped = NoLessThan(days, Lanes.Zero);
        var z = (clamped - centre) * perSd;
        var tail = StandardNormal.Tail(z, out var density);
        var excess = withExcess ? (sd * perKept * (density - (z * tail))) + (clamped - days) : default;
        return new(tail * perKept, density * perSd * perKept, excess);
    }

    public Lanes Landmark(Lanes z) => NoLessThan(MulAdd(sd, z, centre), Lanes.Zero);

    public Lanes RoughQuantile(Lanes exceeded) => Landmark(StandardNormal.RoughInverseTail(exceeded / perKept));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Steepness(Lanes days) => NoMoreThan(NoLessThan((days - centre) * perSd, Of(3)), Of(6)) * perSd;
}
