using VaxPlan.Models.Campaign.RandomVariates;

namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>One scenario as it truly is, drawn values included. Periods and tiers are counted from 0.</summary>
internal sealed class Setup
{
    // Shares such as thirds may pass 1 by their rounding.
    private const double RoundingOfShares = 1e-12;

    /// <summary>The values are legal, and <see cref="ProblemOf"/> has found nothing.</summary>
    public Setup(CampaignModel model, Func<Input, double> valueOf)
    {
        var inputs = model.In;
        Policy = (CampaignPolicy)valueOf(inputs.Policy);
        GroupSize = valueOf(inputs.GroupSize);
        ReturnShare = valueOf(inputs.ReturnShare);
        Precision = valueOf(inputs.Precision);
        Deliveries = Schedule.Delivered(model.Deliveries, valueOf(inputs.DeliveredShare));
        var release = valueOf(inputs.ReleasePeriod);
        Release = double.IsNaN(release) ? Periods : (int)release - 1;
        Tiers = [.. inputs.Tiers.Select(tier => TierOf(tier, valueOf))];
        Pools = CampaignInputs.PoolPolicies.Contains(Policy) ? SplitDeliveries(inputs, valueOf) : [];
    }

    public CampaignPolicy Policy { get; }

    public double GroupSize { get; }

    public double ReturnShare { get; }

    public double Precision { get; }

    public long[] Deliveries { get; }

    public int Periods => Deliveries.Length;

    /// <summary>The first period of first come, first served. It may lie past the end.</summary>
    public int Release { get; }

    public TierSetup[] Tiers { get; }

    /// <summary>Each period's delivery by tier, under a policy with pools.</summary>
    public long[][] Pools { get; }

    /// <summary>Why the scenario is impossible, or null.</summary>
    public static string? ProblemOf(CampaignInputs inputs, Func<Input, double> valueOf)
    {
        var hasPools = CampaignInputs.PoolPolicies.Contains((CampaignPolicy)valueOf(inputs.Policy));
        var shares = 0.0;
        foreach (var (position, tier) in inputs.Tiers.Index())
        {
            if (position > 0 && valueOf(tier.Weight) > valueOf(inputs.Tiers[position - 1].Weight))
            {
                return $"{tier.Weight.Name} is above {inputs.Tiers[position - 1].Weight.Name}";
            }

            var share = tier.Share is null ? 0 : valueOf(tier.Share);
            if (double.IsNaN(share) && hasPools)
            {
                return $"{tier.Share!.Name} is missing";
            }

            shares += double.IsNaN(share) ? 0 : share;
            if (shares > 1 + RoundingOfShares)
            {
                return $"tier1_share to tier{ValueFormat.Whole(position + 1)}_share add up to more than 1";
            }
        }

        return null;
    }

    private TierSetup TierOf(TierInputs tier, Func<Input, double> valueOf)
    {
        var demand = valueOf(tier.People) * valueOf(tier.Uptake);
        var opens = (int)valueOf(tier.Opens) - 1;
        var arriving = Schedule.Arriving(Schedule.Due(demand, valueOf(tier.Pace), Periods), opens);
        return new(demand, opens < Periods ? demand : 0, valueOf(tier.Weight), opens)
        {
            Parties = Array.ConvertAll(arriving, people => new PoissonSampler(people / GroupSize)),
        };
    }

    // In decimal, so that 0.285 of 100 is 28.5 and rounds up, as it does in a spreadsheet.
    private long[][] SplitDeliveries(CampaignInputs inputs, Func<Input, double> valueOf)
    {
        var pools = Array.ConvertAll(Deliveries, _ => new long[Tiers.Length]);
        var given = new long[Periods];
        var shares = 0m;
        foreach (var (position, tier) in inputs.Tiers.Index())
        {
            shares = tier.Share is null ? 1 : Math.Min(1, shares + (decimal)valueOf(tier.Share));
            for (var period = 0; period < Periods; period++)
            {
                var together = (long)Math.Round(shares * Deliveries[period], MidpointRounding.AwayFromZero);
                pools[period][position] = together - given[period];
                given[period] = together;
            }
        }

        return pools;
    }
}

/// <param name="Demand">People times uptake.</param>
/// <param name="Coming">The expected people who come: all of the demand, or none if the tier never opens.</param>
/// <param name="Weight">The worth of serving one of them.</param>
/// <param name="Opens">The first period in which they may come.</param>
internal sealed record TierSetup(double Demand, double Coming, double Weight, int Opens)
{
    /// <summary>For each period, the parties that come for the first time.</summary>
    public required PoissonSampler[] Parties { get; init; }
}
