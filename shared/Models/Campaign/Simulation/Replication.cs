using VaxPlan.Models.Campaign.DynamicPolicy;
using VaxPlan.Models.Campaign.RandomVariates;

namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>
/// Plays a campaign from its first period to its last. Who comes for the first time follows from the seed and the run's
/// number alone, so policies and deliveries are compared on the same people.
/// </summary>
internal sealed class Replication
{
    private readonly Setup setup;
    private readonly DynamicReserve? reserve;
    private readonly ulong seed;
    private readonly WorkCounter work;
    private readonly Stock stock;
    private readonly Clinic clinic;
    private readonly RandomStream[] arrivals;
    private readonly Crowd[] crowds;
    private readonly TierPeriod[] seen;
    private readonly long[] noLevels;
    private readonly long[] pools;
    private double worthOfDose;

    public Replication(Setup setup, DynamicReserve? reserve, ulong seed, WorkCounter work)
    {
        this.setup = setup;
        this.reserve = reserve;
        this.seed = seed;
        this.work = work;
        var tiers = setup.Tiers.Length;
        stock = new(tiers);
        clinic = new(stock, tiers, work);
        arrivals = new RandomStream[tiers];
        crowds = new Crowd[tiers];
        seen = new TierPeriod[tiers];
        noLevels = new long[tiers];
        pools = new long[tiers];
        var doses = setup.Start.Stock + setup.Deliveries.Sum();
        Walks = setup.IsNoisy ? Array.ConvertAll(setup.Tiers, tier => new DemandWalk(tier, doses)) : [];
        Totals = new TierTotals[tiers];
        Store = setup.SetAside is { } rule ? new(setup.Start, rule, setup.Deliveries) : null;
    }

    /// <summary>Of the last run played.</summary>
    public TierTotals[] Totals { get; }

    /// <summary>As that run left it. Null if every dose is someone's first.</summary>
    public Store? Store { get; }

    /// <summary>The same by tier. Empty if demand has no noise.</summary>
    public DemandWalk[] Walks { get; }

