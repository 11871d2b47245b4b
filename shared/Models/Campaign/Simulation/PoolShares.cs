namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>
/// Splits doses into a pool for each tier. It works in decimal, so that 0.285 of 100 is 28.5 and rounds up, as it does
/// in a spreadsheet.
/// </summary>
internal sealed class PoolShares
{
    // Of the first so many tiers together.
    private readonly decimal[] shares;

    public PoolShares(CampaignInputs inputs, Func<Input, double> valueOf)
    {
        shares = new decimal[inputs.Tiers.Count];
        var sum = 0m;
        foreach (var (position, tier) in inputs.Tiers.Index())
        {
            shares[position] = sum = tier.Share is null ? 1 : Math.Min(1, sum + (decimal)valueOf(tier.Share));
        }
    }

    public long[] Split(long doses)
    {
        var pools = new long[shares.Length];
        Split(doses, pools);
        return pools;
    }

    public void Split(long doses, Span<long> pools)
    {
        var given = 0L;
        for (var tier = 0; tier < pools.Length; tier++)
        {
            var together = (long)Math.Round(shares[tier] * doses, MidpointRounding.AwayFromZero);
            pools[tier] = together - given;
            given = together;
        }
    }
}
