using VaxPlan.Models.Stockpile.Costs;

namespace VaxPlan.Models.Stockpile;

/// <summary>Cuts a batch where its vaccine changes, so that all beneath it has one vaccine's tables to mind.</summary>
internal sealed class VaccineEvaluator(Vaccines vaccines) : IEvaluator
{
    private readonly CostEvaluator costs = new();
    private readonly BatchVariants variants = new();

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        var from = 0;
        while (from < batch.Count)
        {
            var vaccine = vaccines[batch.Labels[from]];
            var to = vaccines.AreAlike ? batch.Count : EndOfRun(batch, from, vaccine);
            if (to - from == batch.Count)
            {
                costs.Evaluate(batch, vaccine, cancellation);
            }
            else
            {
                EvaluateRows(batch, from, to - from, vaccine, cancellation);
            }

            from = to;
        }
    }

    private int EndOfRun(ModelBatch batch, int from, Vaccine vaccine)
    {
        var labels = batch.Labels;
        var to = from + 1;
        while (to < batch.Count && (ReferenceEquals(labels[to], labels[to - 1]) || vaccines[labels[to]] == vaccine))
        {
            to++;
        }

        return to;
    }

    private void EvaluateRows(ModelBatch batch, int from, int count, Vaccine vaccine, CancellationToken cancellation)
    {
        Output[] wanted = [.. StockpileOutputs.Every.Where(output => batch[output] is not null)];
        var part = variants.OfRows(batch, from, count, wanted);
        costs.Evaluate(part, vaccine, cancellation);
        Array.Copy(part.Problems, 0, batch.Problems, from, count);
        foreach (var output in wanted)
        {
            Array.Copy(part[output]!, 0, batch[output]!, from, count);
        }
    }
}
