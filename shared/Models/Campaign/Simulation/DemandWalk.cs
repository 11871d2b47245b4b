using VaxPlan.Models.Campaign.RandomVariates;
using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>
/// One tier's demand in one run: those due in each period, times a factor whose log is a random walk and whose mean is
/// 1. The walk goes on while the tier is closed, so the same people come whenever it opens.
/// </summary>
internal sealed class DemandWalk
{
    // Beyond any stock, yet sums of such counts stay far inside a long.
    private const double MostPeople = 1e13;

    private const double LeastSurge = 2;

    private readonly TierSetup tier;

    // A factor beyond this brings more people than all the doses could serve.
    private readonly double surge;
    private readonly double meanInSurges;

    private RandomStream random;
    private double walk;
    private double waiting;
    private double inSurges;

    public DemandWalk(TierSetup tier, double doses)
    {
        this.tier = tier;
        surge = Math.Max(LeastSurge, doses / Math.Max(1, tier.Coming));
        meanInSurges = tier
            .Due.Select((people, period) => people * MeanBeyond(surge, tier.Start.VarianceBy(period)))
            .Sum();
    }

    /// <summary>The walk so far, weighted by those due. Its mean is 0, so it serves as a control variate.</summary>
    public double Luck { get; private set; }

    /// <summary>
    /// The run's people in surges, less their mean. Much of the demand may lie in surges too rare to be met, and a
    /// correction for the luck in arrivals would take them for people who could be served, so it leaves these out.
    /// </summary>
    public double LuckInSurges => tier.Coming > 0 ? inSurges - meanInSurges : 0;

    public void Restart(RandomStream stream)
    {
        random = stream;
        walk = 0;
        waiting = 0;
        inSurges = 0;
        Luck = 0;
    }

    /// <summary>The mean newcomers of the next period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Next(int period)
    {
        walk += (period == 0 ? tier.Start.FirstStep : tier.Start.Step) * NextNormal();
        var factor = Math.Exp(walk - (tier.Start.VarianceBy(period) / 2));
        Luck += tier.Due[period] * walk;
        inSurges += tier.Due[period] * Math.Max(0, factor - surge);
        waiting += tier.Due[period] * factor;
        if (period < tier.Opens)
        {
            return 0;
        }

        var coming = Math.Min(waiting, MostPeople);
        waiting = 0;
        return coming;
    }

    // The mean by which a lognormal with a mean of 1 passes a limit.
    private static double MeanBeyond(double limit, double logVariance)
    {
        var spread = Math.Sqrt(logVariance);
        var score = Math.Log(limit) / spread;
        return StandardNormal.Tail(score - (spread / 2)) - (limit * StandardNormal.Tail(score + (spread / 2)));
    }

    // Box and Muller (1958).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NextNormal() => Math.Sqrt(-2 * Math.Log(random.Next())) * Math.Cos(Math.Tau * random.Next());
}
