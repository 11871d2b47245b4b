using VaxPlan.Models.Campaign.RandomVariates;

namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>
/// Serves one period's crowds in uniformly random order, drawing only as much of that order as matters. A stretch of
/// time in which no tier's doses can run out is served at once. Any other is split by binomial draws, which is exact
/// wherever it is cut. Cutting just before the doses should run out leaves about the square root of the distance to
/// go, so even a billion people take a handful of cuts.
/// </summary>
internal sealed class Clinic(Stock stock, int tiers, WorkCounter work)
{
    // When doses should run out within so many visits, drawing them one by one is quicker than another cut.
    private const double MostVisitsOneByOne = 8;

    private RandomStream random;

    /// <summary>By tier, in the last period served.</summary>
    public long[] Served { get; } = new long[tiers];

    /// <summary>Uses up <paramref name="crowds"/>, of which there is one for each tier.</summary>
    public void ServePeriod(Span<Crowd> crowds, RandomStream order)
    {
        random = order;
        Array.Clear(Served);
        Serve(crowds);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(Span<Crowd> crowds)
    {
        Span<Crowd> early = stackalloc Crowd[crowds.Length];
        while (FindShortage(crowds, out var visits) is { } shortage)
        {
            if (visits * shortage.Share <= MostVisitsOneByOne)
            {
                ServeNextVisit(crowds, visits);
                continue;
            }

            work.Add(WorkCounter.Cut * crowds.Length);
            var cut = CutBefore(shortage);
            for (var tier = 0; tier < crowds.Length; tier++)
            {
                early[tier] = crowds[tier].TakeEarly(cut, ref random);
            }

            Serve(early);
        }

        for (var tier = 0; tier < crowds.Length; tier++)
        {
            if (crowds[tier].Visits > 0)
            {
                Served[tier] += stock.Take(tier, crowds[tier].People);
            }
        }
    }

    // Null when the order of arrival makes no difference. Tiers with no doses left are sent home first, since nothing
    // opens again within a period.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Shortage? FindShortage(Span<Crowd> crowds, out long visits)
    {
        visits = 0;
        if (stock.Rule == CampaignPolicy.Partitioned)
        {
            return null;
        }

        var people = 0L;
        var tiersPresent = 0;
        var leastOpen = long.MaxValue;
        var first = new Shortage(Share: 1, Visits: 0);
        for (var tier = crowds.Length - 1; tier >= 0; tier--)
        {
            var open = stock.OpenTo(tier);
            if (open == 0 || crowds[tier].Visits == 0)
            {
                crowds[tier] = default;
                continue;
            }

            tiersPresent++;
            visits += crowds[tier].Visits;
            people += crowds[tier].People;
            leastOpen = Math.Min(leastOpen, open);

            // Everyone steals from the lowest tier present. Otherwise a tier's doses go to it and those below.
            var doses = stock.Rule == CampaignPolicy.TheftNesting ? leastOpen : open;
            if (doses < people && doses < first.Share * people)
            {
                first = new((double)doses / people, visits);
            }
        }

        return tiersPresent > 1 && first.Visits > 0 ? first : null;
    }

    // About a standard deviation early, so that the first part usually fits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double CutBefore(Shortage shortage)
    {
        var before = shortage.Share * shortage.Visits;
        var spread = Math.Sqrt(1 + Math.Min(before, shortage.Visits - before));
        return Math.Max(before - spread, Math.Max(before, 1) / 2) / shortage.Visits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ServeNextVisit(Span<Crowd> crowds, long visits)
    {
        work.Add(WorkCounter.Visit * crowds.Length);
        var visit = Math.Min((long)(random.Next() * visits), visits - 1);
        var tier = 0;
        while (visit >= crowds[tier].Visits)
        {
            visit -= crowds[tier].Visits;
            tier++;
        }

        Served[tier] += stock.Take(tier, crowds[tier].TakeVisit(visit, ref random));
    }

    /// <param name="Share">How far through the stretch some tier's doses should run out.</param>
    /// <param name="Visits">The visits in the stretch that draw on those doses.</param>
    private readonly record struct Shortage(double Share, long Visits);
}
