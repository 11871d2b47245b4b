using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Models.Shipments.Splitting;

namespace VaxPlan.Models.Shipments;

/// <summary>A plan in sentences, the decision first.</summary>
/// <param name="asOf">Null if the study gives no date.</param>
internal sealed class ShipmentFindings(ShipmentPlan plan, Ledger ledger, DateOnly? asOf)
{
    private const double Median = 0.5;

    // A forecast cannot tell a smaller gain from none.
    private const double LeastGain = 0.02;

    // Uptake is even if no more than this share of the first doses would have to move to make it equal.
    private const double MostUneven = 0.15;

    private const string NoPeople = "(`regions` gives no `people`)";
    private const string ByPastShipments = $"in proportion to past shipments {NoPeople}";

    private readonly DoseCourse course = plan.Settings.Course;
    private readonly int lead = plan.Settings.Lead;
    private readonly string period = ledger.PeriodWord;
    private readonly List<(Region Region, double Shipped)> rows = [.. plan.Regions.Zip(plan.Doses)];
    private readonly bool hasPeople = plan.Regions.Any(region => region.Record.People > 0);

    private string When => lead == 0 ? $"this {period}" : $"up to the {period} in which the shipment arrives";

    public IEnumerable<string> Sentences()
    {
        string?[] ofForecast = plan.HasForecast
            ? [RunningShort(), LimitedBySupply(), SittingOnStock(), Gain()]
            : [NoCounts()];
        string?[] all =
        [
            Decision(),
            SecondDoses(),
            LateAnyway(),
            HoldingBack(),
            WhyKept(),
            .. ofForecast,
            AtCapacity(),
        ];
        return all.OfType<string>();
    }

    public IEnumerable<string> Warnings()
    {
        var uncounted = plan.Regions.Select(region => region.Record).Where(each => each.CountedStock is null).ToList();
        var ofStock = LedgerWarnings.OfBalances(uncounted.Select(each => each.Account), course, "the region's `stock`");
        if (!ledger.HasReceived && ledger.HasCounts && uncounted.Count > 0)
        {
            ofStock =
            [
                $"Nothing says what is in stock in {Names(uncounted.Select(each => each.Account.Name))}, so it is "
                    + "taken as 0. Add `received`, or give each region's `stock`.",
            ];
        }

        var full = plan.Regions.Where(region => region.Record.People < region.Record.Account.First.Sum()).ToList();
        string[] ofPeople =
        [
            $"More first doses were given in {Names(full.Select(region => region.Name))} than there are `people`, "
                + "so none are shipped for more. If people come from elsewhere, raise that number.",
        ];
        return [.. LedgerWarnings.Of(ledger, course), .. ofStock, .. full.Count > 0 ? ofPeople : []];
    }

    private static string Doses(double doses) => RoundedFormat.Doses(ValueFormat.Whole(doses));

    private static string About(double doses) => RoundedFormat.Roughly(Math.Round(doses));

    private static string Regions(int count) => count == 1 ? "1 region" : $"{ValueFormat.Whole(count)} regions";

    private static string Names(IEnumerable<string> names) =>
        ValueFormat.FewOf([.. names.Select(name => ValueFormat.Printable(name))]);

    // Those with a whole dose or more of something, most first.
    private (int Count, double Doses, string Names) Having(Func<Region, double, double> amount)
    {
        var found = rows.Select(row => (row.Region.Name, Doses: amount(row.Region, row.Shipped)))
            .Where(each => DoseCourse.RoundedDown(each.Doses) > 0)
            .OrderByDescending(each => each.Doses)
            .ToList();
        return (found.Count, found.Sum(each => each.Doses), Names(found.Select(each => each.Name)));
    }

