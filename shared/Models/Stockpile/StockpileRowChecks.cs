using VaxPlan.Models.Declaration;
using VaxPlan.Models.Presentation;
using VaxPlan.Models.Stockpile.Holdings;
using VaxPlan.Models.Stockpile.Suppliers;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>What one vaccine's suppliers and lots must be, together and beside its inputs.</summary>
internal static class StockpileRowChecks
{
    // Shares such as 0.1, 0.2 and 0.7 add up to 1 only on paper.
    private const double Rounding = 1e-9;

    public static IEnumerable<RowMistake> Of(Vaccine vaccine, DateOnly? asOf, Func<Input, bool> isTyped) =>
        OfSuppliers(vaccine, isTyped).Concat(OfLots(vaccine, asOf, isTyped));

    private static IEnumerable<RowMistake> OfSuppliers(Vaccine vaccine, Func<Input, bool> isTyped)
    {
        var total = 0.0;
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (var supplier in vaccine.Suppliers)
        {
            RowMistake In(Input column, string message) => new(SupplierTable.Table, supplier.Position, column, message);
            if (!seen.Add(supplier.Title))
            {
                yield return In(
                    SupplierTable.Name,
                    $"gives one vaccine {supplier.Title} a second time. Remove a row, or name the case of each."
                );
            }

            var before = total;
            total += supplier.Share;
            if (total > 1 + Rounding && before <= 1 + Rounding)
            {
                var names = string.Join(", ", vaccine.Suppliers.Select(each => each.Title));
                var all = UnitFormat.Exact(Unit.Share, Math.Round(vaccine.Suppliers.Sum(each => each.Share), 9));
                yield return In(
                    SupplierTable.Share,
                    $"takes one vaccine's shares past 100%: {names} "
                        + $"have {all} together. Lower a share, or name the case that each row is for."
                );
            }

            if (vaccine.Suppliers.Count > 1 && !supplier.Gives(OutagesPerYear) && !isTyped(OutagesPerYear))
            {
                yield return In(
                    SupplierTable.Rate,
                    $"is missing, and several suppliers are weighed by it. Say how often {supplier.Title} fails, "
                        + $"such as {OutagesPerYear.Example}."
                );
            }
        }

        if (vaccine is { Suppliers: [var first, ..], TakesRateFromInput: false } && vaccine.Rate(ofInput: 0) == 0)
        {
            var message =
                "is 0, and no other supplier of that vaccine fails either. Its risk is still that if one did fail, "
                + "each being as likely, and a limit on risk still calls for stock. Say how often they fail.";
            yield return new(SupplierTable.Table, first.Position, SupplierTable.Rate, message) { IsWarning = true };
        }
    }

    private static IEnumerable<RowMistake> OfLots(Vaccine vaccine, DateOnly? asOf, Func<Input, bool> isTyped)
    {
        if (vaccine.Lots is not { All: var lots })
        {
            yield break;
        }

        if (isTyped(StockInHand))
        {
            yield return new(
                LotTable.Table,
                lots.Min(lot => lot.Position),
                LotTable.Doses,
                "is for a vaccine that has stock_in_hand too, so its doses could be counted twice. "
                    + "Remove that stock_in_hand, or the lots."
            );
        }

        foreach (var lot in lots.Where(lot => lot.Expires <= asOf && lot.Doses > 0))
        {
            var message =
                $"is {PeriodCalendar.Show(lot.Expires)}, so by {PeriodCalendar.Show(asOf!.Value)} its "
                + $"{RoundedFormat.Doses(RoundedFormat.Exactly(lot.Doses))} had expired. They are not counted. "
                + "Remove the lot, or correct the date.";
            yield return new(LotTable.Table, lot.Position, LotTable.Expires, message) { IsWarning = true };
        }
    }
}
