using VaxPlan.Models.Campaign.DynamicPolicy;
using VaxPlan.Models.Campaign.Simulation;
using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Campaign.Replanning;

/// <summary>Words a campaign's plan for the period at <c>as_of</c>: whom to serve, and why no more.</summary>
internal sealed class NowFindings(CampaignInputs inputs, LiveScenario scenario, Outlook outlook, NowPlan plan)
{
    // In periods, or in weeks if those are longer. The forecast itself looks this far.
    private const int ShortHorizon = 4;

    private Start Start => outlook.Start;

    private Ledger Ledger => Start.Ledger!;

    private DoseCourse Course => Start.Course;

    private string Period => Ledger.PeriodWord;

    private double Room => plan.RoomForFirstDoses;

    private double InHand => plan.Stock + Start.Planned[0];

    private double Usable => DoseCourse.RoundedDown(Course.Usable(InHand));

    private IEnumerable<int> Tiers => Enumerable.Range(0, plan.Groups.Count);

    private List<int> OpenTiers => [.. Tiers.Where(tier => outlook.Tiers[tier].Opens == 0)];

    private CampaignPolicy Policy => (CampaignPolicy)scenario[inputs.Policy];

    public IEnumerable<string> Sentences() =>
        [
            Decision(),
            .. Demand(),
            .. Reserve(),
            .. OtherDoses(),
            .. Horizon(),
            .. ClosedTiers(),
            .. UncountedTiers(),
            .. LimitedTiers(),
            .. Noise(),
        ];

    public IEnumerable<string> Warnings() =>
        [
            .. LateDoses(),
            .. DoubtfulStock(),
            .. LedgerWarnings.OfBalances(Start.IsStockCounted ? [] : [Ledger.Total], Course, "`stock_now`"),
            .. LedgerWarnings.Of(Ledger, Course),
            .. FullTiers(),
        ];

    private static string Count(double doses) => ValueFormat.Whole(doses);

    private static string Count(double doses, string kind) => $"{Count(doses)} {kind} dose{(doses == 1 ? "" : "s")}";

    private static string Are(double count) => count == 1 ? "is" : "are";

    private static string People(double count) => count == 1 ? "1 person" : $"{RoundedFormat.Amount(count)} people";

    private string NameOf(int tier) => ValueFormat.Printable(plan.Groups[tier].Name);

    private string Names(IEnumerable<int> tiers) =>
        ValueFormat.FewOf([.. tiers.Select(NameOf)], CampaignInputs.MostTiers);

    private double HeldBack(int tier) => plan.Groups[tier].HeldBack!.Value;

    private string DayOf(int ahead) => PeriodCalendar.Show(Ledger.FirstDayOf(Ledger.Periods + ahead));

    private string Decision()
    {
        var when = Ledger.Period == PeriodLength.Day ? $"On {DayOf(0)}" : $"In the {Period} from {DayOf(0)}";
        if (Usable == 0)
        {
            return $"{when}, nobody can be served: there are no doses.";
        }

        var seconds = Math.Min(plan.SecondDosesDue, Usable);
        var first = seconds > 0 ? $"give {Count(seconds, "second")}, and " : "";
        if (Room == 0)
        {
            return $"{when}, {first}start nobody: every dose is needed for second doses.";
        }

        if (OpenTiers.Count == 0)
        {
            return $"{when}, {first}start nobody: no tier is open yet.";
        }

        var doses = Course.HasSecondDose ? Count(Room, "first") : RoundedFormat.Doses(Count(Room));
        return $"{when}, {first}{(seconds > 0 ? "then" : "give")} up to {doses}: {WhomToServe()}.";
    }

    private string WhomToServe()
    {
        // A level is a stock at which to stop, but a pool is a number of doses to give.
        var hasOwnPools = Policy is CampaignPolicy.Partitioned or CampaignPolicy.StandardNesting;
        string Clause(IGrouping<double, int> tiers) =>
            tiers.Key switch
            {
                0 => $"to {Names(tiers)} while doses last",
                var held when held >= Room => $"none to {Names(tiers)}",
                var held when hasOwnPools => $"at most {Count(Room - held)} to {Names(tiers)}",
                var held => $"to {Names(tiers)} until {Count(held)} of those doses {Are(held)} left",
            };

        var alike =
            Policy == CampaignPolicy.Partitioned && OpenTiers.Exists(tier => HeldBack(tier) > 0)
                ? OpenTiers.SelectMany(tier => new[] { tier }.GroupBy(HeldBack))
                : OpenTiers.GroupBy(HeldBack);
        return string.Join("; ", alike.Select(Clause));
    }

