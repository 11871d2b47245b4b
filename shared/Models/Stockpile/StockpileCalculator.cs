using VaxPlan.Models.Declaration;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>
/// How much stock outlasts a production outage?
/// After Jacobson, Sewell and Proano (2006), as applied by Lloyd.
/// </summary>
public static class StockpileCalculator
{
    /// <summary>Evaluates one scenario, to the same bits as a study does. Safe to call from any thread.</summary>
    /// <exception cref="ArgumentException">
    /// An input is missing or illegal, or the inputs are impossible together.
    /// </exception>
    public static StockpileResult Evaluate(StockpileScenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        var row = new SingleScenario(
            StockpileModel.Instance,
            (DosesPerPerson, scenario.DosesPerPerson),
            (DailyPeople, scenario.DailyPeople),
            (DailyPeopleSd, scenario.DailyPeopleSd),
            (Coverage, scenario.Coverage),
            (CapacityRatio, scenario.CapacityRatio),
            (RampDays, scenario.RampDays),
            (RampExponent, scenario.RampExponent),
            (InterruptedShare, scenario.InterruptedShare),
            (Distribution, (int)scenario.OutageDistribution),
            (OutageMeanDays, scenario.OutageMeanDays),
            (OutageSdDays, scenario.OutageSdDays),
            (Stock, scenario.Stockpile),
            (MaxRisk, scenario.MaxRisk),
            (StockpileStep, scenario.StockpileStep),
            (PricePerDose, scenario.PricePerDose)
        );
        return new()
        {
            ShortageProbability = row.Optional(ShortageProbability),
            ExpectedMinimumSupply = row.Optional(ExpectedMinimumSupply),
            ExpectedUnmetDoses = row.Optional(ExpectedUnmetDoses),
            StockpileCost = row.Optional(StockpileCost),
            RequiredStockpile = row.Optional(RequiredStockpile),
            RequiredCost = row.Optional(RequiredCost),
            LowPointDay = row[LowPointDay],
            RampDeficit = row[RampDeficit],
        };
    }
}
