namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>A row of the table of periods, in the order of <see cref="CampaignOutputs.PeriodColumns"/>.</summary>
internal static class PeriodRow
{
    public const int Period = 0;
    public const int Delivered = 1;
    public const int Stock = 2;

    private const int FirstOfTiers = 3;
    private const int ColumnsOfTier = 3;

    public static int HeldBack(int tier) => FirstOfTiers + (ColumnsOfTier * tier);

    public static int Served(int tier) => HeldBack(tier) + 1;

    public static int TurnedAway(int tier) => HeldBack(tier) + 2;

    public static int Left(int tiers) => HeldBack(tiers);

    public static int Width(int tiers) => Left(tiers) + 1;

    /// <summary>Writes the columns that differ from run to run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(Span<double> row, ReadOnlySpan<TierPeriod> tiers, long left)
    {
        row[Left(tiers.Length)] = left;
        row[Stock] = left;
        for (var tier = 0; tier < tiers.Length; tier++)
        {
            row[Stock] += tiers[tier].Served;
            row[HeldBack(tier)] = tiers[tier].HeldBack;
            row[Served(tier)] = tiers[tier].Served;
            row[TurnedAway(tier)] = tiers[tier].TurnedAway;
        }
    }
}
