namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>What the dynamic policy expects of the rest of one run, from the outlook and what it has seen.</summary>
internal sealed class Forecast
{
    // A belief about returns counts as at least this many people seen, however vague it is.
    private const double LeastPriorPeople = 0.5;

    private readonly Outlook outlook;
    private readonly TierForecast[] tiers;
    private readonly Demand? released;
    private readonly double[] arriving;
    private readonly double[] offsets;
    private readonly long[] waiting;
    private readonly double priorPeople;
    private double turnedAway;
    private double returned;
    private double planned;
    private double delivered;
    private double started;

    public Forecast(Outlook outlook)
    {
        this.outlook = outlook;
        tiers = Array.ConvertAll(outlook.Tiers, tier => new TierForecast(tier, outlook.Dispersion));
        arriving = new double[outlook.Periods];
        offsets = new double[outlook.Periods];
        waiting = new long[tiers.Length];
        Supply = new double[outlook.Periods];

        // As the size of the sample behind a beta distribution.
        var returns = outlook.ReturnShare;
        priorPeople = Math.Max(LeastPriorPeople, (returns.Mean * (1 - returns.Mean) / returns.Variance) - 1);

        var weights = outlook.Tiers.Select(tier => tier.Weight).ToList();
        var weightOnceReleased = outlook.Release < outlook.Periods ? new ReleasedDose(outlook).Worth() : null;
        var ranked = weights.Append(weightOnceReleased ?? weights[0]).Distinct().OrderDescending();
        Ranks = [.. ranked.Select(weight => new Demand(weight, outlook.Periods))];
        RankOfTier = [.. weights.Select(weight => Array.FindIndex(Ranks, rank => rank.Weight == weight))];
        released = Array.Find(Ranks, rank => rank.Weight == weightOnceReleased);
        Restart();
    }

    /// <summary>The period that is starting.</summary>
    public int Now { get; private set; }

    /// <summary>One for each distinct weight, highest first. Each includes those before it.</summary>
    public Demand[] Ranks { get; }

    public int[] RankOfTier { get; }

    /// <summary>For each later period, the expected doses after this one's delivery and up to that one's.</summary>
    public double[] Supply { get; }

    /// <summary>The variance of any of those over its square.</summary>
    public double SupplyDoubt { get; private set; }

    public double ReturnShare =>
        outlook.ReturnShare.IsCertain
            ? outlook.ReturnShare.Mean
            : ((outlook.ReturnShare.Mean * priorPeople) + returned) / (priorPeople + turnedAway);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restart()
    {
        Now = 0;
        turnedAway = 0;
        returned = 0;
        planned = 0;
        delivered = 0;
        started = 0;
        Array.Clear(waiting);
        foreach (var tier in tiers)
        {
            tier.Restart();
        }
    }

    /// <summary>Takes in the period that has ended, and moves to the next.</summary>
    /// <param name="last">What was seen of each tier.</param>
    /// <param name="doses">Delivered since the last call, or since the start.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(ReadOnlySpan<TierPeriod> last, long doses)
    {
        for (var tier = 0; tier < tiers.Length; tier++)
        {
            tiers[tier].Observe(Now, last[tier].Newcomers);
            turnedAway += waiting[tier];
            returned += Now > 0 ? last[tier].Returners : 0;
            waiting[tier] = last[tier].TurnedAway;
            started += last[tier].Served;
        }

        planned += outlook.Planned[Now + 1] + (Now == 0 ? outlook.Planned[0] : 0);
        delivered += doses;
        Now++;
    }

    /// <summary>Brings <see cref="Ranks"/> and <see cref="Supply"/> up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(long stock)
    {
        UpdateSupply(stock);
        foreach (var rank in Ranks)
        {
            rank.Clear(Now);
        }

        // A release that is overdue is expected next period.
        var release = Math.Clamp(outlook.Release, Now + 1, outlook.Periods);
        for (var tier = 0; tier < tiers.Length; tier++)
        {
            var own = Ranks[RankOfTier[tier]];
            tiers[tier].Predict(Now, arriving, offsets);
            AddNow(own, tier);
            AddLater(own, tiers[tier], from: Now + 1, until: release);
            if (released is not null)
            {
                AddLater(released, tiers[tier], from: release, until: outlook.Periods);
                released.Most = double.PositiveInfinity;
            }
        }

        for (var rank = 1; rank < Ranks.Length; rank++)
        {
            Ranks[rank].Include(Ranks[rank - 1], Now);
        }

        if (released is not null && ReturnShare > 0 && release < outlook.Periods)
        {
            AddReturnersAtRelease(Array.IndexOf(Ranks, released), release, stock);
        }

        foreach (var rank in Ranks)
        {
            FindRoom(rank);
        }
    }