    private IEnumerable<string> Demand()
    {
        double Usual(int tier) => plan.Groups[tier].Demand!.P50;
        double Busy(int tier) => plan.Groups[tier].Demand!.P90;

        var served = OpenTiers.FindAll(tier => HeldBack(tier) < Room);
        var refused = OpenTiers.Except(served).ToList();
        if (served.Count > 0)
        {
            var wanted = served.Sum(Usual);
            var whose = refused.Count > 0 ? $" from {Names(served)}" : "";
            var verdict =
                TurnsSomeAway(served, Usual) ? "so some will be turned away"
                : TurnsSomeAway(served, Busy) ? $"and in a busy {Period} some would be turned away"
                : $"and there is room for a busy {Period} too";
            yield return wanted == 0
                ? $"Hardly anyone{whose} is expected for a first dose."
                : $"About {People(wanted)}{whose} {Are(wanted)} expected for a first dose, {verdict}.";
        }

        if (refused.Sum(Usual) is > 0 and var unserved)
        {
            yield return $"About {People(unserved)} from {Names(refused)} will want a first dose and get none.";
        }
    }

    // A tier can be cut off while there is still room for others.
    private bool TurnsSomeAway(List<int> served, Func<int, double> demandOf)
    {
        IEnumerable<int> SharingWith(int tier) =>
            Policy switch
            {
                CampaignPolicy.Partitioned => [tier],
                CampaignPolicy.StandardNesting => served.Where(other => other >= tier),
                _ => served,
            };

        return served.Sum(demandOf) > Room
            || served.Exists(tier => SharingWith(tier).Sum(demandOf) > Room - HeldBack(tier));
    }

    private IEnumerable<string> Reserve()
    {
        var held = OpenTiers.FindAll(tier => HeldBack(tier) > 0);
        if (Policy == CampaignPolicy.Dynamic && held.Count > 0)
        {
            yield return $"What is held back from {Names(held)} is for the higher tiers' demand, now and until "
                + $"deliveries catch up. Plan again each {Period}, since it is let go as they are served.";
        }
    }

    // With those of the decision, these add up to the doses in hand.
    private IEnumerable<string> OtherDoses()
    {
        List<string> parts = [];
        if (InHand - Usable is > 0 and var wasted)
        {
            parts.Add($"{Count(wasted)} {Are(wasted)} allowed for wastage");
        }

        if (Usable - plan.SecondDosesDue - Room is > 0 and var setAside)
        {
            var share = outlook.SetAside!.DeliveredShare;
            var caution = share < 1 ? $", counting on only {ValueFormat.Percent(share)} of later deliveries" : "";
            parts.Add($"{Count(setAside)} {Are(setAside)} set aside for coming second doses{caution}");
        }

        if (parts.Count > 0)
        {
            yield return $"Of the {Count(InHand)} doses in hand with the {Period}'s delivery, "
                + $"{ValueFormat.FewOf(parts)}.";
        }
    }

    // A planner may list only the deliveries that are confirmed, but the list also sets the campaign's length.
    private IEnumerable<string> Horizon()
    {
        List<string> effects = [];
        if (Start.Periods <= Course.Gap)
        {
            effects.Add("none is counted on for second doses");
        }

        var isShort = Start.Periods * Math.Min(1, Schedule.WeeksIn(Ledger.Period)) < ShortHorizon;
        if (isShort && Policy == CampaignPolicy.Dynamic && !outlook.IsReleasedFromStart)
        {
            effects.Add("nothing is held back for those who come from then on");
        }

        if (effects.Count > 0)
        {
            yield return $"No delivery is listed from {DayOf(Start.Periods)} on, so {string.Join(", and ", effects)}. "
                + $"If the campaign goes on, add to `deliveries`, with 0 for a {Period} that has none.";
        }
    }

