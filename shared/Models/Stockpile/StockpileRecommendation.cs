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

    /// <summary>The doses to hold: those in hand, and those to buy.</summary>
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

    /// <summary>The doses to buy on top of the stock in hand, a multiple of the step.</summary>
    public double PurchaseDoses { get; init; }

    /// <summary>What they cost, at the mean price.</summary>
    public double? PurchaseCost { get; init; }

    /// <summary>The risk of a shortage in an outage, if nothing is bought.</summary>
    public double? ShortageProbabilityToday { get; init; }

    /// <summary>The yearly cost if nothing is bought.</summary>
    public double? AnnualCostToday { get; init; }

    /// <summary>Doses in the lots that would expire before they are used, and are not counted.</summary>
    public double? ExpiringDoses { get; init; }

    /// <summary>The first day on which some of them may.</summary>
    public DateOnly? ExpiringFrom { get; init; }

    /// <summary>Why the figures may be wrong, such as suppliers' outages that would often overlap.</summary>
    public string? Warning { get; init; }

    /// <summary>The assumptions that move the plan by more than a tenth, in sentences. Null if none does.</summary>
    public string? LeansOn { get; init; }

    internal static StockpileRecommendation Of(
        Advice advice,
        SiftedDraws draws,
        Func<Advice, Draws, IEnumerable<string>> leansOn
    )
    {
        var expected = advice.Plan.Expected;
        static double? MeanOf(Plan? plan, Output output) =>
            plan?.Expected.TryGetValue(output, out var mean) == true ? mean : null;
        double? Optional(Output output) => MeanOf(advice.Plan, output);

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
            PurchaseDoses = advice.Purchase!.Doses,
            PurchaseCost = advice.Purchase.Cost,
            ShortageProbabilityToday = MeanOf(advice.Today, StockpileOutputs.ShortageProbability),
            AnnualCostToday = MeanOf(advice.Today, StockpileOutputs.ExpectedAnnualCost),
            ExpiringDoses = advice.Expiring?.Doses,
            ExpiringFrom = advice.Expiring?.From,
            Warning = TextOf(advice.Warnings),
            LeansOn = advice.MeetsGoal ? TextOf(leansOn(advice, draws.Possible)) : null,
        };
    }

    // One text and not a list, so that equal recommendations stay equal as records.
    private static string? TextOf(IEnumerable<string> sentences) =>
        string.Join(' ', sentences) is not "" and var text ? text : null;
}
