using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile.Suppliers;

/// <summary>
/// The fewest lots whose mean risk over the suppliers is acceptable. They lie between the least and the most that one
/// supplier's failure needs. All rows narrow their brackets together, so that the kernels get whole vectors.
/// </summary>
internal sealed class RequiredWithSuppliers(SupplierEvaluator outage)
{
    // A weighted mean that equals the limit on paper can miss it by its rounding.
    private const double Rounding = 1e-13;

    // Keeps the logarithm finite. It is far below any limit.
    private const double LeastRisk = 1e-30;

    private readonly BatchVariants variants = new();
    private Bracket[] brackets = [];

    public void Write(ModelBatch batch, Vaccine vaccine, CancellationToken cancellation)
    {
        if (brackets.Length < batch.Count)
        {
            brackets = new Bracket[batch.Count];
        }

        // The search is made as if doses kept, since the risk stops falling where they expire.
        var trial = variants.Of(batch, ShortageProbability);
        trial.Fix(ShelfLifeDays, double.NaN);
        Enclose(trial, vaccine, cancellation);
        while (SetStocks(trial, row => brackets[row].Probe()))
        {
            outage.Evaluate(trial, vaccine, cancellation);
            for (var row = 0; row < batch.Count; row++)
            {
                brackets[row].Take(Excess(trial, row));
            }
        }

        // Where the stock would outlast its shelf life, it serves only if what can be used of it is enough.
        trial = variants.Of(batch, ShortageProbability);
        bool Expires(int row) => brackets[row].Meets * batch[StockpileStep][row] > ShelfLife.MostUsableIn(batch, row);
        if (SetStocks(trial, row => Expires(row) ? brackets[row].Meets : double.NaN))
        {
            outage.Evaluate(trial, vaccine, cancellation);
        }

        for (var row = 0; row < batch.Count; row++)
        {
            var isOutOfReach = Expires(row) && Excess(trial, row) > 0;
            var stock = isOutOfReach ? double.NaN : brackets[row].Meets * batch[StockpileStep][row];
            var isAsked = !double.IsNaN(batch[MaxRisk][row] + batch[ShelfLifeDays][row]);
            batch.Set(RequiredStockpile, row, stock);
            batch.Set(RequiredCost, row, stock * batch[PricePerDose][row]);
            batch.Set(ShelfLifeSuffices, row, isAsked ? Convert.ToDouble(!isOutOfReach) : double.NaN);
        }
    }

    // ln(risk / limit), which is nearly straight in the stock.
    private static double Excess(ModelBatch trial, int row) =>
        Math.Log(Math.Max(trial[ShortageProbability]![row], LeastRisk) / trial[MaxRisk][row]) - Rounding;

    // Whether any row has a stock to try.
    private static bool SetStocks(ModelBatch trial, Func<int, double> lotsOf)
    {
        var stocks = trial.Own(Stock);
        var hasAny = false;
        for (var row = 0; row < trial.Count; row++)
        {
            stocks[row] = lotsOf(row) * trial[StockpileStep][row];
            hasAny |= !double.IsNaN(stocks[row]);
        }

        return hasAny;
    }

    private void Enclose(ModelBatch trial, Vaccine vaccine, CancellationToken cancellation)
    {
        brackets.AsSpan(0, trial.Count).Fill(new(double.PositiveInfinity, 0));
        foreach (var supplier in vaccine.Suppliers)
        {
            var required = outage.OfFailure(trial, supplier, [RequiredStockpile], cancellation)[RequiredStockpile]!;
            for (var row = 0; row < trial.Count; row++)
            {
                var lots = Math.Round(required[row] / trial[StockpileStep][row]);
                brackets[row] = new(Math.Min(brackets[row].Fails, lots - 1), Math.Max(brackets[row].Meets, lots));
            }
        }
    }

    /// <summary>Regula falsi, in its Illinois form, on whole lots. NaN is a row with nothing to find.</summary>
    private struct Bracket(double fails, double meets)
    {
        // Interpolation gets this many tries to halve the bracket, since on a staircase only bisection helps.
        private const int TriesToHalve = 3;

        private double above = double.NaN;
        private double below = double.NaN;
        private double probe;
        private double widthToHalve = meets - fails;
        private int tries;
        private bool lastMet;

        public double Fails { get; private set; } = fails;

        public double Meets { get; private set; } = meets;

        /// <summary>NaN once the bracket is closed.</summary>
        public double Probe()
        {
            var share = tries < TriesToHalve && above > below ? above / (above - below) : 0.5;
            probe = Math.Max(Fails + 1, Math.Min(Meets - 1, Fails + Math.Ceiling((Meets - Fails) * share)));
            return probe = Fails < probe && probe < Meets ? probe : double.NaN;
        }

        public void Take(double excess)
        {
            if (double.IsNaN(probe))
            {
                return;
            }

            var met = excess <= 0;
            var scaleOfOtherEnd = met == lastMet ? 0.5 : 1;
            (Fails, above) = met ? (Fails, above * scaleOfOtherEnd) : (probe, excess);
            (Meets, below) = met ? (probe, excess) : (Meets, below * scaleOfOtherEnd);
            lastMet = met;
            (widthToHalve, tries) = Meets - Fails <= widthToHalve / 2 ? (Meets - Fails, 0) : (widthToHalve, tries + 1);
        }
    }
}
