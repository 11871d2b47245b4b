namespace VaxPlan.Models.Stockpile;

/// <summary>The distribution of the outage's length.</summary>
public enum OutageDistribution
{
    /// <summary>A normal distribution cut at 0. Mean and standard deviation are those before the cut.</summary>
    TruncatedNormal,

    /// <summary>Needs only a mean.</summary>
    Exponential,

    /// <summary>Mean and standard deviation are those of the length itself, not of its logarithm.</summary>
    Lognormal,

    /// <summary>Given by its mean and standard deviation.</summary>
    Gamma,

    /// <summary>The outage lasts exactly the mean.</summary>
    Fixed,
}
