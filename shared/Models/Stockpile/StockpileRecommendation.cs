using VaxPlan.Models.Planning;

namespace VaxPlan.Models.Stockpile;

/// <summary>One stock for many draws, and its means over them. One is null when the draws lack what it needs.</summary>
public sealed record StockpileRecommendation
{
    /// <summary>
    /// Null if some stock meets the goal. Otherwise why none does, such as a shelf life that is too short, and
    /// <see cref="Stockpile"/> only comes nearest.
    /// </summary>
    public string? WhyOutOfReach { get; init; }

    /// <summary>The doses to hold, a multiple of the step.</summary>
    public double Stockpile { get; init; }

    /// <summary>The lower end of a 95% interval for the stock that endless random draws would give.</summary>
    public double? LowestStockpile { get; init; }

    /// <summary>Its upper end; null if the draws are too few to bound it.</summary>
    public double? HighestStockpile { get; init; }

    /// <summary>The risk of a shortage in an outage.</summary>
    public double ShortageProbability { get; init; }

    /// <summary>The shortfall at the low point, in doses, counting no shortage as 0.</summary>
    public double ExpectedUnmetDoses { get; init; }

    /// <summary>The stock times the price.</summary>
    public double? StockpileCost { get; init; }

    /// <summary>The probability of at least one shortage in a year.</summary>
    public double? AnnualShortageProbability { get; init; }

    /// <summary>Doses that expire each year.</summary>
    public double? ExpiredDosesPerYear { get; init; }

    /// <summary>The yearly cost of holding, expiry and shortage.</summary>
    public double? ExpectedAnnualCost { get; init; }

    /// <summary>Draws whose inputs are impossible together. The stock and the means cover only the others.</summary>
    public int ImpossibleDraws { get; init; }

    internal static StockpileRecommendation Of(Advice advice, SiftedDraws draws)
    {
        var expected = advice.Plan.Expected;
        double? Optional(Output output) => expected.TryGetValue(output, out var mean) ? mean : null;

        return new()
        {
            WhyOutOfReach = advice.WhyOutOfReach,
            Stockpile = advice.Plan.Settings[StockpileInputs.Stock],
            LowestStockpile = advice.Interval?.Low,
            HighestStockpile = advice.Interval?.High,
            ShortageProbability = expected[StockpileOutputs.ShortageProbability],
            ExpectedUnmetDoses = expected[StockpileOutputs.ExpectedUnmetDoses],
            StockpileCost = Optional(StockpileOutputs.StockpileCost),
            AnnualShortageProbability = Optional(StockpileOutputs.AnnualShortageProbability),
            ExpiredDosesPerYear = Optional(StockpileOutputs.ExpiredDosesPerYear),
            ExpectedAnnualCost = Optional(StockpileOutputs.ExpectedAnnualCost),
            ImpossibleDraws = draws.Impossible,
        };
    }
}