    /// <param name="number">Which run, counted from 0.</param>
    /// <param name="table">If not empty, receives a <see cref="PeriodRow"/> for each period.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Play(long number, Span<double> table)
    {
        Start(number);
        var width = PeriodRow.Width(seen.Length);
        for (var period = 0; period < setup.Periods; period++)
        {
            var random = new RandomStream(seed, number, CampaignInputs.MostTiers + period);
            Receive(period);
            Gather(period, ref random);
            clinic.ServePeriod(crowds, random);
            Count(period);
            if (!table.IsEmpty)
            {
                PeriodRow.Write(table.Slice(period * width, width), seen, stock.Total, Store, setup.Start.Course);
            }
        }

        Store?.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(long number)
    {
        work.Add(WorkCounter.Run * seen.Length);
        stock.Empty();
        reserve?.Restart();
        Store?.Restart();
        worthOfDose = 1;
        for (var tier = 0; tier < Walks.Length; tier++)
        {
            // After the streams of the tiers' arrivals and of the periods.
            var part = CampaignInputs.MostTiers + CampaignInputs.MostPeriods + tier;
            Walks[tier].Restart(new(seed, number, part));
        }

        for (var tier = 0; tier < seen.Length; tier++)
        {
            arrivals[tier] = new(seed, number, tier);
            seen[tier] = default;
            Totals[tier] = new() { LeastSpare = long.MaxValue };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Receive(int period)
    {
        var doses = Store is null ? setup.NewDoses(period) : NewRoom(Store, period);
        if (period >= setup.Release || setup.Policy == CampaignPolicy.FirstCome)
        {
            stock.Receive(doses, noLevels);
        }
        else if (reserve is null)
        {
            stock.ReceivePools(Store is null ? setup.Pools[period] : Split(doses), setup.Policy);
        }
        else
        {
            work.Add(reserve.WorkOf(period));
            var levels =
                period == 0 ? reserve.FirstLevels : reserve.NextLevels(seen, NewlySeen(period), stock.Total + doses);
            stock.Receive(doses, levels);
        }
    }

    // The room grows with each delivery, unless one falls short of what the rule counted on.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long NewRoom(Store store, int period)
    {
        work.Add(WorkCounter.Period + (WorkCounter.PeriodOfGap * setup.Start.Course.Gap));
        var growth = store.Open(period) - stock.Total;
        if (growth < 0)
        {
            stock.Withdraw(-growth);
        }

        return Math.Max(0, growth);
    }

    private long[] Split(long doses)
    {
        work.Add(WorkCounter.FurtherCount * pools.Length);
        setup.Shares!.Split(doses, pools);
        return pools;
    }

    // The first levels are set before any delivery is seen. One that was in hand says nothing of those to come.
    private long NewlySeen(int period) =>
        setup.Deliveries[period] + (period == 1 && !setup.Start.HasFirstDelivery ? setup.Deliveries[0] : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int period, ref RandomStream random)
    {
        work.Add(WorkCounter.Period * seen.Length);
        for (var tier = 0; tier < seen.Length; tier++)
        {
            var own = setup.Tiers[tier];
            var crowd = new Crowd
            {
                Parties = Walks.Length > 0 ? NoisyParties(tier, period) : own.Parties[period].Draw(ref arrivals[tier]),
            };
            if (setup.GroupSize > 1)
            {
                work.Add(WorkCounter.FurtherCount);
                crowd.Companions = new PoissonSampler(crowd.Parties * (setup.GroupSize - 1)).Draw(ref arrivals[tier]);
            }

            if (setup.ReturnShare > 0)
            {
                work.Add(WorkCounter.FurtherCount);
                crowd.Returners = BinomialSampler.Draw(seen[tier].TurnedAway, setup.ReturnShare, ref random);
            }

            Totals[tier].Newcomers += crowd.Parties + crowd.Companions;
            if (own.Start.Forecast is not null)
            {
                FollowLedger(ref crowd, tier, period);
            }

            crowds[tier] = crowd;
            seen[tier] = new()
            {
                HeldBack = stock.Total - stock.OpenTo(tier),
                Newcomers = crowd.Parties + crowd.Companions,
                Returners = crowd.Returners,
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long NoisyParties(int tier, int period)
    {
        work.Add(WorkCounter.Step);
        return new PoissonSampler(Walks[tier].Next(period) / setup.GroupSize).Draw(ref arrivals[tier]);
    }

    // Nobody is served twice, and some who were turned away before the start come back.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowLedger(ref Crowd crowd, int tier, int period)
    {
        var start = setup.Tiers[tier].Start;
        ref var totals = ref Totals[tier];
        var excess = totals.Newcomers - totals.BeyondCeiling - (long)start.PeopleLeft;
        if (excess > 0)
        {
            crowd.KeepNewcomers(crowd.Parties + crowd.Companions - excess);
            totals.BeyondCeiling += excess;
        }

        crowd.Returners += period == 0 ? start.Returning : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int period)
    {
        var firstDoses = 0L;
        for (var tier = 0; tier < seen.Length; tier++)
        {
            seen[tier].Served = clinic.Served[tier];
            ref var totals = ref Totals[tier];
            firstDoses += seen[tier].Served;
            totals.Worth += seen[tier].Served * worthOfDose;
            totals.Served += seen[tier].Served;
            totals.PeriodsOfService += seen[tier].Served * (period + 1);
            totals.TurnedAway += seen[tier].TurnedAway;
            if (period >= setup.Tiers[tier].Opens)
            {
                totals.LeastSpare = Math.Min(totals.LeastSpare, stock.OpenTo(tier));
            }
        }

        worthOfDose *= setup.Discount;
        Store?.Close(period, firstDoses);
    }
}

/// <summary>One tier over a whole run.</summary>
internal struct TierTotals
{
    /// <summary>As drawn, before any ceiling.</summary>
    public long Newcomers;

    /// <summary>Those of them for whom the tier had no more people.</summary>
    public long BeyondCeiling;

    public long Served;

    /// <summary>The same, each less the cost of the wait since the first simulated period.</summary>
    public double Worth;

    /// <summary>The sum, over those served, of their period counted from 1.</summary>
    public long PeriodsOfService;

    public long TurnedAway;

    /// <summary>The fewest doses still open to the tier at the end of a period in which it could come.</summary>
    public long LeastSpare;
}
