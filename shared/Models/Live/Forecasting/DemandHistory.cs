namespace VaxPlan.Models.Live.Forecasting;

/// <summary>What is known of one group's demand for first doses.</summary>
/// <param name="Served">
/// First doses in each past period, oldest first, up to the one before the first to be forecast. It is NaN where the
/// count is not in. All groups have the same number of periods, which may be none.
/// </param>
internal sealed record DemandHistory(IReadOnlyList<double> Served)
{
    /// <summary>People who came in each period and got no dose. It is NaN where nobody counted them.</summary>
    public IReadOnlyList<double>? TurnedAway { get; init; }

    /// <summary>Whether it ran out, had no doses, was closed or was held back, and so may have wanted more.</summary>
    public IReadOnlyList<bool>? Limited { get; init; }

    /// <summary>The share of those turned away who try again in the next period.</summary>
    public double ReturnShare { get; init; }

    /// <summary>The ceiling on all first doses, past ones included.</summary>
    public double? People { get; init; }

    /// <summary>Whether it may want as much per head as any other group, as a region may and a tier need not.</summary>
    public bool IsLikeOthersPerHead { get; init; }

    /// <summary>The study's own figure for the first doses wanted in a period, for when counts are few.</summary>
    public double? Expected { get; init; }
}