    private string Decision()
    {
        var kept = plan.Kept > 0 ? $"keep {ValueFormat.Whole(plan.Kept)}" : "keep none";
        var now =
            asOf is not { } day ? $"this {period}"
            : ledger.Period == PeriodLength.Day ? $"on {PeriodCalendar.Show(day)}"
            : $"in the {period} from {PeriodCalendar.Show(day)}";
        return plan.Shipped > 0
                ? $"Ship {Doses(plan.Shipped)} to {Regions(plan.Doses.Count(doses => doses > 0))} {now}, "
                    + $"and {kept} at the centre."
            : plan.Kept > 0 ? $"Ship nothing {now}, and keep {Doses(plan.Kept)} at the centre."
            : $"There is nothing to ship {now}: the centre has no stock and no delivery.";
    }

    private string? SecondDoses()
    {
        var due = course.Usable(plan.Regions.Sum(region => region.Due));
        var lacking = Having((region, shipped) => DoseCourse.RoundedUp(region.Due - region.Position - shipped));
        if (lacking.Count > 0)
        {
            var why =
                plan.Kept < plan.Settings.Pack
                    ? "Each region has as nearly the same share of its own covered as can be."
                    : "They are more than there is the capacity to give.";
            return $"Second doses will be late in {lacking.Names}: {Doses(lacking.Doses)} more would be needed for the "
                + $"{ValueFormat.Whole(due)} due {When}. {why}";
        }

        var relying = Having((region, _) => DoseCourse.RoundedUp(region.Due - region.Position));
        var without = $" Without the shipment, {Regions(relying.Count)} would have too few: {relying.Names}.";
        var covered = plan.Regions.Any(region => region.LateAnyway > 0) ? "covered once it arrives" : "covered";
        return due == 0
            ? null
            : $"Every region's second doses are {covered}: {ValueFormat.Whole(due)} are due {When}."
                + (relying.Count > 0 ? without : "");
    }

    private string? LateAnyway() =>
        Having((region, _) => DoseCourse.RoundedUp(region.LateAnyway)) is { Count: > 0 } late
            ? $"No shipment can arrive in time for {ValueFormat.Whole(course.Usable(late.Doses))} second doses in "
                + $"{late.Names}. Only a shorter lead time, or doses from a neighbour, would keep them from being late."
            : null;

    private string? HoldingBack()
    {
        if (plan.LackedLater > 0)
        {
            return $"The listed deliveries may be {Doses(plan.LackedLater)} short of the second doses to come, so "
                + "nothing is shipped for first doses. Have regions keep their stock for their own second doses, "
                + "and list any later deliveries that are sure.";
        }

        double Lacked(Region region, double shipped) =>
            region.Due > region.Position + shipped ? 0 : region.NeededIfItGoesOn - shipped;
        return lead > 0 && course.HasSecondDose && Having(Lacked) is { Count: > 0 } tight
            ? $"Until the shipment arrives, first doses must be held back in {tight.Names}, or the stock that second "
                + "doses need there may be used up."
            : null;
    }

    private string? WhyKept()
    {
        if (plan.Kept == 0 || plan.LackedLater > 0)
        {
            return null;
        }

        var isSetAside = plan.AtCentre - plan.Free >= plan.Settings.Pack;
        return "What stays at the centre "
            + (
                plan.Kept < plan.Settings.Pack ? "is less than a pack."
                : isSetAside ? "is for second doses to come, which the listed deliveries alone would not cover."
                : plan.HasForecast ? "is more than any region is likely to use before the next shipment."
                : "is more than the regions have the people or the capacity for."
            );
    }

    private string NoCounts()
    {
        var how =
            hasPeople ? "per head"
            : ledger.HasReceived ? ByPastShipments
            : $"in equal parts {NoPeople}";
        return $"No first doses are counted yet, so there is no forecast, and doses go {how}, stock included. They "
            + $"cannot be called back: if this is more than a {period}'s use, list the rest as a later delivery.";
    }

    private string RunningShort() =>
        Having((region, shipped) => region.WantedAt(Median) - shipped) is { Count: > 0 } lacking
            ? $"{Regions(lacking.Count)} will more likely than not run short even so, by about "
                + $"{RoundedFormat.Doses(About(lacking.Doses))} in all: {lacking.Names}."
            : "No region is likely to run short.";

