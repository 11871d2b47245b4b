namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>
/// The doses in hand for first doses, as how many each tier may take. A protection level acts as theft nesting
/// does, and first come is theft nesting with nothing protected.
/// </summary>
internal sealed class Stock(int tiers)
{
    private readonly long[] open = new long[tiers];

    /// <summary>One of the three policies with pools.</summary>
    public CampaignPolicy Rule { get; private set; }

    public long Total { get; private set; }

    public long OpenTo(int tier) => open[tier];

    public void Empty()
    {
        Array.Clear(open);
        Total = 0;
    }

    /// <summary>Adds a delivery that has a pool for each tier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReceivePools(long[] pools, CampaignPolicy rule)
    {
        Rule = rule;
        var fromHereDown = 0L;
        for (var tier = open.Length - 1; tier >= 0; tier--)
        {
            fromHereDown += pools[tier];
            open[tier] += rule == CampaignPolicy.Partitioned ? pools[tier] : fromHereDown;
        }

        Total += fromHereDown;
    }

    /// <summary>Adds a delivery, and opens the whole stock to each tier down to its level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Receive(long doses, ReadOnlySpan<long> levels)
    {
        Rule = CampaignPolicy.TheftNesting;
        Total += doses;
        for (var tier = 0; tier < open.Length; tier++)
        {
            open[tier] = Math.Max(0, Total - levels[tier]);
        }
    }

    /// <summary>Takes back doses that second doses turn out to need, from the last tier's pool upwards.</summary>
    public void Withdraw(long doses)
    {
        Total -= doses;
        for (var tier = open.Length - 1; tier >= 0; tier--)
        {
            var taken = Math.Min(doses, open[tier]);
            open[tier] -= taken;
            doses -= Rule == CampaignPolicy.Partitioned ? taken : 0;
        }
    }

    /// <summary>Serves people of one tier as far as doses allow, and returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Take(int tier, long people)
    {
        var taken = Math.Min(people, open[tier]);
        Total -= taken;
        if (Rule == CampaignPolicy.Partitioned)
        {
            open[tier] -= taken;
            return taken;
        }

        var isTheft = Rule == CampaignPolicy.TheftNesting;
        for (var other = 0; other < open.Length; other++)
        {
            // Under standard nesting, lower tiers lose only what this one's own pool could not give.
            var losesAll = isTheft || other <= tier;
            open[other] = losesAll ? Math.Max(0, open[other] - taken) : Math.Min(open[other], open[tier]);
        }

        return taken;
    }
}