    private IEnumerable<string> ClosedTiers()
    {
        foreach (var tier in Tiers.Except(OpenTiers))
        {
            var lately = Start.Tiers[tier].First.LastOrDefault();
            var doubt =
                $", yet had {Count(lately, "first")} in the last {Period}. If it is open already, lower its `opens`";
            yield return $"The tier {NameOf(tier)} opens on {DayOf(outlook.Tiers[tier].Opens)}"
                + $"{(lately > 0 ? doubt : "")}.";
        }
    }

    private IEnumerable<string> UncountedTiers()
    {
        var uncounted = OpenTiers.FindAll(tier => Start.Tiers[tier].Forecast is null);
        if (uncounted.Count > 0)
        {
            var waiting = Ledger.Periods > 0 ? " All who were due by now are taken to be waiting." : "";
            yield return $"There are no counts to go on for {Names(uncounted)}, so the study's own figures stand, "
                + $"spread over a campaign that ends before {DayOf(Start.Periods)}.{waiting}";
        }
    }

    private IEnumerable<string> LimitedTiers()
    {
        var histories = new PastDemand(inputs, Ledger, scenario).Histories();
        bool IsOnlyFloors(int tier) =>
            Start.Tiers[tier] is { Forecast: not null, WasTurnedAway: false }
            && histories[tier].Limited!.All(isLimited => isLimited);

        if (OpenTiers.FindAll(IsOnlyFloors) is { Count: > 0 } limited)
        {
            yield return $"Supply seems to have limited every count of {Names(limited)}, so that forecast leans on "
                + "the study's own figures. Counts of `turned_away` in `given` would show the demand.";
        }
    }

    private IEnumerable<string> Noise()
    {
        if (!double.IsNaN(scenario[inputs.DemandNoise]))
        {
            yield break;
        }

        if (!Ledger.HasCounts)
        {
            yield return "With neither counts nor `demand_noise`, demand is taken to keep its pace, so the ranges are "
                + $"narrower than in life. A noise of {inputs.DemandNoise.Example} is realistic.";
        }
        else
        {
            var weekly = Start.Tiers.Average(tier => tier.Step) / Math.Sqrt(Schedule.WeeksIn(Ledger.Period));
            yield return $"From the counts, demand is taken to move by about "
                + $"{ValueFormat.Percent(Math.Round(weekly, 2))} a week. Give `demand_noise` to change that.";
        }
    }

    private IEnumerable<string> LateDoses()
    {
        if (Course.HasSecondDose)
        {
            var store = new Store(Start, outlook.SetAside!, Start.Delivered(outlook.SetAside!.DeliveredShare));
            store.RoomIfAllIsUsed();
            if (store.Late > 0)
            {
                yield return $"{Count(store.Late, "second")} for people already started will be late, on the "
                    + "deliveries that can be counted on. Only more doses, or a longer gap, can prevent that.";
            }
        }
    }

    // Each simulated draw sees its own stock, so `late_second_doses` does not show this risk.
    private IEnumerable<string> DoubtfulStock()
    {
        var risk = scenario[inputs.Ledger.MaxLateRisk];
        var wasteful = Course with { Wastage = scenario.Quantile(inputs.Ledger.WastageRate, 1 - risk) };
        var low = Start.IsStockCounted ? scenario.Quantile(inputs.StockNow, risk) : Ledger.Total.Stock(wasteful);
        if (Course.HasSecondDose && Room > 0 && low < plan.Stock)
        {
            yield return $"The stock on hand is uncertain. The plan takes it as {Count(plan.Stock)}, but it may be as "
                + $"low as {Count(low)}, and second doses could then be late. Count it, and give that as `stock_now`.";
        }
    }

    private IEnumerable<string> FullTiers()
    {
        var past = new PastDemand(inputs, Ledger, scenario);
        foreach (var tier in Tiers.Where(tier => Start.Tiers[tier].Served > past.CeilingOf(tier)))
        {
            yield return $"The tier {NameOf(tier)} has had {Count(Start.Tiers[tier].Served, "first")}, more than its "
                + $"{Count(past.CeilingOf(tier))} people, so nobody more is expected. Raise its `people` if more come.";
        }
    }
}