    // Those who are refused to keep doses for a release partly come back for it, and so take those doses too.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddReturnersAtRelease(int rank, int release, long stock)
    {
        var everyone = Ranks[^1];
        var refused = 0.0;
        var returners = 0.0;
        for (var period = Now; period < release; period++)
        {
            var lower = everyone.Now - Ranks[rank].Now + everyone.Later[period] - Ranks[rank].Later[period];
            returners = (returners + lower - refused) * ReturnShare;
            refused = lower;
        }

        var shortage = 0.0;
        for (var period = release; period < Supply.Length; period++)
        {
            shortage = Math.Max(shortage, everyone.Now + everyone.Later[period] - Supply[period] - stock);
        }

        if (shortage == 0)
        {
            return;
        }

        // Each who comes back leads to one more being refused, and so on, until all the lower tiers are.
        if (shortage < refused - returners)
        {
            returners *= shortage / (refused - returners);
        }

        foreach (var demand in Ranks.AsSpan(rank))
        {
            foreach (ref var people in demand.Later.AsSpan(release))
            {
                people += returners;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateSupply(long stock)
    {
        // One delivery shows what share of the plan arrives.
        var isLearnt = planned > 0 && !outlook.DeliveredShare.IsCertain;
        var share = delivered / planned;
        SupplyDoubt = isLearnt ? 0 : outlook.DeliveredShare.RelativeVariance;
        Supply[Now] = 0;
        if (outlook.SetAside is not null)
        {
            UpdateRoom(stock, isLearnt ? share - outlook.DeliveredShare.Mean : 0);
            return;
        }

        for (var period = Now + 1; period < Supply.Length; period++)
        {
            Supply[period] =
                Supply[period - 1] + (isLearnt ? share * outlook.Planned[period] : outlook.Expected[period]);
        }
    }

    // Room that goes unused frees the second doses that were set aside for it, so each period's room depends on all
    // before it. The sum up to a period hardly does, and so what is still to come is taken from that.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateRoom(long stock, double surpriseInShare)
    {
        var course = outlook.Start.Course;
        var ofPlanned = course.Usable(surpriseInShare) / (course.HasSecondDose ? 1 + course.Uptake : 1);
        var toCome = -started - stock;
        for (var period = 0; period < Supply.Length; period++)
        {
            toCome += outlook.Expected[period] + (ofPlanned * outlook.Planned[period]);
            if (period > Now)
            {
                Supply[period] = Math.Max(Supply[period - 1], toCome);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNow(Demand demand, int tier)
    {
        var returners = waiting[tier] * ReturnShare;
        var returnersNoise = returners * (1 - ReturnShare);
        var fromLedger = Now == 0 ? outlook.Tiers[tier].Returning : 0;
        demand.Most += tiers[tier].PeopleLeft + waiting[tier] + fromLedger;
        demand.Now += arriving[Now] + returners + fromLedger;
        demand.NoiseNow += (outlook.Dispersion * arriving[Now]) + returnersNoise;
        demand.DoubtNow += tiers[tier].Doubt(arriving[Now], offsets[Now]);
        if (!outlook.ReturnShare.IsCertain)
        {
            demand.DoubtNow += returnersNoise * waiting[tier] / (priorPeople + turnedAway + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLater(Demand demand, TierForecast tier, int from, int until)
    {
        var people = 0.0;
        var offset = 0.0;
        for (var period = from; period < arriving.Length; period++)
        {
            if (period < until)
            {
                people += arriving[period];
                offset += offsets[period];
            }

            demand.Later[period] += people;
            demand.DoubtLater[period] += tier.Doubt(people, offset);
        }

        if (tier.StepVariance > 0)
        {
            AddSteps(demand, tier.StepVariance, from, until);
        }
    }

    // Two coming periods share all the steps that demand takes up to the earlier of them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSteps(Demand demand, double stepVariance, int from, int until)
    {
        var shared = 0.0;
        var variance = 0.0;
        for (var period = from; period < arriving.Length; period++)
        {
            if (period < until)
            {
                var own = arriving[period] * (period - Now) * stepVariance;
                variance += arriving[period] * (own + (2 * shared));
                shared += own;
            }

            demand.DoubtLater[period] += variance;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRoom(Demand demand)
    {
        var tightest = Now;
        var room = 0.0;
        for (var period = Now + 1; period < Supply.Length; period++)
        {
            if (demand.Later[period] - Supply[period] > room)
            {
                room = demand.Later[period] - Supply[period];
                tightest = period;
            }
        }

        demand.Room = room;
        demand.RoomVariance = (outlook.Dispersion * demand.Later[tightest]) + demand.DoubtLater[tightest];
    }
}
