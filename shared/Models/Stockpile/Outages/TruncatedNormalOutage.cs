using VaxPlan.Models.Numerics;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Outages;

internal readonly struct TruncatedNormalOutage : IOutage<TruncatedNormalOutage>
{
    private readonly Lanes centre;
    private readonly Lanes sd;
    private readonly Lanes perSd;
    private readonly Lanes perKept;

    [MethodImpl(Hot)]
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

    /// <summary>
    /// The days that a stockpile lasts follow a Birnbaum-Saunders law, whose cumulants are known, and its gap to a normal
    /// outage is very nearly normal. So an Edgeworth series to third order needs one normal tail where a quadrature needs
    /// eight. It holds while the first terms left out are negligible, and it knows nothing of the corner at T = 0.
    /// </summary>
    [MethodImpl(Hot)]
    public static Risk Shortcut(in TruncatedNormalOutage outage, in Drawdown drawdown, Lanes stock, out Mask holds)
    {
        var perDrain = Lanes.One / drawdown.Drain;
        var span = drawdown.Cover(stock) * perDrain;
        var noiseDays = drawdown.Noise * perDrain * (drawdown.Noise * perDrain);
        var perSpread =
            Lanes.One / Vector.SquareRoot(MulAdd(noiseDays, MulAdd(noiseDays, Of(1.25), span), outage.sd * outage.sd));
        var x = (outage.centre + drawdown.LowPointDay - MulAdd(noiseDays, Of(0.5), span)) * perSpread;
        var tail = StandardNormal.Tail(-x, out var density);

        // The third to fifth cumulants in standard units, each over its factorial.
        var (small, length) = (noiseDays * perSpread, span * perSpread);
        var c3 = small * small * MulAdd(small, Of(5.5 / 6), length * 0.5);
        var c4 = small * small * small * MulAdd(small, Of(34.875 / 24), length * (15.0 / 24));
        var c5 = small * small * (small * small) * length * (105.0 / 120);
        var (c6, c7, c9) = (c3 * c3 * 0.5, c3 * c4, c3 * c3 * c3 * (1.0 / 6));

        // Hermite polynomials, by powers of x² so that they run side by side.
        var y = x * x;
        var (h2, h3, h4) = (y - Lanes.One, x * (y - Of(3)), MulAdd(y, y - Of(6), Of(3)));
        var (h5, h6) = (x * MulAdd(y, y - Of(10), Of(15)), MulAdd(y, MulAdd(y, y - Of(15), Of(45)), Of(-15)));
        var h8 = MulAdd(y, MulAdd(y, MulAdd(y, y - Of(28), Of(210)), Of(-420)), Of(105));
        var correction = MulAdd(c3, h2, MulAdd(c4, h3, c5 * h4)) + MulAdd(c6, h5, MulAdd(c7, h6, c9 * h8));
        var steepening = MulAdd(
            MulAdd(c3, h3, MulAdd(c4, h4, MulAdd(c6, h6, Lanes.One))),
            MulAdd(x, small * 0.5, Lanes.One),
            small * small * h2 * 0.5
        );

        var reach = NoMoreThan(NoLessThan(Vector.Abs(x), Of(5)), Of(8));
        holds = AtMost(small * reach, Of(0.016)) & AtMost(c3 * reach * reach * reach, Of(0.02)) & Below(y, Of(1e20));
        var probability = NoLessThan((tail - (density * correction)) * outage.perKept, Lanes.Zero);
        return new(probability, density * steepening * (perSpread * perDrain * outage.perKept), Lanes.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OutageTail Tail(Lanes days, bool withExcess)
    {
        var clamped = NoLessThan(days, Lanes.Zero);
        var z = (clamped - centre) * perSd;
        var tail = StandardNormal.Tail(z, out var density);
        var excess = withExcess ? (sd * perKept * (density - (z * tail))) + (clamped - days) : default;
        return new(Select(Is(clamped, 0), Lanes.One, tail * perKept), density * perSd * perKept, excess);
    }

    public Lanes Landmark(Lanes z) => NoLessThan(MulAdd(sd, z, centre), Lanes.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes RoughQuantile(Lanes exceeded) => Landmark(StandardNormal.RoughInverseTail(exceeded / perKept));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Steepness(Lanes days) => NoMoreThan(NoLessThan((days - centre) * perSd, Of(3)), Of(6)) * perSd;
}
