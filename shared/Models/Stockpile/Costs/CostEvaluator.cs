using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile.Costs;

/// <summary>Adds the yearly outputs to those of one outage, which it gets from the kernels like any caller.</summary>
internal sealed class CostEvaluator : IEvaluator
{
    private readonly StockpileEvaluator outage = new();
    private readonly Dictionary<int, ModelBatch> copies = [];
    private double[] lots = [];
    private double[] lowerCosts = [];

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        outage.Evaluate(batch, cancellation);
        if (batch[AnnualShortageProbability] is { } annualRisks)
        {
            var risks = Values(ShortageProbability, batch, cancellation);
            for (var row = 0; row < batch.Count; row++)
            {
                annualRisks[row] = ChanceOfAny(batch[OutagesPerYear][row] * risks[row]);
            }
        }

        if (batch[ExpiredDosesPerYear] is { } expired)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                var costs = StockCosts.Of(batch, row);
                var applies = batch.Problems[row] is null && !double.IsNaN(costs.ShelfLife);
                expired[row] = applies ? costs.ExpiredPerYear(batch[Stock][row]) : double.NaN;
            }
        }

        if (batch[ExpectedAnnualCost] is { } annualCosts)
        {
            var unmet = Values(ExpectedUnmetDoses, batch, cancellation);
            for (var row = 0; row < batch.Count; row++)
            {
                annualCosts[row] = StockCosts.Of(batch, row).Annual(batch[Stock][row], unmet[row]);
            }
        }

        if (batch[CheapestStockpile] is not null || batch[CheapestAnnualCost] is not null)
        {
            FindLotsAboveCheapest(batch, cancellation);
            WriteCheapest(batch, cancellation);
        }
    }

    // 1 − e^(−mean), written so that a tiny mean keeps its digits.
    private static double ChanceOfAny(double mean)
    {
        var halfTanh = Math.Tanh(mean / 2);
        return 2 * halfTanh / (1 + halfTanh);
    }

    // The cost stops falling where the risk equals the cost of one more dose over the loss that it may spare, or else
    // where doses begin to expire. So the first is sought as if doses kept.
    private void FindLotsAboveCheapest(ModelBatch batch, CancellationToken cancellation)
    {
        if (lots.Length < batch.Count)
        {
            lots = new double[batch.Count];
            lowerCosts = new double[batch.Count];
        }

        var search = Copy(batch, RequiredStockpile);
        search.Fix(ShelfLifeDays, double.NaN);
        for (var row = 0; row < batch.Count; row++)
        {
            // No stock is worth holding where a dose costs more than a certain shortage of it would.
            var costs = StockCosts.Of(batch, row);
            var isWorthHolding = costs.OfRotatedDose < costs.LossPerUnmetDose;
            var breakEven = Math.Max(costs.OfRotatedDose / costs.LossPerUnmetDose, StockCosts.NegligibleRisk);
            search[MaxRisk][row] = isWorthHolding ? breakEven : double.NaN;
        }

        outage.Evaluate(search, cancellation);
        for (var row = 0; row < batch.Count; row++)
        {
            var step = batch[StockpileStep][row];
            var stock = double.IsNaN(search[MaxRisk][row]) ? 0 : search[RequiredStockpile]![row];
            lots[row] = Math.Min(Math.Round(stock / step), Math.Ceiling(StockCosts.Of(batch, row).Rotated / step));
        }
    }

    // The least cost lies within the last lot, so the cheapest multiple of the step is one of its two ends.
    private void WriteCheapest(ModelBatch batch, CancellationToken cancellation)
    {
        var trial = Copy(batch, ExpectedUnmetDoses);
        double Stocked(int row, int lotsLess) => Math.Max(0, lots[row] - lotsLess) * batch[StockpileStep][row];
        double Cost(int row) => StockCosts.Of(batch, row).Annual(trial[Stock][row], trial[ExpectedUnmetDoses]![row]);

        void Try(int lotsLess)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                trial[Stock][row] = Stocked(row, lotsLess);
            }

            outage.Evaluate(trial, cancellation);
        }

        Try(lotsLess: 1);
        for (var row = 0; row < batch.Count; row++)
        {
            lowerCosts[row] = Cost(row);
        }

        Try(lotsLess: 0);
        for (var row = 0; row < batch.Count; row++)
        {
            var upperCost = Cost(row);
            var cheapest = Stocked(row, lotsLess: upperCost < lowerCosts[row] ? 0 : 1);
            batch.Set(CheapestStockpile, row, double.IsNaN(upperCost) ? double.NaN : cheapest);
            batch.Set(CheapestAnnualCost, row, Math.Min(upperCost, lowerCosts[row]));
        }
    }

    // An output of one outage, computed apart if the study did not ask for it.
    private double[] Values(Output output, ModelBatch batch, CancellationToken cancellation)
    {
        if (batch[output] is { } known)
        {
            return known;
        }

        var copy = Copy(batch, output);
        outage.Evaluate(copy, cancellation);
        return copy[output]!;
    }

    // The same scenarios in a batch that wants one output, and whose inputs may be changed.
    private ModelBatch Copy(ModelBatch batch, Output wanted)
    {
        if (!copies.TryGetValue(wanted.Index, out var copy) || copy.Capacity < batch.Count)
        {
            copy = new(StockpileDeclaration.Instance.Example, [wanted], batch.Count);
            copies[wanted.Index] = copy;
        }

        copy.Count = batch.Count;
        foreach (var input in All)
        {
            copy.Vary(input, batch[input].AsSpan(0, batch.Count));
        }

        return copy;
    }
}
