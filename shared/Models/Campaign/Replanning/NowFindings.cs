using VaxPlan.Models.Campaign.DynamicPolicy;
using VaxPlan.Models.Campaign.Simulation;
using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Campaign.Replanning;

/// <summary>Words a campaign's plan for the period at <c>as_of</c>: whom to serve, and why no more.</summary>
internal sealed class NowFindings(CampaignInputs inputs, LiveScenario scenario, Outlook outlook, NowPlan plan)
{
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
        [Decision(), .. Demand(), .. Reserve(), .. SetAsideDoses(), .. UncountedTiers(), .. LimitedTiers(), .. Noise()];

    public IEnumerable<string> Warnings() =>
        [
            .. LateDoses(),
            .. LedgerWarnings.OfBalances(Start.IsStockCounted ? [] : [Ledger.Total], Course, "`stock_now`"),
            .. LedgerWarnings.Of(Ledger, Course),
            .. FullTiers(),
        ];

    private static string Count(double doses) => ValueFormat.Whole(doses);

    private static string Count(double doses, string kind) => $"{Count(doses)} {kind} dose{(doses == 1 ? "" : "s")}";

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
                0 => $"to {Names(tiers)} while they last",
                var held when held >= Room => $"none to {Names(tiers)}",
                var held when hasOwnPools => $"at most {Count(Room - held)} to {Names(tiers)}",
                var held => $"to {Names(tiers)} until {Count(held)} of them {(held == 1 ? "is" : "are")} left",
            };

        var alike =
            Policy == CampaignPolicy.Partitioned && OpenTiers.Exists(tier => HeldBack(tier) > 0)
                ? OpenTiers.SelectMany(tier => new[] { tier }.GroupBy(HeldBack))
                : OpenTiers.GroupBy(HeldBack);
        return string.Join("; ", alike.Select(Clause));
    }

    private IEnumerable<string> Demand()
    {
        if (OpenTiers.Count > 0 && Room > 0)
        {
            var wanted = OpenTiers.Sum(tier => plan.Groups[tier].Demand!.P50);
            var most = OpenTiers.Sum(tier => plan.Groups[tier].Demand!.P90);
            var verdict =
                wanted > Room ? "more than there is room for"
                : most > Room ? $"and a busy {Period} would bring more than there is room for"
                : $"and there is room for a busy {Period} too";
            yield return $"About {RoundedFormat.Amount(wanted)} people are expected for a first dose, {verdict}.";
        }
    }

    private IEnumerable<string> Reserve()
    {
        var held = OpenTiers.FindAll(tier => HeldBack(tier) > 0);
        if (Policy == CampaignPolicy.Dynamic && held.Count > 0)
        {
            yield return $"What is held back from {Names(held)} is for the higher tiers' demand, in this {Period} and "
                + $"until deliveries catch up. Plan again next {Period}, since it is let go as they are served.";
        }
    }

    private IEnumerable<string> SetAsideDoses()
    {
        var setAside = Usable - plan.SecondDosesDue - Room;
        if (Course.HasSecondDose && setAside > 0)
        {
            var share = outlook.SetAside!.DeliveredShare;
            var caution = share < 1 ? $", allowing for only {ValueFormat.Percent(share)} of later deliveries" : "";
            yield return $"Of the {Count(InHand)} doses in hand with this {Period}'s delivery, {Count(setAside)} are "
                + $"set aside for coming second doses{caution}.";
        }

        if (Start.Periods <= Course.Gap)
        {
            yield return $"No delivery is listed from {DayOf(Start.Periods)} on, so none is counted on for second "
                + "doses. If more will come, add them to `deliveries`.";
        }
    }

    private IEnumerable<string> UncountedTiers()
    {
        foreach (var tier in Tiers.Except(OpenTiers))
        {
            yield return $"The tier {NameOf(tier)} opens on {DayOf(outlook.Tiers[tier].Opens)}.";
        }

        var uncounted = OpenTiers.FindAll(tier => Start.Tiers[tier].Forecast is null);
        if (uncounted.Count > 0)
        {
            var waiting = Ledger.Periods > 0 ? ", and all who were due by now are taken to be waiting" : "";
            yield return $"There are no counts to go on for {Names(uncounted)}, "
                + $"so the study's own figures stand{waiting}.";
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
        if (double.IsNaN(scenario[inputs.DemandNoise]) && Ledger.HasCounts)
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
