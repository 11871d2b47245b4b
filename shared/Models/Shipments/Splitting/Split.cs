using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Shipments.Splitting;

/// <summary>Shares out what the centre holds, in whole packs.</summary>
/// <param name="regions">In the order of their names, which breaks ties.</param>
/// <param name="atCentre">This period's delivery included.</param>
/// <param name="arrivals">What the centre counts on in each period. The first is among what it holds.</param>
internal sealed class Split(IReadOnlyList<Region> regions, PlanSettings settings, double atCentre, double[] arrivals)
{
    // Far more than any centre holds, and few enough to add up.
    private const double MostPacks = 1e12;

    private readonly double pack = settings.Pack;
    private readonly double heads = regions.Sum(region => region.Heads);

    private long AllPacks => (long)Math.Floor(atCentre / pack);

    /// <summary>The doses for each region, and the most that could go with later second doses still covered.</summary>
    public (double[] Doses, double Free) Solve()
    {
        var packs = Share(AllPacks);
        if (LackedLater(InDoses(packs)) == 0)
        {
            return (InDoses(packs), AllPacks * pack);
        }

        // The second doses of today go out whatever that leaves for those of tomorrow.
        packs = CoverSecondDoses(AllPacks);
        var (safe, unsafePacks) = (packs.Sum(), LackedLater(InDoses(packs)) == 0 ? AllPacks : 0);
        while (unsafePacks - safe > 1)
        {
            var middle = safe + ((unsafePacks - safe) / 2);
            var tried = Share(middle);
            if (LackedLater(InDoses(tried)) == 0)
            {
                (safe, packs) = (middle, tried);
            }
            else
            {
                unsafePacks = middle;
            }
        }

        return (InDoses(packs), safe * pack);
    }

    /// <summary>So many doses shared per head, with no look at stock or need, to compare with.</summary>
    public double[] PerHead(double doses)
    {
        var packs = new long[regions.Count];
        Fill(packs, (long)(doses / pack), _ => long.MaxValue, (region, shipped) => PerHead(region, shipped));
        return InDoses(packs);
    }

    /// <summary>The most that the centre will lack, in any period, for the second doses that follow.</summary>
    public double LackedLater(double[] shipped)
    {
        var held = atCentre - shipped.Sum();
        var lacked = 0.0;
        for (var ahead = 1; ahead <= settings.Course.Gap; ahead++)
        {
            held += arrivals.ElementAtOrDefault(ahead);
            var needed = 0L;
            for (var index = 0; index < shipped.Length; index++)
            {
                needed += PacksFor(regions[index].NeededLater(shipped[index], settings.Lead + ahead));
            }

            lacked = Math.Max(lacked, (needed * pack) - held);
        }

        return lacked;
    }

    // Who has least for each head comes first, counting half of the pack, as in Sainte-Laguë's apportionment.
    private double PerHead(Region region, double held) => region.Heads / (held + (pack / 2));

    private long[] CoverSecondDoses(long total)
    {
        var packs = new long[regions.Count];
        Fill(packs, total, region => Usable(region, region.Due - region.Position), ByCoverOfSecondDoses);
        return packs;
    }

    private double ByCoverOfSecondDoses(Region region, double shipped) =>
        region.Due / (region.Position + shipped + (pack / 2));

    private long[] Share(long total)
    {
        var packs = CoverSecondDoses(total);
        if (settings.Lead > 0 && settings.Course.HasSecondDose)
        {
            Fill(packs, total, region => Within(region, region.NeededIfItGoesOn), ByCoverOfSecondDoses);
        }

        if (regions.All(region => region.Forecast is null))
        {
            Fill(packs, total, Wanted, (region, shipped) => PerHead(region, region.Position + shipped));
            return packs;
        }

        var guaranteedPerHead = settings.LeastShare * total * pack / heads;
        long Guaranteed(Region region) =>
            Within(region, Math.Min(guaranteedPerHead * region.Heads, region.MostGuaranteed) - region.Position);
        Fill(packs, total, Guaranteed, ByLeastPerHead);
        Fill(packs, total, Wanted, (region, shipped) => region.WorthOf(pack, shipped));
        return packs;
    }

    // When packs are fewer than the regions that have nothing, they go in turn: first to who has had least so far.
    private static double ByLeastPerHead(Region region, double shipped) =>
        region.Position + shipped is > 0 and var held
            ? -held / region.Heads
            : region.Heads / (1 + Math.Abs(region.Record.Account.Received.Sum()));

    private long Wanted(Region region) => Within(region, region.MostWanted);

    // The packs that hold so many doses, as far as the region can begin to use them.
    private long Usable(Region region, double doses) =>
        PacksFor(Math.Min(doses, (region.Record.Capacity * (settings.Lead + 1)) - region.Position));

    // The same within one period's capacity, unless that is less than a pack.
    private long Within(Region region, double doses) =>
        Math.Min(Usable(region, doses), (long)Math.Clamp(Math.Floor(region.Record.Capacity / pack), 1, MostPacks));

    private long PacksFor(double doses) =>
        (long)Math.Clamp(Math.Ceiling(DoseCourse.RoundedUp(doses) / pack), 0, MostPacks);

    private void Fill(long[] packs, long total, Func<Region, long> most, Func<Region, double, double> priority) =>
        PackQueue.Fill(
            packs,
            total,
            index => most(regions[index]),
            (index, held) => priority(regions[index], held * pack)
        );

    private double[] InDoses(long[] packs) => Array.ConvertAll(packs, count => count * pack);
}
