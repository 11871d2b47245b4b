using VaxPlan.Models.Campaign.RandomVariates;
using VaxPlan.Models.Live;

namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>One scenario as it truly is, drawn values included. Periods and tiers are counted from 0.</summary>
internal sealed class Setup
{
    // Shares such as thirds may pass 1 by their rounding.
    private const double RoundingOfShares = 1e-12;

    /// <summary>The values are legal, and <see cref="ProblemOf"/> has found nothing.</summary>
    /// <param name="known">What the set-aside rule may know of them.</param>
    public Setup(CampaignModel model, Func<Input, double> valueOf, LiveScenario known)
    {
        var inputs = model.In;
        Start = new(model, model.Ledger, new((input, _) => valueOf(input), model.Deliveries));
        Policy = (CampaignPolicy)valueOf(inputs.Policy);
        GroupSize = valueOf(inputs.GroupSize);
        ReturnShare = valueOf(inputs.ReturnShare);
        IsNoisy = Array.Exists(Start.Tiers, tier => tier.IsNoisy);
        Precision = model.PrecisionFor(valueOf(inputs.Precision), IsNoisy);
        Discount = 1 - valueOf(inputs.WaitingCost);
        Deliveries = Start.Delivered(valueOf(inputs.DeliveredShare));
        var release = valueOf(inputs.ReleasePeriod);
        Release = double.IsNaN(release) ? Periods : Start.PeriodOf(release);
        Tiers = [.. inputs.Tiers.Select(tier => TierOf(tier, valueOf))];
        SetAside = Store.IsNeededFor(Start.Course) ? SetAside.Of(inputs, Start.Course, known) : null;
        Shares = CampaignInputs.PoolPolicies.Contains(Policy) ? new(inputs, valueOf) : null;
        Pools = Shares is null ? [] : [.. Deliveries.Select((_, period) => Shares.Split(NewDoses(period)))];
    }

    public Start Start { get; }

    public CampaignPolicy Policy { get; }

    public double GroupSize { get; }

    public double ReturnShare { get; }

    public bool IsNoisy { get; }

    public double Precision { get; }

    /// <summary>The share of its worth that a dose keeps when it is given one period later.</summary>
    public double Discount { get; }

    public long[] Deliveries { get; }

    public int Periods => Deliveries.Length;

    /// <summary>The first period of first come, first served. It may lie past the end.</summary>
    public int Release { get; }

    public TierSetup[] Tiers { get; }

    /// <summary>Null if every dose is someone's first, so that no <see cref="Store"/> is needed.</summary>
    public SetAside? SetAside { get; }

    /// <summary>Null unless the policy has pools.</summary>
    public PoolShares? Shares { get; }

    /// <summary>Each period's new doses by tier, under such a policy.</summary>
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

    /// <summary>A period's delivery, and in the first the stock on hand too.</summary>
    public long NewDoses(int period) => Deliveries[period] + (period == 0 ? Start.Stock : 0);

    private TierSetup TierOf(TierInputs tier, Func<Input, double> valueOf)
    {
        var position = tier.Member.Position;
        var whole = valueOf(tier.People) * valueOf(tier.Uptake);
        var opens = Start.PeriodOf(valueOf(tier.Opens));
        var due = Start.StillDue(position, Schedule.Due(whole, valueOf(tier.Pace), Start.PastPeriods + Periods));
        var demand = Start.PastPeriods == 0 ? whole : due.Sum();
        return new(demand, opens < Periods ? demand : 0, valueOf(tier.Weight), opens)
        {
            Start = Start.Tiers[position],
            Due = due,
            Parties = Array.ConvertAll(Schedule.Arriving(due, opens), people => new PoissonSampler(people / GroupSize)),
        };
    }
}

/// <param name="Demand">The expected newcomers of all simulated periods, before any ceiling.</param>
/// <param name="Coming">Those who come: all of them, or none if the tier never opens.</param>
/// <param name="Weight">The worth of serving one of them.</param>
/// <param name="Opens">The first period in which they may come.</param>
internal sealed record TierSetup(double Demand, double Coming, double Weight, int Opens)
{
    public required TierStart Start { get; init; }

    /// <summary>Expected newcomers by the period in which they are due.</summary>
    public required double[] Due { get; init; }

    /// <summary>For each period, the parties that come for the first time, if demand has no noise.</summary>
    public required PoissonSampler[] Parties { get; init; }

    /// <summary>People who came in past periods, but for those who are about to come back.</summary>
    public double PastDemand => Start.Served + Start.Lost;
}
