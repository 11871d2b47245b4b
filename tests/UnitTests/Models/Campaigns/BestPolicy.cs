using VaxPlan.Models.Campaign;

namespace VaxPlan.UnitTests.Models.Campaigns;

/// <summary>
/// The best weighted fill rates there are, when everything is known and people come alone and once. It shares no code
/// with the model. Every tier needs its weight.
/// </summary>
internal sealed class BestPolicy(CampaignScenario scenario)
{
    // Time steps for each expected arrival. Midpoint steps this short are right to about 1e-5.
    private const int StepsPerArrival = 4;

    private readonly double[] weights = [.. scenario.Tiers.Select(tier => tier.Weight!.Value)];
    private readonly int mostStock = (int)scenario.Deliveries.Sum();

    /// <summary>Serving the tiers in order, with each period's demand known in advance and free of noise.</summary>
    public static double Hindsight(CampaignScenario scenario)
    {
        var periods = scenario.Deliveries.Count;
        var worth = 0.0;
        var servedAbove = 0.0;
        for (var tiers = 1; tiers <= scenario.Tiers.Count; tiers++)
        {
            var stock = 0.0;
            var served = 0.0;
            for (var period = 1; period <= periods; period++)
            {
                stock += Math.Floor(scenario.Deliveries[period - 1] * (scenario.DeliveredShare ?? 1));
                var demand = scenario.Tiers.Take(tiers).Sum(tier => PersonByPerson.Arriving(tier, period, periods));
                served += Math.Min(stock, demand);
                stock -= Math.Min(stock, demand);
            }

            worth += scenario.Tiers[tiers - 1].Weight!.Value * (served - servedAbove);
            servedAbove = served;
        }

        return worth / WeightedDemand(scenario);
    }

    /// <summary>Trying every set of levels, for each period and stock.</summary>
    public double OnceAPeriod() =>
        Solve(
            (rates, after) =>
                AllLevels(weights.Length)
                    .Select(levels => ValueOfLevels(levels, rates, after))
                    .Aggregate((best, next) => [.. best.Zip(next, Math.Max)])
        );

    /// <summary>Deciding afresh at each arrival, which no policy can beat.</summary>
    public double AtEachArrival() =>
        Solve(
            (rates, after) =>
            {
                var steps = 1 + (int)(StepsPerArrival * rates.Sum());
                var value = after;
                for (var step = 0; step < steps; step++)
                {
                    var midway = Advance(value, value, rates, 0.5 / steps);
                    value = Advance(value, midway, rates, 1.0 / steps);
                }

                return value;
            }
        );

    private static double WeightedDemand(CampaignScenario scenario) =>
        scenario.Tiers.Sum(tier => tier.Weight!.Value * PersonByPerson.DemandOf(tier));

    private double Solve(Func<double[], double[], double[]> stepBack)
    {
        var periods = scenario.Deliveries.Count;
        var value = new double[mostStock + 1];
        for (var period = periods; period >= 1; period--)
        {
            double[] rates = [.. scenario.Tiers.Select(tier => PersonByPerson.Arriving(tier, period, periods))];
            var isReleased = period >= scenario.ReleasePeriod;
            var start = isReleased ? ValueOfLevels(new int[rates.Length], rates, value) : stepBack(rates, value);
            value = start[(int)scenario.Deliveries[period - 1]..];
        }

        return value[0] / WeightedDemand(scenario);
    }

    private IEnumerable<int[]> AllLevels(int tiers) =>
        tiers == 1
            ?
            [
                [0],
            ]
            : AllLevels(tiers - 1)
                .SelectMany(above =>
                    Enumerable.Range(above[^1], mostStock + 1 - above[^1]).Select(level => (int[])[.. above, level])
                );

    private double[] Advance(double[] from, double[] slopeAt, double[] rates, double time)
    {
        var value = (double[])from.Clone();
        for (var tier = 0; tier < rates.Length; tier++)
        {
            for (var stock = 1; stock < value.Length; stock++)
            {
                var gain = weights[tier] + slopeAt[stock - 1] - slopeAt[stock];
                value[stock] += gain > 0 ? time * rates[tier] * gain : 0;
            }
        }

        return value;
    }

    // The mean, over the period's number of arrivals, of the value with that many to come.
    private double[] ValueOfLevels(int[] levels, double[] rates, double[] after)
    {
        var total = rates.Sum();
        var value = (double[])after.Clone();
        var mean = new double[after.Length];
        var logChance = -total;
        for (var arrivals = 1; arrivals < total + (7 * Math.Sqrt(total)) + 9; arrivals++)
        {
            var chance = Math.Exp(logChance);
            logChance += Math.Log(total / arrivals);
            for (var stock = value.Length - 1; stock >= 0; stock--)
            {
                mean[stock] += chance * value[stock];
                var gain = 0.0;
                for (var tier = 0; tier < rates.Length && stock > levels[tier]; tier++)
                {
                    gain += rates[tier] * (weights[tier] + value[stock - 1] - value[stock]);
                }

                value[stock] += total > 0 ? gain / total : 0;
            }
        }

        return mean;
    }
}
