using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Ledgers;

/// <summary>Finds a nation's row among its regions, which would take half of the supply.</summary>
internal static class NationalRows
{
    // One of three round numbers is often the sum of the others by chance.
    private const int FewestParts = 3;

    // A sum may be rounded. One that is further off may hold doses that no region has, or be a large region.
    private const double Rounding = 0.001;
    private const double Unassigned = 0.03;

    /// <param name="amounts">Each region of one table, with its people or doses in all.</param>
    public static void Check(List<(NameAt Name, double Amount)> amounts, Checker check)
    {
        const string Cure =
            "Remove its rows; in a file, `where` leaves them out, and `totals: keep` says that it is a real region.";
        if (amounts.Count < 2)
        {
            return;
        }

        var sum = amounts.Sum(each => each.Amount);
        var parts = amounts.Count(each => each.Amount > 0) - 1;
        foreach (var (name, amount) in amounts)
        {
            bool IsSum(double slack) => parts > 1 && amount > 0 && Math.Abs(sum - (2 * amount)) <= slack * amount;
            var hint = SummaryNames.Of(name.Typed);
            var isPlain =
                hint == SummaryHint.Total
                || SummaryNames.IsWhole(name.Typed)
                || (hint == SummaryHint.MayBeTotal && IsSum(Unassigned))
                || (parts >= FewestParts && IsSum(Rounding));
            if (isPlain)
            {
                name.Fail($"which looks like the total of all the regions, and would count them twice. {Cure}");
            }
            else if (IsSum(parts > FewestParts ? Unassigned : Rounding))
            {
                check.Notes.Add(
                    Warnings.Of(
                        $"{name.Field} is {MessageText.Quote(name.Typed)}, which is as large as all the other regions "
                            + $"together. If it is their total, it is counted twice. {Cure}"
                    )
                );
            }
        }
    }
}
