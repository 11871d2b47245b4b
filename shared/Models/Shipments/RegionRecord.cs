using VaxPlan.Models.Live.Forecasting;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Shipments;

/// <summary>What the logs and the table of regions say of one region.</summary>
internal sealed record RegionRecord(Account Account)
{
    // A store is never quite empty: some doses are always in the wrong clinic.
    private const double NearlyNone = 0.02;

    public double? People { get; init; }

    public double? CountedStock { get; init; }

    public double Capacity { get; init; } = double.PositiveInfinity;

    public double InTransit { get; init; }

    public double PeopleLeft => Math.Max(0, (People ?? double.PositiveInfinity) - Account.First.Sum());

    public static List<RegionRecord> Of(Ledger ledger, ILookup<string, TableRow> table) =>
        ledger.Groups.ConvertAll(account =>
        {
            double? Sum(Input column) => RegionTable.Sum(table[account.Name], column);
            return new RegionRecord(account)
            {
                People = Sum(RegionTable.People),
                Capacity = Sum(RegionTable.Capacity) ?? double.PositiveInfinity,
                CountedStock = ledger.IsCurrent ? Sum(RegionTable.Stock) : null,
                InTransit = ledger.IsCurrent ? Sum(RegionTable.InTransit) ?? 0 : 0,
            };
        });

    public double Stock(DoseCourse course) => CountedStock ?? Account.Stock(course);

    /// <param name="hasReceipts">Without them or a count, nothing says that it ever ran out.</param>
    public DemandHistory History(DoseCourse course, bool hasReceipts) =>
        new(Account.Counted)
        {
            People = People,
            IsLikeOthersPerHead = true,
            TurnedAway = Array.ConvertAll(Account.TurnedAway, people => people > 0 ? people : double.NaN),
            Limited = hasReceipts || CountedStock is not null ? RanOut(course) : null,
        };

    // Whether each period ended with no doses, or its second doses crowded out the first.
    private bool[] RanOut(DoseCourse course)
    {
        var ranOut = new bool[Account.First.Length];

        // A count above the ledger is most often an opening stock that the log lacks.
        var stock = Math.Max(0, (CountedStock - Account.Balance(course)) ?? 0);
        for (var period = 0; period < ranOut.Length; period++)
        {
            var (first, second) = (Account.First[period], Account.Second[period]);
            var used = course.Issued(first + second);
            stock = Math.Max(0, stock + Account.Received[period] - used);
            var left = period == ranOut.Length - 1 ? CountedStock ?? stock : stock;

            // Second doses show the pace of earlier first ones. It fell far below that, with too few doses to keep it.
            var dueNext = course.Uptake * Account.First.ElementAtOrDefault(period + 1 - course.Gap);
            var wasHeldBack = course.HasSecondDose && Math.Max(first, course.Usable(left) - dueNext) < second / 2;
            ranOut[period] = left < Math.Max(1, NearlyNone * used) || wasHeldBack;
        }

        return ranOut;
    }
}