    private string? LimitedBySupply() =>
        Having((region, _) => region.RanOut ? 1 + region.Record.Account.First[^1] : 0) is { Count: > 0 } limited
            ? $"In the last {period}, supply limited first doses in {Regions(limited.Count)}, so much more may be "
                + $"wanted than is forecast: {limited.Names}."
            : null;

    // Then the forecasts differ mostly as past shipments did, and so does a gain that is worked out from them.
    private bool IsEvenAndSetBySupply()
    {
        var (heads, started) = (plan.Regions.Sum(region => region.Heads), ledger.Total.First.Sum());
        double Excess(Region region) =>
            Math.Max(0, (region.Record.Account.First.Sum() / started) - (region.Heads / heads));
        return hasPeople
            && 2 * plan.Regions.Count(region => region.RanOut) >= plan.Regions.Count
            && plan.Regions.Sum(Excess) <= MostUneven;
    }

    private string? SittingOnStock()
    {
        double Spare(Region region, double shipped)
        {
            var firstDoses = region.Forecast!.Over(lead + GroupPlan.PeriodsAhead).Quantile(Median);
            var spare = region.Stock - course.Issued(firstDoses + region.FallingDue.Sum());
            return shipped == 0 && spare >= plan.Settings.Pack ? spare : 0;
        }

        return Having(Spare) is { Count: > 0 } idle
            ? $"Stock sits unused in {idle.Names}: about {RoundedFormat.Doses(About(idle.Doses))} beyond what is "
                + $"likely to be given there in {ValueFormat.Whole(lead + GroupPlan.PeriodsAhead)} {period}s."
            : null;
    }

    private string? Gain()
    {
        if (plan.Free == 0)
        {
            return null;
        }

        var perHead = hasPeople ? "per head" : ByPastShipments;
        var share = plan.Gain / (plan.ExpectedUse - plan.Gain);
        var uncovered = plan
            .Regions.Where((region, index) => region.Due > region.Position + plan.PerHead[index])
            .Count(region => region.Due > 0);
        var stillUncovered = rows.Count(row => row.Region.Due > row.Region.Position + row.Shipped);
        var ofSecondDoses =
            uncovered > stillUncovered
                ? $" Shipping that way would leave {Regions(uncovered)} short of second doses."
                : "";
        if (share >= LeastGain && plan.Gain >= 1)
        {
            var inPercent = double.IsFinite(share) ? $" ({ValueFormat.Percent(share)})" : "";
            var doubt = IsEvenAndSetBySupply()
                ? " But uptake has been even, and supply set most counts, so per head may do as well."
                : "";
            return $"The plan is expected to give about {RoundedFormat.Doses(About(plan.Gain))} more{inPercent} than "
                + $"shipping {perHead} would {When}.{ofSecondDoses}{doubt}";
        }

        var saved = plan.Free - plan.Shipped;
        var ofSaved = saved > 0 ? $" The plan saves {Doses(saved)} for wherever they are needed next." : "";
        return share <= -LeastGain && plan.Gain <= -1
            ? $"Shipping {perHead} would give about {RoundedFormat.Doses(About(-plan.Gain))} more {When}."
                + $"{ofSecondDoses}{ofSaved}"
            : $"Shipping {perHead} would do about as well in doses given {When}.{ofSecondDoses}{ofSaved}";
    }

    private string? AtCapacity()
    {
        double Beyond(Region region, double _) =>
            course.Issued(
                (region.Forecast?.In(lead).Quantile(Median) ?? 0) + region.FallingDue.ElementAtOrDefault(lead)
            ) - region.Record.Capacity;
        return Having(Beyond) is { Count: > 0 } full
            ? $"More doses are likely to be wanted than there is the capacity to give in {full.Names}."
            : null;
    }
}
