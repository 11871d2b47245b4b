using VaxPlan.Models.Numerics;
using VaxPlan.Models.Stockpile.Kernel;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Outages;

internal readonly struct TruncatedNormalOutage : IOutage<TruncatedNormalOutage>
{
    // With the centre this many standard deviations above 0, the cut removes only 6e-16 of the probability.
    private const double SdsClearOfCut = 8;

    // The terms left out are powers of noise·x and of c3·x³. Within these limits the probability is right to 2e-8 of
    // its value, down to the least max_risk. Doubling the first makes that 4e-7; the second has a little to spare.
    private const double MostNoiseTerm = 0.016;
    private const double MostSkewTerm = 0.02;

    // Near the centre the Hermite polynomials do not shrink with x, so the limits treat a small x as this large; at
    // half of it the error is 30 times greater. Beyond the upper score the tail is under 1e-15, too little to matter.
    private const double LeastScore = 5;
    private const double MostScore = 8;

    // The series takes x to the eighth power, which must not overflow.
    private const double LargestSquare = 1e20;

    private readonly Lanes centre;
    private readonly Lanes sd;
    private readonly Lanes perSd;

    // 1 over the probability that the cut at 0 leaves.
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

    public Mask IsSmoothAtZero => Below(sd * SdsClearOfCut, centre);

    public static TruncatedNormalOutage Create(Lanes mean, Lanes sd) => new(mean, sd);

    /// <summary>
    /// The days that a stockpile lasts follow the law of Birnbaum and Saunders (1969), whose cumulants are known, and
    /// their gap to a normal outage is very nearly normal. So an Edgeworth series to third order (Abramowitz and
    /// Stegun, section 26.2) needs one normal tail where a quadrature needs eight. It holds while the first terms left
    /// out are negligible, and it knows nothing of the corner at T = 0.
    /// </summary>
    [MethodImpl(Hot)]
    public static Risk Shortcut(in TruncatedNormalOutage outage, in Drawdown drawdown, Lanes stock, out Mask holds)
    {
        // With L = K/m and n = (s/m)², both in days, the days covered plus t_m have the cumulants
        // L + n/2, n·L + 5n²/4, 3n²·L + 11n³/2, 15n³·L + 279n⁴/8 and about 105n⁴·L.
        var perDrain = Lanes.One / drawdown.Drain;
        var span = drawdown.Cover(stock) * perDrain;
        var noiseDays = drawdown.Noise * perDrain * (drawdown.Noise * perDrain);
        var meanCovered = MulAdd(noiseDays, Of(0.5), span);
        var varianceOfGap = MulAdd(noiseDays, MulAdd(noiseDays, Of(1.25), span), outage.sd * outage.sd);

        // A shortage is the standardised gap being below x.
        var perSpread = Lanes.One / Vector.SquareRoot(varianceOfGap);
        var x = (outage.centre + drawdown.LowPointDay - meanCovered) * perSpread;
        var tail = StandardNormal.Tail(-x, out var density);

        // The third to fifth cumulants in standard units, each over its factorial, and the products that go with them.
        var noise = noiseDays * perSpread;
        var length = span * perSpread;
        var c3 = noise * noise * MulAdd(noise, Of(5.5 / 6), length * 0.5);
        var c4 = noise * noise * noise * MulAdd(noise, Of(34.875 / 24), length * (15.0 / 24));
        var c5 = noise * noise * (noise * noise) * length * (105.0 / 120);
        var c6 = c3 * c3 * 0.5;
        var c7 = c3 * c4;
        var c9 = c3 * c3 * c3 * (1.0 / 6);

        // Hermite polynomials, by powers of x² so that they run side by side.
        var y = x * x;
        var h2 = y - Lanes.One;
        var h3 = x * (y - Of(3));
        var h4 = MulAdd(y, y - Of(6), Of(3));
        var h5 = x * MulAdd(y, y - Of(10), Of(15));
        var h6 = MulAdd(y, MulAdd(y, y - Of(15), Of(45)), Of(-15));
        var h8 = MulAdd(y, MulAdd(y, MulAdd(y, y - Of(28), Of(210)), Of(-420)), Of(105));
        var correction = MulAdd(c3, h2, MulAdd(c4, h3, c5 * h4)) + MulAdd(c6, h5, MulAdd(c7, h6, c9 * h8));

        // The slope only steers Newton's method, so it stops an order sooner. More stock moves x, and also widens and
        // skews the gap.
        var densityFactor = MulAdd(c3, h3, MulAdd(c4, h4, MulAdd(c6, h6, Lanes.One)));
        var widening = MulAdd(x, noise * 0.5, Lanes.One);
        var steepening = MulAdd(densityFactor, widening, noise * noise * h2 * 0.5);

        var score = Within(Vector.Abs(x), LeastScore, MostScore);
        var noiseIsSmall = AtMost(noise * score, Of(MostNoiseTerm));
        var skewIsSmall = AtMost(c3 * score * score * score, Of(MostSkewTerm));
        holds = noiseIsSmall & skewIsSmall & Below(y, Of(LargestSquare));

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
    public Lanes Steepness(Lanes days) =>
        Within((days - centre) * perSd, TailSteepness.LeastScore, TailSteepness.MostScore) * perSd;
}
