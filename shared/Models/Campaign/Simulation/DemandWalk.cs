using VaxPlan.Models.Campaign.RandomVariates;

namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>
/// One tier's demand in one run: those due in each period, times a factor whose log is a random walk and whose mean is
/// 1. The walk goes on while the tier is closed, so the same people come whenever it opens.
/// </summary>
internal struct DemandWalk(TierSetup tier, RandomStream stream)
{
    // Beyond any stock, yet sums of such counts stay far inside a long.
    private const double MostPeople = 1e13;

    private RandomStream random = stream;
    private double walk;
    private double variance;
    private double waiting;

    /// <summary>The walk so far, weighted by those due. Its mean is 0, so it serves as a control variate.</summary>
    public double Luck { get; private set; }

    /// <summary>The mean newcomers of the next period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Next(int period)
    {
        var step = period == 0 ? tier.Start.FirstStep : tier.Start.Step;
        walk += step * NextNormal();
        variance += step * step;
        Luck += tier.Due[period] * walk;
        waiting += tier.Due[period] * Math.Exp(walk - (variance / 2));
        if (period < tier.Opens)
        {
            return 0;
        }

        var coming = Math.Min(waiting, MostPeople);
        waiting = 0;
        return coming;
    }

    // Box and Muller (1958).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NextNormal() => Math.Sqrt(-2 * Math.Log(random.Next())) * Math.Cos(Math.Tau * random.Next());
}
