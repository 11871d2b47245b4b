using VaxPlan.Models.Stockpile.Suppliers;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile.Costs;

/// <summary>Adds the yearly outputs, and those of the stock in hand, to those of one outage.</summary>
internal sealed class CostEvaluator
{
    private readonly SupplierEvaluator outage = new();
    private readonly BatchVariants variants = new();
    private double[] lots = [];
    private double[] lowerCosts = [];

    public void Evaluate(ModelBatch batch, Vaccine vaccine, CancellationToken cancellation)
    {
        outage.Evaluate(batch, vaccine, cancellation);
        if (batch[AnnualShortageProbability] is { } annualRisks)
        {
            var risks = Values(ShortageProbability, batch, vaccine, cancellation);
            for (var row = 0; row < batch.Count; row++)
            {
                annualRisks[row] = ChanceOfAny(vaccine.Rate(batch[OutagesPerYear][row]) * risks[row]);
            }
        }

        if (batch[ExpiredDosesPerYear] is { } expired)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                var costs = StockCosts.Of(batch, vaccine, row);
                var applies = batch.Problems[row] is null && !double.IsNaN(costs.ShelfLife);
                expired[row] = applies ? costs.ExpiredPerYear(batch[Stock][row]) : double.NaN;
            }
        }

        if (batch[ExpectedAnnualCost] is { } annualCosts)
        {
            var unmet = Values(ExpectedUnmetDoses, batch, vaccine, cancellation);
            for (var row = 0; row < batch.Count; row++)
            {
                annualCosts[row] = StockCosts.Of(batch, vaccine, row).Annual(batch[Stock][row], unmet[row]);
            }
        }

        if (batch[CheapestStockpile] is not null || batch[CheapestAnnualCost] is not null)
        {
            FindLotsAboveCheapest(batch, vaccine, cancellation);
            WriteCheapest(batch, vaccine, cancellation);
        }

        if ((batch[UsableStockToday] ?? batch[ShortageProbabilityToday] ?? batch[AnnualCostToday]) is not null)
        {
            WriteToday(batch, vaccine, cancellation);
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
    private void FindLotsAboveCheapest(ModelBatch batch, Vaccine vaccine, CancellationToken cancellation)
    {
        if (lots.Length < batch.Count)
        {
            lots = new double[batch.Count];
            lowerCosts = new double[batch.Count];
        }

        var search = variants.Of(batch, RequiredStockpile);
        search.Fix(ShelfLifeDays, double.NaN);
        var limits = search.Own(MaxRisk);
        for (var row = 0; row < batch.Count; row++)
        {
            // No stock is worth holding where a dose costs more than a certain shortage of it would.
            var costs = StockCosts.Of(batch, vaccine, row);
            var isWorthHolding = costs.OfRotatedDose < costs.LossPerUnmetDose;
            var breakEven = Math.Max(costs.OfRotatedDose / costs.LossPerUnmetDose, StockCosts.NegligibleRisk);
            limits[row] = isWorthHolding ? breakEven : double.NaN;
        }

        outage.Evaluate(search, vaccine, cancellation);
        for (var row = 0; row < batch.Count; row++)
        {
            var step = batch[StockpileStep][row];
            var stock = double.IsNaN(limits[row]) ? 0 : search[RequiredStockpile]![row];
            lots[row] = Math.Min(
                Math.Round(stock / step),
                Math.Ceiling(StockCosts.Of(batch, vaccine, row).Rotated / step)
            );
        }
    }

    // The least cost lies within the last lot, so the cheapest multiple of the step is one of its two ends.
    private void WriteCheapest(ModelBatch batch, Vaccine vaccine, CancellationToken cancellation)
    {
        var trial = variants.Of(batch, ExpectedUnmetDoses);
        var stocks = trial.Own(Stock);
        double Stocked(int row, int lotsLess) => Math.Max(0, lots[row] - lotsLess) * batch[StockpileStep][row];
        double Cost(int row) => StockCosts.Of(batch, vaccine, row).Annual(stocks[row], trial[ExpectedUnmetDoses]![row]);

        void Try(int lotsLess)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                stocks[row] = Stocked(row, lotsLess);
            }

            outage.Evaluate(trial, vaccine, cancellation);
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

    private void WriteToday(ModelBatch batch, Vaccine vaccine, CancellationToken cancellation)
    {
        var today = variants.Of(batch, ShortageProbability, ExpectedUnmetDoses);
        var held = today.Own(Stock);
        for (var row = 0; row < batch.Count; row++)
        {
            held[row] = batch.Problems[row] is null ? vaccine.InHand(batch, row) : double.NaN;
        }

        outage.Evaluate(today, vaccine, cancellation);
        for (var row = 0; row < batch.Count; row++)
        {
            var costs = StockCosts.Of(batch, vaccine, row);
            batch.Set(UsableStockToday, row, Math.Min(held[row], costs.Rotated));
            batch.Set(ShortageProbabilityToday, row, today[ShortageProbability]![row]);
            batch.Set(AnnualCostToday, row, costs.Annual(held[row], today[ExpectedUnmetDoses]![row]));
        }
    }

    // An output of one outage, computed apart if the study did not ask for it.
    private double[] Values(Output output, ModelBatch batch, Vaccine vaccine, CancellationToken cancellation)
    {
        if (batch[output] is { } known)
        {
            return known;
        }

        var variant = variants.Of(batch, output);
        outage.Evaluate(variant, vaccine, cancellation);
        return variant[output]!;
    }
}
