using VaxPlan.Models.Calculators;
using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.Models.Campaign;

/// <summary>A campaign's periods for people: a table of doses, and two of people with a column for each tier.</summary>
internal static class CampaignPeriodTables
{
    public static IEnumerable<AnswerTable> Of(IReadOnlyList<TierInputs> tiers, IReadOnlyList<double[]> rows)
    {
        IEnumerable<Column> ByTier(Func<int, int> columnOf) =>
            tiers.Select(
                (tier, position) => new Column(Titles.Capitalised(tier.Title), columnOf(position), AddsUp: true)
            );

        var heldBack = tiers
            .Select((tier, position) => new Column($"Held back from {tier.Title}", PeriodRow.HeldBack(position)))
            .Where(column => rows.Any(row => row[column.Index] > 0));
        Column[] doses =
        [
            new("Delivered", PeriodRow.Delivered, AddsUp: true),
            new("In stock", PeriodRow.Stock),
            .. heldBack,
            new("Left", PeriodRow.Left(tiers.Count)),
        ];
        return
        [
            Table("periods", "Doses, period by period", doses, rows),
            Table("served", "People served, period by period", [.. ByTier(PeriodRow.Served)], rows),
            Table("turned-away", "People turned away, period by period", [.. ByTier(PeriodRow.TurnedAway)], rows) with
            {
                Notes = ["Someone who comes back and is turned away again counts again."],
            },
        ];
    }

    public static TableCell Count(double value) => new(UnitFormat.InRow(Unit.People, value), value);

    private static AnswerTable Table(string name, string title, Column[] columns, IReadOnlyList<double[]> rows)
    {
        TableCell[] Row(double[] row) =>
            [Count(row[PeriodRow.Period]), .. columns.Select(column => Count(row[column.Index]))];

        // A stock is the same doses again in each period, so it has no total.
        TableCell Total(Column column) => column.AddsUp ? Count(rows.Sum(row => row[column.Index])) : new("");

        return new(name, title)
        {
            Headings = ["Period", .. columns.Select(column => column.Heading)],
            Rows = [.. rows.Select(Row)],
            Total = [new("Total"), .. columns.Select(Total)],
        };
    }

    private sealed record Column(string Heading, int Index, bool AddsUp = false);
}
