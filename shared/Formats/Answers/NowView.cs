using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Live;
using Remarks = VaxPlan.Studies.Messages.Warnings;

namespace VaxPlan.Formats.Answers;

/// <summary>What to ship, or whom to serve, in the period at <c>as_of</c>.</summary>
internal sealed class NowView(Study study, NowReport report) : AnswerView(study)
{
    // A country's regions, and about a screenful.
    private const int MostRowsInBrief = 25;

    // A model lists first the assumptions that bear most on its plan.
    private const int MostAssumptions = 2;

    public override object Report => report;

    public override List<Dictionary<string, object?>> Places { get; } = report.Plans.ConvertAll(plan => plan.At ?? []);

    public override List<string> Warnings =>
        [.. report.Plans.SelectMany(plan => Remarks.Among(plan.Findings)).Distinct()];

    private Sentences Doubts => new([.. Warnings, .. report.NowRefused is { } why ? [why] : Array.Empty<string>()]);

    public override IEnumerable<(string Name, object? Value)> Members(string kind) =>
        [("now", report.Now), ("now_results", report.NowResults), ("now_refused", report.NowRefused)];

    public override IEnumerable<IBlock> Brief() =>
        report.Plans is [var only]
            ? [Doubts, .. Subheading.For(Study, Places[0]), .. Plan(only, MostRowsInBrief)]
            : AllPlaces(MostRowsInBrief);

    public override IEnumerable<string> LeansOn() => Study.Model.Declaration.Assumptions.Take(MostAssumptions);

    public override IEnumerable<IBlock> AllPlaces(int mostRows) =>
        report.Plans.Count < 2 ? [Doubts] : [Doubts, NowTables.Places(Study, report.Plans).First(mostRows)];

    public override IEnumerable<IBlock> At(int place) =>
        [.. Plan(report.Plans[place], int.MaxValue), new Figures(new NowCharts(Study, report.Plans[place]).All())];

    // A page has every row, since it can sort them and show a part.
    private IEnumerable<IBlock> Plan(NowPlan plan, int mostRowsInText)
    {
        var hasRegions = plan.Keep is not null;
        var charts = hasRegions ? new NowCharts(Study, plan).Sparklines() : null;
        var table = NowTables.Groups(Study, plan, int.MaxValue) with
        {
            IsSortable = hasRegions,
            Sparklines = charts is null ? null : ("First doses, past and forecast", charts),
            InText = plan.Groups.Count > mostRowsInText ? NowTables.Groups(Study, plan, mostRowsInText) : null,
        };
        return [new Sentences(Remarks.Without(plan.Findings)) { Leads = true }, table];
    }
}
