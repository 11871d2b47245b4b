using VaxPlan.Models.Declaration;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile.Suppliers;

/// <summary>
/// The outputs of one outage, when it is not known whose it will be: each supplier's, weighted by how often it fails.
/// </summary>
internal sealed class SupplierEvaluator
{
    private static readonly Output[] Averaged =
    [
        ShortageProbability,
        ExpectedMinimumSupply,
        ExpectedUnmetDoses,
        LowPointDay,
        RampDeficit,
        PublishedMinimumSupply,
        PublishedShortageProbability,
    ];

    // These are the same whoever fails, but for the paper's stock, which is left empty unless there is one supplier.
    private static readonly Output[] Copied = [StockpileCost, MostUsableStockpile, PublishedRequiredStockpile];

    private readonly StockpileEvaluator kernels = new();
    private readonly StockpileEvaluator kernelsOfPart = new() { IsOfSupplier = true };
    private readonly BatchVariants variants = new();
    private RequiredWithSuppliers? required;

    public void Evaluate(ModelBatch batch, Vaccine vaccine, CancellationToken cancellation)
    {
        if (vaccine.Suppliers.Count == 0)
        {
            kernels.Evaluate(batch, cancellation);
            return;
        }

        Output[] wanted = [.. Averaged.Concat(Copied).Where(output => batch[output] is not null)];
        batch.Problems.AsSpan(0, batch.Count).Clear();
        foreach (var (position, supplier) in vaccine.Suppliers.Index())
        {
            var failure = OfFailure(batch, supplier, wanted, cancellation);
            foreach (var output in wanted)
            {
                if (Array.IndexOf(Copied, output) >= 0)
                {
                    Array.Copy(failure[output]!, batch[output]!, batch.Count);
                }
                else
                {
                    AddWeighted(batch, failure[output]!, batch[output]!, vaccine, position);
                }
            }

            for (var row = 0; row < batch.Count; row++)
            {
                batch.Problems[row] ??= failure.Problems[row];
            }
        }

        if (vaccine.Suppliers.Count > 1)
        {
            batch[PublishedRequiredStockpile]?.AsSpan(0, batch.Count).Fill(double.NaN);
        }

        if ((batch[RequiredStockpile] ?? batch[RequiredCost] ?? batch[ShelfLifeSuffices]) is not null)
        {
            (required ??= new(this)).Write(batch, vaccine, cancellation);
        }

        for (var row = 0; row < batch.Count; row++)
        {
            if (batch.Problems[row] is { } problem)
            {
                batch.Reject(row, problem);
            }
        }
    }

    /// <summary>The outputs if this supplier fails, until the next call that wants the same ones.</summary>
    public ModelBatch OfFailure(ModelBatch batch, Supplier supplier, Output[] wanted, CancellationToken cancellation)
    {
        var failure = variants.Of(batch, wanted);
        foreach (var (input, value) in supplier.OwnValues)
        {
            failure.Fix(input, value);
        }

        (supplier.Share < 1 ? kernelsOfPart : kernels).Evaluate(failure, cancellation);
        return failure;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddWeighted(ModelBatch batch, double[] values, double[] sums, Vaccine vaccine, int position)
    {
        var supplier = vaccine.Suppliers[position];
        var rates = batch[OutagesPerYear];
        var weight = vaccine.ChanceOf(supplier, rates[0]);
        for (var row = 0; row < batch.Count; row++)
        {
            weight = vaccine.TakesRateFromInput ? vaccine.ChanceOf(supplier, rates[row]) : weight;
            sums[row] = (position == 0 ? 0 : sums[row]) + (weight * values[row]);
        }
    }
}
