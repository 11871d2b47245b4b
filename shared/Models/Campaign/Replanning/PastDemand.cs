using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Forecasting;
using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Campaign.Replanning;

/// <summary>What the ledger says of each tier's demand, for the forecast and the simulation.</summary>
internal sealed class PastDemand(CampaignInputs inputs, Ledger ledger, LiveScenario scenario)
{
    // A forecast from next to nothing can be far wider, and its mean would then be all tail.
    private const double WidestFirstStep = 1;

    private const double LowPercentile = 0.1;

    // As far as the forecast has been tested.
    private const double WeeksOfForecast = 4;

    // Italy's campaigns fell by 13 to 34% a week in the ten weeks after their peaks.
    private const double SteepestWeeklyFall = 0.25;

    private const int Halvings = 20;

    public DemandHistory[] Histories()
    {
        var limits = new PastLimits(inputs, ledger, scenario);
        return
        [
            .. ledger.Groups.Select(
                (account, tier) =>
                    new DemandHistory(account.Counted)
                    {
                        TurnedAway = account.TurnedAway,
                        Limited = limits.Of(tier),
                        ReturnShare = scenario[inputs.ReturnShare],
                        People = CeilingOf(tier),
                        Expected = ExpectedNow(inputs.Tiers[tier]),
                    }
            ),
        ];
    }

    /// <param name="step">The study's own noise in one period. Null takes the forecast's.</param>
    public TierStart[] Starts(double? step)
    {
        // With no ceiling, since each simulated run finds out for itself when the people run out.
        var forecasts = DemandForecast.Of([.. Histories().Select(each => each with { People = null })], ledger.Period);
        return [.. forecasts.Select((forecast, tier) => StartOf(tier, forecast, step))];
    }

    /// <summary>The most first doses that a tier can ever take. An uptake above 1 is a surge beyond its size.</summary>
    public double CeilingOf(int tier) =>
        scenario[inputs.Tiers[tier].People] * Math.Max(1, scenario[inputs.Tiers[tier].Uptake]);

    // The spread of the first period's forecast, less the part that a Poisson count will add again.
    private static double FirstStepOf(GroupForecast forecast)
    {
        var (low, median) = (forecast.In(0).Quantile(LowPercentile), forecast.In(0).Quantile(0.5));
        var spread = Math.Log((1 + median) / (1 + low)) / StandardNormal.InverseTail(LowPercentile);
        var lasting = Math.Sqrt(Math.Max(0, (spread * spread) - (1 / (1 + median))));
        return Math.Max(forecast.StepSd, Math.Min(lasting, WidestFirstStep));
    }

    private double ExpectedNow(TierInputs tier)
    {
        var periods = ledger.Periods + Math.Max(1, scenario.Deliveries.Count);
        return Schedule.Due(scenario[tier.People] * scenario[tier.Uptake], scenario[tier.Pace], periods)[
            ledger.Periods
        ];
    }

    // A forecast levels off, but campaigns end. Past its reach, demand falls at whatever steady rate brings its total
    // down to the study's own. Counts that have outrun that total are believed, and then it falls as fast as it may.
    private void Taper(double[] path, double stillToCome)
    {
        var weeks = Schedule.WeeksIn(ledger.Period);
        var reach = (int)Math.Ceiling(WeeksOfForecast / weeks);
        double Tapered(int ahead, double fall) =>
            path[ahead] * Math.Pow(1 - fall, weeks * Math.Max(0, ahead + 1 - reach));
        double Total(double fall) => Enumerable.Range(0, path.Length).Sum(ahead => Tapered(ahead, fall));

        var (gentle, steep) = (0.0, SteepestWeeklyFall);
        for (var halving = 0; halving < Halvings && Total(gentle) > stillToCome; halving++)
        {
            var middle = (gentle + steep) / 2;
            (gentle, steep) = Total(middle) > stillToCome ? (middle, steep) : (gentle, middle);
        }

        for (var ahead = reach; ahead < path.Length; ahead++)
        {
            path[ahead] = Tapered(ahead, gentle);
        }
    }

    private TierStart StartOf(int tier, GroupForecast forecast, double? step)
    {
        var account = ledger.Groups[tier];
        var (served, turnedAway) = (account.First.Sum(), account.TurnedAway.Sum());
        TierStart start = new(step ?? forecast.StepSd) { First = account.First, WasTurnedAway = turnedAway > 0 };
        var hasOpened = scenario[inputs.Tiers[tier].Opens] <= ledger.Periods && served + turnedAway > 0;
        if (!hasOpened)
        {
            return start;
        }

        var returnShare = scenario[inputs.ReturnShare];
        var unserved = Math.Floor(Math.Max(0, CeilingOf(tier) - served));
        var returning = Math.Min(unserved, Math.Round(forecast.Returning));

        // The noise has a mean of 1, so its median is lower. This puts the first period's median on the forecast's.
        var firstStep = step ?? FirstStepOf(forecast);
        var meanOverMedian = Math.Exp(firstStep * firstStep / 2);
        double[] medians = [.. scenario.Deliveries.Select((_, ahead) => forecast.In(ahead).Quantile(0.5))];
        medians[0] = Math.Max(0, medians[0] - forecast.Returning);
        var lost = Math.Min(unserved, (1 - returnShare) * turnedAway);
        var demand = scenario[inputs.Tiers[tier].People] * scenario[inputs.Tiers[tier].Uptake];
        Taper(medians, stillToCome: demand - served - lost - returning);
        return start with
        {
            FirstStep = firstStep,
            Lost = lost,
            Returning = (long)returning,
            Forecast = [.. medians.Select(median => median * meanOverMedian)],
            PeopleLeft = unserved - returning,
        };
    }
}
