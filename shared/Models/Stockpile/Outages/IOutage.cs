using VaxPlan.Models.Stockpile.Kernel;

namespace VaxPlan.Models.Stockpile.Outages;

/// <summary>The outage's length T in days, for a scenario in each lane. Structs, so that kernels inline them.</summary>
internal interface IOutage<TSelf>
    where TSelf : struct, IOutage<TSelf>
{
    /// <summary>Whether T always equals its mean.</summary>
    static virtual bool IsFixed => false;

    /// <summary>E[T].</summary>
    Lanes Mean { get; }

    /// <summary>Where the tail has no corner to speak of at 0 days, or <see cref="Steepness"/> avoids it.</summary>
    Mask IsSmoothAtZero { get; }

    static abstract TSelf Create(Lanes mean, Lanes sd);

    /// <summary>The distribution's tail at a length, which may be negative.</summary>
    OutageTail Tail(Lanes days, bool withExcess);

    /// <summary>
    /// Roughly the length that lies <paramref name="z"/> standard deviations into the upper tail. It rises with z.
    /// It may err outwards, but must keep the promises of <see cref="OutageLandmarks"/>.
    /// </summary>
    Lanes Landmark(Lanes z);

    /// <summary>Roughly the length that is exceeded with this probability.</summary>
    Lanes RoughQuantile(Lanes exceeded);

    /// <summary>The probability and slope by this family's own formula, where that <paramref name="holds"/>.</summary>
    static virtual Risk Shortcut(in TSelf outage, in Drawdown drawdown, Lanes stock, out Mask holds)
    {
        holds = Mask.Zero;
        return default;
    }

    /// <summary>
    /// 1 over the number of days in which the tail changes character near this length. <see cref="LaneRisk"/> chooses
    /// its rule by this, so too high a value costs time and too low a one costs accuracy.
    /// </summary>
    Lanes Steepness(Lanes days);
}

/// <summary>The ends of an outage's range, as arguments of <see cref="IOutage{TSelf}.Landmark"/>.</summary>
internal static class OutageLandmarks
{
    /// <summary>Less than 1e-16 of the probability lies below this.</summary>
    public const double Shortest = -8.5;

    /// <summary>Nothing that matters to the probability or to the mean lies above this.</summary>
    public const double Longest = 14;
}

/// <summary>Parts of <see cref="IOutage{TSelf}.Steepness"/> that several families share.</summary>
internal static class TailSteepness
{
    /// <summary>
    /// At a score of z a normal tail falls by a factor e within 1/z standard deviations, so steepness grows with the
    /// score. Near the centre the tail still bends, and a floor of 1 would let the rules err by 7e-6.
    /// </summary>
    public const double LeastScore = 3;

    /// <summary>Further out the tail is under 1e-9, and a stricter choice of rule would gain nothing.</summary>
    public const double MostScore = 6;

    /// <summary>
    /// Lognormal and gamma tails are not smooth at 0 days. This over the length keeps 0 at least 8 standard deviations
    /// of noise away at the roughest that a fixed rule accepts, which is beyond its last node at high demand.
    /// </summary>
    public const double ClearOfZero = 16;
}

/// <param name="Survival">P(T &gt; t).</param>
/// <param name="Excess">E[max(0, T − t)], if asked for.</param>
internal readonly record struct OutageTail(Lanes Survival, Lanes Density, Lanes Excess);
