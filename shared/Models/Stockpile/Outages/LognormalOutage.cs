using VaxPlan.Models.Numerics;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Outages;

internal readonly struct LognormalOutage : IOutage<LognormalOutage>
{
    private readonly Lanes logSd;
    private readonly Lanes median;

    private LognormalOutage(Lanes mean, Lanes sd)
    {
        var logVariance = LogOnePlus(sd / mean * (sd / mean));
        Mean = mean;
        logSd = Vector.SquareRoot(logVariance);
        median = mean * Exp(logVariance * -0.5);
    }

    public Lanes Mean { get; }

    public Mask IsSmoothAtZero => Mask.AllBitsSet;

    public static LognormalOutage Create(Lanes mean, Lanes sd) => new(mean, sd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OutageTail Tail(Lanes days, bool withExcess)
    {
        var z = Score(days);
        var survival = StandardNormal.Tail(z, out var density);
        var excess = withExcess ? (Mean * StandardNormal.Tail(z - logSd, out _)) - (days * survival) : default;
        return new(survival, density / (logSd * days), excess);
    }

    // The mean comes from a stretch of the tail that lies logSd further out than the probability does. The upper
    // landmarks move out in proportion, so that the last moves by all of that.
    public Lanes Landmark(Lanes z)
    {
        var shift = NoLessThan(z, Lanes.Zero) * logSd * (1.0 / OutageLandmarks.Longest);
        return median * Exp(logSd * (z + shift));
    }

    public Lanes RoughQuantile(Lanes exceeded) => median * Exp(logSd * StandardNormal.RoughInverseTail(exceeded));

    public Lanes Steepness(Lanes days)
    {
        var score = Within(Score(days), TailSteepness.LeastScore, TailSteepness.MostScore);
        return ((score / logSd) + Of(TailSteepness.ClearOfZero)) / NoLessThan(days, Lanes.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Score(Lanes days) => Vector.Log(NoLessThan(days, Lanes.Zero) / median) / logSd;
}
