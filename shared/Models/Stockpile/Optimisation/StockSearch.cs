using VaxPlan.Models.Planning;
using VaxPlan.Models.Stockpile.Costs;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>The mean risk and mean yearly cost of any number of lots over one set of draws.</summary>
internal sealed class StockSearch
{
    // The difference between the costs of two lots this large, as a share of the stock, keeps four of their eight
    // digits. For smaller lots the slope in the middle of the lot is nearer the truth.
    private const double CoarseLot = 1e-4;

    // A risk within this share of the least is as good as that.
    private const double NearlyLeast = 0.01;

    private readonly StockEvaluators evaluators;
    private readonly Dictionary<long, double> costs = [];

    /// <param name="evaluators">The thread's own.</param>
    /// <param name="draws">Possible ones, with one lot size.</param>
    /// <param name="guess">A stock near the answer, if one is known.</param>
    public StockSearch(StockEvaluators evaluators, Draws draws, double? guess = null)
    {
        this.evaluators = evaluators;
        Draws = draws;
        Step = draws[StockpileStep].Constant;
        UsualStock = MeanDailyUse(draws) * (draws.Mean(OutageMeanDays) + (draws.Mean(RampDays) / 2));

        var lastLot = (long)Math.Min(1L << 52, Stock.Range.Max / Step);
        var firstLot = (long)Math.Clamp((guess > 0 ? guess.Value : UsualStock) / Step, 1, lastLot);
        var isCoarse = Step >= CoarseLot * UsualStock;
        Risk = new(lots => draws.Mean(Risks(lots * Step)), lastLot, firstLot);
        Saving = new(
            lots => isCoarse ? (Cost(lots) - Cost(lots + 1)) / Step : draws.Mean(NetSavings(lots)),
            lastLot,
            firstLot
        );
    }

    public Draws Draws { get; }

    public double Step { get; }

    /// <summary>About what an ordinary outage uses up: a scale for the search and the charts.</summary>
    public double UsualStock { get; }

    /// <summary>The mean probability of a shortage.</summary>
    public FallingCurve Risk { get; }

    /// <summary>How much the next lot would lower the mean yearly cost, for each of its doses.</summary>
    public FallingCurve Saving { get; }

    /// <summary>Whether the shelf life ends the fall of the risk, and not the largest stock allowed.</summary>
    public bool IsBoundByShelfLife => Draws.Mean(ShelfLife.MostUsable(Draws)) <= Risk.Last * Step;

    /// <summary>The least mean risk that any stock gives.</summary>
    public double LeastRisk => Risk[Risk.Last];

    public static double MeanDailyUse(Draws draws) => draws.Mean(ShelfLife.DailyUses(draws));

    /// <summary>For a limit on risk that is out of reach: the lots beyond which more would be of no real use.</summary>
    public long NearestLots(double tolerance)
    {
        if (!IsBoundByShelfLife)
        {
            return Risk.Last;
        }

        // The last of the fall is owed to a few draws with the longest life, and in all others the doses expire.
        var mostUsable = ShelfLife.MostUsable(Draws);
        var isCertain = mostUsable.Min() == mostUsable.Max();
        var nearlyLeast = LeastRisk + (NearlyLeast * Math.Min(LeastRisk, 1 - LeastRisk));
        if (!isCertain && Risk.NearFirstAtMost(nearlyLeast, tolerance) is { } lots and > 0)
        {
            return lots;
        }

        // Even where no stock lowers the risk, this one lessens the shortfall.
        return (long)Math.Ceiling((isCertain ? mostUsable[0] : Draws.Mean(mostUsable)) / Step);
    }

    /// <summary>The mean yearly cost.</summary>
    public double Cost(long lots)
    {
        if (!costs.TryGetValue(lots, out var cost))
        {
            cost = Draws.Mean(evaluators.Cost.Evaluate(Draws.With(Stock, lots * Step))[0]);
            costs.Add(lots, cost);
        }

        return cost;
    }

    /// <summary>Each draw's probability of a shortage, until the next evaluation.</summary>
    public double[] Risks(double stock) => evaluators.Risk.Evaluate(Draws.With(Stock, stock))[0];

    /// <summary>What a dose in the middle of the next lot saves in each draw, until the next evaluation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] NetSavings(long lots)
    {
        var stock = (lots + 0.5) * Step;
        var values = Risks(stock);
        var price = Draws[PricePerDose];
        var holding = Draws[HoldingCostRate];
        var outages = Draws[OutagesPerYear];
        var loss = Draws[ShortageCostPerDose];
        var doses = Draws[DosesPerPerson];
        var people = Draws[DailyPeople];
        var coverage = Draws[Coverage];
        var life = Draws[ShelfLifeDays];
        for (var draw = 0; draw < Draws.Count; draw++)
        {
            var use = doses[draw] * people[draw] * coverage[draw];
            var drawn = new StockCosts(price[draw], holding[draw], outages[draw] * loss[draw], use, life[draw]);
            values[draw] = drawn.NetSaving(stock, values[draw]);
        }

        return values;
    }
}
