using VaxPlan.Models.Planning;
using VaxPlan.Models.Stockpile.Costs;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>The mean risk and mean yearly cost of any number of lots, bought on top of the stock in hand.</summary>
internal sealed class StockSearch
{
    // The difference between the costs of two lots this large, as a share of the stock, keeps four of their eight
    // digits. For smaller lots the slope in the middle of the lot is nearer the truth.
    private const double CoarseLot = 1e-4;

    // A risk within this share of the least is as good as that.
    private const double NearlyLeast = 0.01;

    private readonly StockEvaluators evaluators;
    private readonly Vaccine vaccine;
    private readonly DrawnInput inHand;
    private readonly double[] dailyUses;
    private readonly Dictionary<long, double> costs = [];

    /// <param name="evaluators">The thread's own.</param>
    /// <param name="draws">Possible ones, with one lot size.</param>
    /// <param name="guess">Doses to buy that are near the answer, if such are known.</param>
    public StockSearch(StockEvaluators evaluators, Draws draws, double? guess = null)
    {
        this.evaluators = evaluators;
        Draws = draws;
        Step = draws[StockpileStep].Constant;
        vaccine = Vaccine.Of(draws);
        inHand = vaccine.InHand(draws);
        InHand = inHand.Values is { } held ? draws.Mean(held) : inHand.Constant;
        dailyUses = RoutineUse.In(draws);
        var failures = vaccine.Suppliers.Select(supplier => supplier.Failing(draws)).DefaultIfEmpty(draws);
        UsualStock =
            draws.Mean(dailyUses) * failures.Max(each => each.Mean(OutageMeanDays) + (each.Mean(RampDays) / 2));

        var lastLot = (long)Math.Min(1L << 52, (Stock.Range.Max - InHand) / Step);
        var firstLot = (long)Math.Max(1, Math.Min((guess > 0 ? guess.Value : UsualStock) / Step, lastLot));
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

    /// <summary>The mean stock that counts before anything is bought.</summary>
    public double InHand { get; }

    /// <summary>About what an ordinary outage uses up: a scale for the search and the charts.</summary>
    public double UsualStock { get; }

    /// <summary>The mean probability of a shortage.</summary>
    public FallingCurve Risk { get; }

    /// <summary>How much the next lot would lower the mean yearly cost, for each of its doses.</summary>
    public FallingCurve Saving { get; }

    /// <summary>Whether the shelf life ends the fall of the risk, and not the largest stock allowed.</summary>
    public bool IsBoundByShelfLife => Draws.Mean(ShelfLife.MostUsable(Draws)) <= InHand + (Risk.Last * Step);

    /// <summary>The least mean risk that any stock gives.</summary>
    public double LeastRisk => Risk[Risk.Last];

    /// <summary>The draws once so many doses are bought.</summary>
    public Draws After(double bought) =>
        inHand.Values is { } held
            ? Draws.With(Stock, Array.ConvertAll(held, doses => doses + bought))
            : Draws.With(Stock, inHand.Constant + bought);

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
        return (long)Math.Ceiling(Math.Max(0, (isCertain ? mostUsable[0] : Draws.Mean(mostUsable)) - InHand) / Step);
    }

    /// <summary>The mean yearly cost.</summary>
    public double Cost(long lots)
    {
        if (!costs.TryGetValue(lots, out var cost))
        {
            cost = Draws.Mean(evaluators.Cost.Evaluate(After(lots * Step))[0]);
            costs.Add(lots, cost);
        }

        return cost;
    }

    /// <summary>Each draw's probability of a shortage, until the next evaluation.</summary>
    public double[] Risks(double bought) => evaluators.Risk.Evaluate(After(bought))[0];

    /// <summary>What a dose in the middle of the next lot saves in each draw, until the next evaluation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] NetSavings(long lots)
    {
        var bought = (lots + 0.5) * Step;
        var values = Risks(bought);
        var price = Draws[PricePerDose];
        var holding = Draws[HoldingCostRate];
        var outages = Draws[OutagesPerYear];
        var loss = Draws[ShortageCostPerDose];
        var life = Draws[ShelfLifeDays];
        for (var draw = 0; draw < Draws.Count; draw++)
        {
            var lossPerDose = vaccine.Rate(outages[draw]) * loss[draw];
            var drawn = new StockCosts(price[draw], holding[draw], lossPerDose, dailyUses[draw], life[draw]);
            values[draw] = drawn.NetSaving(inHand[draw] + bought, values[draw]);
        }

        return values;
    }
}
