using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>How long a stock takes to find, fitted to every kind of outage with and without noise in demand.</summary>
internal static class StockTimes
{
    // These multiply the plain times. A gamma outage needs the incomplete gamma function at every node.
    private const double OfGamma = 2;
    private const double OfFixedRule = 3;
    private const double OfAdaptiveRule = 65;

    // About where LaneRisk gives up its fixed rules: the days that noise adds, over the spread of the outage.
    private const double MostRoughness = 0.2;

    private static readonly PlanningTimes Plain = new(Advise: 1.5e-6, Appraise: 2.5e-7);

    public static PlanningTimes Of(Draws few) =>
        Plain
        * Math.Max(1, Vaccine.Of(few).Suppliers.Count)
        * Enumerable.Range(0, few.Count).Average(draw => FactorOf(few, draw));

    private static double FactorOf(Draws few, int draw)
    {
        var outage = (OutageDistribution)few[Distribution][draw];
        var ofOutage = outage == OutageDistribution.Gamma ? OfGamma : 1;
        if (outage == OutageDistribution.Fixed || !(few[DailyPeopleSd][draw] > 0))
        {
            return ofOutage;
        }

        var meanDays = few[OutageMeanDays][draw];
        var daysOfNoise = few[DailyPeopleSd][draw] / few[DailyPeople][draw] * Math.Sqrt(meanDays);
        var spread = outage == OutageDistribution.Exponential ? meanDays : few[OutageSdDays][draw];
        return ofOutage * (daysOfNoise > MostRoughness * spread ? OfAdaptiveRule : OfFixedRule);
    }
}
