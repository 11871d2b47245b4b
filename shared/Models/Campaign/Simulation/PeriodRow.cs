using VaxPlan.Models.Live.Ledgers;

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

    public static int SecondDoses(int tiers) => Left(tiers) + 1;

    public static int Room(int tiers) => Left(tiers) + 2;

    public static int Wasted(int tiers) => Left(tiers) + 3;

    public static int Observed(int tiers) => Left(tiers) + 4;

    public static int Width(int tiers) => Observed(tiers) + 1;

    /// <summary>Writes the columns that differ from run to run, once the period has ended.</summary>
    /// <param name="roomLeft">The first doses that could still have been given.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(
        Span<double> row,
        ReadOnlySpan<TierPeriod> tiers,
        long roomLeft,
        Store? store,
        DoseCourse course
    )
    {
        var firstDoses = 0L;
        for (var tier = 0; tier < tiers.Length; tier++)
        {
            firstDoses += tiers[tier].Served;
            row[HeldBack(tier)] = tiers[tier].HeldBack;
            row[Served(tier)] = tiers[tier].Served;
            row[TurnedAway(tier)] = tiers[tier].TurnedAway;
        }

        row[Room(tiers.Length)] = roomLeft + firstDoses;
        WriteDoses(row, tiers.Length, firstDoses, store?.SecondDosesNow ?? 0, store?.OnHand ?? roomLeft, course);
    }

    /// <summary>The rows of any past periods, and then the simulated ones from the means of their cells.</summary>
    public static double[][] All(Setup setup, IEnumerable<double> means)
    {
        double[][] simulated = [.. means.Select(mean => Math.Max(0, mean)).Chunk(Width(setup.Tiers.Length))];
        foreach (var (period, row) in simulated.Index())
        {
            row[Period] = setup.Start.PastPeriods + period + 1;
            row[Delivered] = setup.Deliveries[period];
        }

        if (setup.IsNoisy || setup.SetAside is not null)
        {
            Balance(simulated, setup);
        }

        return setup.Start.Ledger is { } ledger ? [.. OfPast(ledger, setup.Start.Course), .. simulated] : simulated;
    }

    // The correction for luck can take a small mean below 0. Once that is raised, the stock must be carried anew.
    private static void Balance(double[][] rows, Setup setup)
    {
        var (tiers, course) = (setup.Tiers.Length, setup.Start.Course);
        int[] given = [.. Enumerable.Range(0, tiers).Select(Served), SecondDoses(tiers)];
        double left = setup.Start.Stock;
        foreach (var row in rows)
        {
            var stock = left + row[Delivered];
            var issued = course.Issued(given.Sum(column => row[column]));
            var scale = issued > stock ? stock / issued : 1;
            Array.ForEach(given, column => row[column] *= scale);

            left = Math.Max(0, stock - issued);
            var first = given.SkipLast(1).Sum(column => row[column]);
            WriteDoses(row, tiers, first, row[SecondDoses(tiers)], left, course);
            row[Room(tiers)] = setup.SetAside is null ? row[Stock] : row[Room(tiers)];
        }
    }

    // No log says what was held back, or what there was room for.
    private static IEnumerable<double[]> OfPast(Ledger ledger, DoseCourse course)
    {
        var (tiers, total) = (ledger.Groups.Count, ledger.Total);
        foreach (var (period, balance) in total.Balances(course).Index())
        {
            var row = new double[Width(tiers)];
            row[Period] = period + 1;
            row[Delivered] = total.Received[period];
            foreach (var (tier, account) in ledger.Groups.Index())
            {
                row[HeldBack(tier)] = double.NaN;
                row[Served(tier)] = account.First[period];
                row[TurnedAway(tier)] = account.TurnedAway[period];
            }

            row[Room(tiers)] = double.NaN;
            row[Observed(tiers)] = 1;
            WriteDoses(row, tiers, total.First[period], total.Second[period], Math.Max(0, balance), course);
            yield return row;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteDoses(
        Span<double> row,
        int tiers,
        double first,
        double second,
        double left,
        DoseCourse course
    )
    {
        var issued = course.Issued(first + second);
        row[Stock] = left + issued;
        row[SecondDoses(tiers)] = second;
        row[Wasted(tiers)] = issued - first - second;
        row[Left(tiers)] = left;
    }
}
