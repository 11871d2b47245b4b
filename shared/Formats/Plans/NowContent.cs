using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Live;

namespace VaxPlan.Formats.Plans;

/// <summary>What to ship, or whom to serve, in the coming period.</summary>
/// <param name="study">One that replans.</param>
/// <param name="report">With at least one plan.</param>
internal sealed class NowContent(Study study, NowReport report) : PlanContent
{
    // A country's regions already fill half of the page as a table.
    private const int MostBars = 8;

    private readonly NowView view = new(study, report);
    private readonly List<Row> rows =
    [
        .. report.Plans.SelectMany((plan, index) => plan.Groups.Select(group => new Row(index + 1, plan, group))),
    ];

    public override string WhatRowsAre => $"Each row is one {GroupWord}, in the {Period} that is planned.";

    public override IEnumerable<string> Warnings =>
        report.NowRefused is { } why ? view.Warnings.Append(Studies.Messages.Warnings.Of(why)) : view.Warnings;

    private string GroupWord => study.Model.Declaration.Logs!.GivenName.Name;

    private string Period => study.Model.Live!.Ledger.PeriodWord;

    public override FlatTable Flat(string engineVersion)
    {
        FlatColumn Doses(string name, Func<GroupPlan, double?> value, string title, string meaning) =>
            Column(name, row => value(row.Group)).Titled($"{title} (doses)", meaning, Unit.Doses);

        FlatColumn[] columns =
        [
            Column("plan_number", row => row.Number),
            Column("as_of", row => row.Plan.AsOf).Titled("From", $"The first day of the {Period}"),
            Column("name", row => row.Group.Name).Titled(Titles.Capitalised(GroupWord), "As the study names it") with
            {
                Leads = true,
            },
            Doses("ship", group => group.Ship, "Ship", "What to send from the centre"),
            Doses("held_back", group => group.HeldBack, "Held back from it", "What is kept for the tiers above it"),
            Doses("stock", group => group.Stock, "Stock on hand", "Before this shipment"),
            Column("weeks_of_stock", row => row.Group.WeeksOfStock)
                .Titled("Weeks of stock", "How long that lasts at the median forecast"),
            Doses("second_doses_due", group => group.SecondDosesDue, "Second doses due", "Overdue ones included"),
            .. Forecast("demand", group => group.Demand, $"this {Period}"),
            .. Forecast("demand_4", group => group.Demand4, $"in {GroupPlan.PeriodsAhead} {Period}s"),
        ];
        return FlatTable.Of(study.Vocabulary, rows.ConvertAll(row => row.Plan.At ?? []), columns);
    }

    public override MemoParts Memo()
    {
        List<string> leansOn = [.. view.LeansOn()];
        if (report.Plans is not [var only])
        {
            var varied = MessageText.List(Varied(study.Vocabulary, view.Places));
            var decision = $"Settle {varied}, and take the plan for the {Period} from the table.";
            string[] remarks = [$"The plan's workbook has a row for each {GroupWord} under each of these."];
            return new(decision, NowTables.Places(study, report.Plans), Chart: null, remarks, leansOn);
        }

        var sentences = Studies.Messages.Warnings.Without(only.Findings);
        var table = NowTables.Groups(study, only, int.MaxValue);
        var lead = For(study.Vocabulary, view.Places[0], sentences[0]);
        return new(lead, table, Bars(only, table), sentences[1..], leansOn) { TitlesItsTable = true };
    }

    private FlatColumn Column(string name, Func<Row, object?> value) => FlatColumn.Of(rows, name, value);

    private FlatColumn[] Forecast(string name, Func<GroupPlan, DemandRange?> range, string when)
    {
        FlatColumn Percentile(int percent, string word, Func<DemandRange, double> value) =>
            Column($"{name}_p{percent}", row => range(row.Group) is { } demand ? value(demand) : null)
                .Titled($"First doses wanted {when}, {word}", $"The forecast's {percent}th percentile", Unit.Doses);
        return
        [
            Percentile(10, "low", demand => demand.P10),
            Percentile(50, "median", demand => demand.P50),
            Percentile(90, "high", demand => demand.P90),
        ];
    }

    private Figure? Bars(NowPlan plan, Table numbers)
    {
        var isShipping = plan.Keep is not null;
        var bars = plan
            .Groups.Select(group => new BarRow(group.Name, [new(isShipping ? group.Ship : group.Demand?.P50)]))
            .Where(row => row.Bars[0].Value > 0)
            .ToList();
        var title = isShipping ? "Doses to ship" : $"First doses wanted this {Period}";
        if (bars.Count > MostBars)
        {
            bars = [.. bars.OrderByDescending(row => row.Bars[0].Value).Take(MostBars)];
            title += $": the {bars.Count} largest";
        }

        return bars.Count > 0 ? MemoCharts.Bars(new(title, Unit.Doses), ["doses"], bars, numbers) : null;
    }

    private sealed record Row(int Number, NowPlan Plan, GroupPlan Group);
}
