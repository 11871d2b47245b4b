namespace VaxPlan.Models.Stockpile.Outages;

/// <summary>The outage's length T in days, for one scenario in each lane. Structs, so that the kernels inline them.</summary>
internal interface IOutage<TSelf>
    where TSelf : struct, IOutage<TSelf>
{
    /// <summary>Whether T always equals its mean.</summary>
    static virtual bool IsFixed => false;

    /// <summary>E[T].</summary>
    Lanes Mean { get; }

    /// <summary>Where the tail has no corner to speak of at a length of 0, or <see cref="Steepness"/> already avoids it.</summary>
    Mask IsSmoothAtZero { get; }

    static abstract TSelf Create(Lanes mean, Lanes sd);

    /// <summary>The distribution's tail at a length, which may be negative.</summary>
    OutageTail Tail(Lanes days, bool withExcess);

    /// <summary>
    /// Roughly the length that lies <paramref name="z"/> standard deviations into the upper tail. It rises with z.
    /// Less than 1e-16 of the probability lies below −8.5, and nothing that matters lies above 14.
    /// </summary>
    Lanes Landmark(Lanes z);

    /// <summary>Roughly the length that is exceeded with this probability.</summary>
    Lanes RoughQuantile(Lanes exceeded);

    /// <summary>The probability and slope by a formula of this family's own, in the lanes where that <paramref name="holds"/>.</summary>
    static virtual Risk Shortcut(in TSelf outage, in Drawdown drawdown, Lanes stock, out Mask holds)
    {
        holds = Mask.Zero;
        return default;
    }

    /// <summary>1 over the number of days in which the tail changes character near this length.</summary>
    Lanes Steepness(Lanes days);
}

/// <param name="Survival">P(T &gt; t).</param>
/// <param name="Density">The density at t.</param>
/// <param name="Excess">E[max(0, T − t)], if asked for.</param>
internal readonly record struct OutageTail(Lanes Survival, Lanes Density, Lanes Excess);
