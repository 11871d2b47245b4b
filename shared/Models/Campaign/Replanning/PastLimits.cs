using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Campaign.Replanning;

/// <summary>
/// Finds the past periods in which a tier may have wanted more than it was given: it was closed, some of it was turned
/// away, the doses ran out, or it was held back. No log records the last two, so they are read from the stock.
/// </summary>
internal sealed class PastLimits
{
    // Less than this share of a period's first doses, spread over the clinics, is as good as none.
    private const double EmptyShare = 0.02;

    // A period that ends with less than this share of what higher tiers took in it has ended on their reserve.
    private const double ReserveShare = 0.5;

    // Tiers move together, so one that falls to this share of its place beside those above it has been cut back.
    private const double CutShare = 0.5;

    // A fall of fewer standard deviations of a Poisson count may be chance.
    private const double FallInDeviations = 3;

    // A reserve is kept for higher tiers' demand over at most this many weeks, with this much to spare.
    private const double WeeksOfReserve = 12;
    private const double ReserveOverNeed = 1.5;

    private readonly CampaignInputs inputs;
    private readonly Ledger ledger;
    private readonly LiveScenario scenario;
    private readonly DoseCourse course;

    // For every period, past and coming: what a planner could have counted on beforehand.
    private readonly double[] countedOn;

    // For each past period, the room for first doses that it left unused. Infinite if the logs cannot say.
    private readonly double[] spare;

    public PastLimits(CampaignInputs inputs, Ledger ledger, LiveScenario scenario)
    {
        this.inputs = inputs;
        this.ledger = ledger;
        this.scenario = scenario;
        course = inputs.Ledger.CourseFor(scenario);
        var usual = scenario[inputs.DeliveredShare];
        var share = course.HasSecondDose ? SetAside.Of(inputs, course, scenario).DeliveredShare : usual;
        var ofUsual = usual > 0 ? share / usual : 1;
        countedOn =
        [
            .. ledger.Total.Received.Select(doses => doses * ofUsual),
            .. scenario.Deliveries.Select((doses, ahead) => doses * (ahead == 0 ? ofUsual : share)),
        ];
        spare = [.. Balances().Select(SpareAfter)];
    }

    public bool[] Of(int tier)
    {
        var account = ledger.Groups[tier];
        var countsTurnedAway = false;
        var limited = new bool[ledger.Periods];
        var isOpen = false;
        int? lastFree = null;
        for (var period = 0; period < limited.Length; period++)
        {
            isOpen |= period + 1 >= scenario[inputs.Tiers[tier].Opens] && account.First[period] > 0;
            countsTurnedAway |= account.TurnedAway[period] > 0;

            // Once those turned away are counted, a period that served some and refused none met its demand.
            var isKnownFree = countsTurnedAway && account.First[period] > 0;
            limited[period] =
                !isOpen
                || account.TurnedAway[period] > 0
                || (!isKnownFree && (RanOut(period) || WasHeldBack(tier, period, lastFree)));
            lastFree = limited[period] ? lastFree : period;
        }

        return limited;
    }

    // A count of the stock shows by how much the logs have drifted, which is taken to have happened evenly.
    private IEnumerable<double> Balances()
    {
        var balances = ledger.Total.Balances(course);
        var counted = ledger.IsCurrent ? scenario[inputs.StockNow] : double.NaN;
        var drift = double.IsNaN(counted) ? 0 : counted - balances.LastOrDefault();
        return balances.Select(
            (balance, period) =>
                ledger.HasReceived ? balance + (drift * (period + 1) / balances.Length) : double.PositiveInfinity
        );
    }

    private double SpareAfter(double balance, int period)
    {
        var falling = new double[course.Gap + 1];
        for (var ahead = Math.Max(1, course.Gap - period); ahead <= course.Gap; ahead++)
        {
            falling[ahead] = course.Uptake * ledger.Total.First[period + ahead - course.Gap];
        }

        // The period's own delivery is in the balance already.
        return course.Room(balance - countedOn[period], countedOn.AsSpan(period), falling);
    }

    private bool RanOut(int period) => spare[period] <= EmptyShare * ledger.Total.First[period];

    private bool WasHeldBack(int tier, int period, int? lastFree)
    {
        var higher = ServedAbove(tier, period);
        if (spare[period] < ReserveShare * higher)
        {
            return true;
        }

        if (tier == 0 || lastFree is not { } free)
        {
            return false;
        }

        var first = ledger.Groups[tier].First;
        var higherThen = ServedAbove(tier, free);
        var expected = first[free] * (higherThen > 0 ? Math.Min(1, higher / higherThen) : 1);
        var isCut =
            first[period] < CutShare * expected && expected - first[period] > FallInDeviations * Math.Sqrt(expected);
        return isCut && (first[period] == 0 || spare[period] < higher + (ReserveOverNeed * NeedAbove(tier, period)));
    }

    private double ServedAbove(int tier, int period)
    {
        var served = 0.0;
        for (var higher = 0; higher < tier; higher++)
        {
            served += ledger.Groups[higher].First[period];
        }

        return served;
    }

    // The most by which higher tiers would outrun later deliveries at that period's pace, with those yet to open.
    private double NeedAbove(int tier, int period)
    {
        var unopened = inputs.Tiers.Take(tier).Where(higher => scenario[higher.Opens] > period + 1);
        var shortfall = unopened.Sum(higher => scenario[higher.People] * scenario[higher.Uptake]);
        var dosesEach = course.HasSecondDose ? 1 + course.Uptake : 1;
        var pace = ServedAbove(tier, period);
        var most = 0.0;
        foreach (var doses in countedOn.Skip(period + 1).Take((int)(WeeksOfReserve / Schedule.WeeksIn(ledger.Period))))
        {
            shortfall += pace - (course.Usable(doses) / dosesEach);
            most = Math.Max(most, shortfall);
        }

        return most;
    }
}
