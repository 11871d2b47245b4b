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
        Totals = new TierTotals[tiers];
    }

    /// <summary>Of the last run played.</summary>
    public TierTotals[] Totals { get; }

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
                PeriodRow.Write(table.Slice(period * width, width), seen, left: stock.Total);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(long number)
    {
        work.Add(WorkCounter.Run * seen.Length);
        stock.Empty();
        reserve?.Restart();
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
        var doses = setup.Deliveries[period];
        if (period >= setup.Release || setup.Policy == CampaignPolicy.FirstCome)
        {
            stock.Receive(doses, noLevels);
        }
        else if (reserve is null)
        {
            stock.ReceivePools(setup.Pools[period], setup.Policy);
        }
        else
        {
            work.Add(reserve.WorkOf(period));
            var levels = period == 0 ? reserve.FirstLevels : reserve.NextLevels(seen, doses, stock.Total + doses);
            stock.Receive(doses, levels);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int period, ref RandomStream random)
    {
        work.Add(WorkCounter.Period * seen.Length);
        for (var tier = 0; tier < seen.Length; tier++)
        {
            var crowd = new Crowd { Parties = setup.Tiers[tier].Parties[period].Draw(ref arrivals[tier]) };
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
    private void Count(int period)
    {
        for (var tier = 0; tier < seen.Length; tier++)
        {
            seen[tier].Served = clinic.Served[tier];
            ref var totals = ref Totals[tier];
            totals.Newcomers += seen[tier].Newcomers;
            totals.Served += seen[tier].Served;
            totals.PeriodsOfService += seen[tier].Served * (period + 1);
            totals.TurnedAway += seen[tier].TurnedAway;
            if (period >= setup.Tiers[tier].Opens)
            {
                totals.LeastSpare = Math.Min(totals.LeastSpare, stock.OpenTo(tier));
            }
        }
    }
}

/// <summary>One tier over a whole run.</summary>
internal struct TierTotals
{
    public long Newcomers;

    public long Served;

    /// <summary>The sum, over those served, of their period counted from 1.</summary>
    public long PeriodsOfService;

    public long TurnedAway;

    /// <summary>The fewest doses still open to the tier at the end of a period in which it could come.</summary>
    public long LeastSpare;
}
