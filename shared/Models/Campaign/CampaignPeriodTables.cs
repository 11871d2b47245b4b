using VaxPlan.Models.Calculators;
using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.Models.Campaign;

/// <summary>A campaign's periods for people: a table of doses, and two of people with a column for each tier.</summary>
internal static class CampaignPeriodTables
{
    private const string LaterSecondDoses = "Second doses that fall due after the last period come from what is left.";
    private const string CountedAgain = "Someone who comes back and is turned away again counts again.";
    private const string NoneLogged = "The logs count nobody as turned away, so past demand is taken as met.";

    public static IEnumerable<AnswerTable> Of(
        IReadOnlyList<TierInputs> tiers,
        IReadOnlyList<double[]> rows,
        bool hasSecondDose
    )
    {
        IEnumerable<Column> ByTier(Func<int, int> columnOf) =>
            tiers.Select(
                (tier, position) => new Column(Titles.Capitalised(tier.Title), columnOf(position), AddsUp: true)
            );

        bool IsUsed(Column column) => rows.Any(row => row[column.Index] > 0);

        var heldBack = tiers
            .Select(
                (tier, position) =>
                    new Column($"Held back from {tier.Title}", PeriodRow.HeldBack(position)) { IsLogged = false }
            )
            .Where(IsUsed);
        Column secondDoses = new("Second doses", PeriodRow.SecondDoses(tiers.Count), AddsUp: true);
        Column wasted = new("Wasted", PeriodRow.Wasted(tiers.Count), AddsUp: true);
        Column room = new("Room for first doses", PeriodRow.Room(tiers.Count)) { IsLogged = false };
        var isAllForFirstDoses = rows.All(row => IsObserved(row) || row[room.Index] == row[PeriodRow.Stock]);
        Column[] doses =
        [
            new("Delivered", PeriodRow.Delivered, AddsUp: true),
            new("In stock", PeriodRow.Stock),
            .. new[] { secondDoses }.Where(IsUsed),
            .. new[] { room }.Where(_ => !isAllForFirstDoses),
            .. heldBack,
            .. new[] { wasted }.Where(IsUsed),
            new("Left", PeriodRow.Left(tiers.Count)),
        ];

        // A log with no such counts does not say that nobody was turned away.
        Column[] turnedAway = [.. ByTier(PeriodRow.TurnedAway)];
        var observed = rows.Where(IsObserved).ToList();
        var isLogged = observed.Count == 0 || observed.Exists(row => turnedAway.Any(column => row[column.Index] > 0));
        turnedAway = Array.ConvertAll(turnedAway, column => column with { IsLogged = isLogged });
        return
        [
            Table("periods", "Doses, period by period", doses, rows) with
            {
                Notes = hasSecondDose ? [LaterSecondDoses] : [],
            },
            Table("served", "People served, period by period", [.. ByTier(PeriodRow.Served)], rows),
            Table("turned-away", "People turned away, period by period", turnedAway, rows) with
            {
                Notes = isLogged ? [CountedAgain] : [CountedAgain, NoneLogged],
            },
        ];
    }

    public static TableCell Count(double value) => new(UnitFormat.InRow(Unit.People, value), value);

    // It is the last column, however many tiers there are.
    public static bool IsObserved(double[] row) => row[^1] > 0;

    private static AnswerTable Table(string name, string title, Column[] columns, IReadOnlyList<double[]> rows)
    {
        var hasObserved = rows.Any(IsObserved);
        TableCell[] Mark(string text) => hasObserved ? [new(text)] : [];
        TableCell[] Row(double[] row) =>
            [
                Count(row[PeriodRow.Period]),
                .. columns.Select(column => IsObserved(row) && !column.IsLogged ? new("") : Count(row[column.Index])),
                .. Mark(IsObserved(row) ? "observed" : "simulated"),
            ];

        // A stock is the same doses again in each period, so it has no total.
        TableCell Total(Column column) => column.AddsUp ? Count(rows.Sum(row => row[column.Index])) : new("");

        return new(name, title)
        {
            Headings =
            [
                "Period",
                .. columns.Select(column => column.Heading),
                .. Mark("Figures").Select(cell => cell.Text),
            ],
            Rows = [.. rows.Select(Row)],
            Total = [new("Total"), .. columns.Select(Total), .. Mark("")],
        };
    }

    private sealed record Column(string Heading, int Index, bool AddsUp = false)
    {
        /// <summary>Whether the logs say what it was in a past period.</summary>
        public bool IsLogged { get; init; } = true;
    }
}
