using VaxPlan.Models.Campaign.Replanning;
using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Campaign;

/// <summary>
/// Where a campaign stands when its first simulated period begins. With no ledger, that is its very first. Simulated
/// periods are counted from 0 there, while inputs and outputs count from 1 at the ledger's first.
/// </summary>
internal sealed class Start
{
    /// <param name="scenario">A planner's knowledge, or a scenario's own values.</param>
    public Start(CampaignModel model, Ledger? ledger, LiveScenario scenario)
    {
        var inputs = model.In;
        Ledger = ledger;
        Planned = scenario.Deliveries;
        Course = inputs.Ledger.CourseFor(scenario);
        var counted = ledger is { IsCurrent: false } ? double.NaN : scenario[inputs.StockNow];
        IsStockCounted = !double.IsNaN(counted);
        Stock = (long)(IsStockCounted ? counted : ledger?.Total.Stock(Course) ?? 0);

        var weekly = scenario[inputs.DemandNoise];
        double? step = double.IsNaN(weekly) ? null : weekly * Math.Sqrt(Schedule.WeeksIn(model.Period));
        Tiers = ledger is { HasCounts: true }
            ? new PastDemand(inputs, ledger, scenario).Starts(step)
            : [.. inputs.Tiers.Select(_ => new TierStart(step ?? 0))];
    }

    public Ledger? Ledger { get; }

    public int PastPeriods => Ledger?.Periods ?? 0;

    /// <summary>The deliveries from here on.</summary>
    public IReadOnlyList<double> Planned { get; }

    public int Periods => Planned.Count;

    public DoseCourse Course { get; }

    /// <summary>Before the first of those deliveries.</summary>
    public long Stock { get; }

    public bool IsStockCounted { get; }

    public TierStart[] Tiers { get; }

    /// <summary>Whether the first delivery is in hand, so that no shortfall touches it.</summary>
    public bool HasFirstDelivery => Ledger is not null;

    /// <summary>The simulated period that an input names. One that has passed is the first.</summary>
    public int PeriodOf(double input) => Math.Max(0, (int)input - 1 - PastPeriods);

    /// <summary>The deliveries when this share of the plan arrives.</summary>
    public long[] Delivered(double share)
    {
        var delivered = Schedule.Delivered(Planned, share);
        if (HasFirstDelivery)
        {
            delivered[0] = (long)Planned[0];
        }

        return delivered;
    }

    /// <summary>A tier's expected newcomers in each simulated period.</summary>
    /// <param name="tier">Counted from 0.</param>
    /// <param name="due">The study's own figures, for past periods too. They stand until the tier has counts.</param>
    public double[] StillDue(int tier, double[] due)
    {
        if (Tiers[tier].Forecast is { } forecast)
        {
            return forecast;
        }

        if (PastPeriods == 0)
        {
            return due;
        }

        // Those who were due have been waiting, but for a few who were served before the tier opened.
        var rest = due[PastPeriods..];
        rest[0] += due.Take(PastPeriods).Sum();
        var all = rest.Sum();
        var unserved = all > Tiers[tier].Served ? 1 - (Tiers[tier].Served / all) : 0;
        return Array.ConvertAll(rest, people => people * unserved);
    }
}

/// <summary>Where one tier stands.</summary>
/// <param name="Step">The standard deviation of each period's lasting step in the log of its arrivals.</param>
internal sealed record TierStart(double Step)
{
    /// <summary>That of the first period's, which also holds the doubt about where demand is now.</summary>
    public double FirstStep { get; init; } = Step;

    /// <summary>First doses in each past period.</summary>
    public double[] First { get; init; } = [];

    public double Served => First.Sum();

    /// <summary>People who were turned away, and did not come back.</summary>
    public double Lost { get; init; }

    public bool WasTurnedAway { get; init; }

    /// <summary>Those turned away in the last period who come back in the first.</summary>
    public long Returning { get; init; }

    /// <summary>Expected newcomers in each period, until the people run out. Null if the counts say nothing.</summary>
    public double[]? Forecast { get; init; }

    /// <summary>The most newcomers that there can be. Only a forecast has such a ceiling.</summary>
    public double PeopleLeft { get; init; } = double.PositiveInfinity;

    public bool IsNoisy => FirstStep > 0;

    /// <summary>Of the log of its arrivals in a simulated period.</summary>
    public double VarianceBy(int period) => (FirstStep * FirstStep) + (period * Step * Step);
}
