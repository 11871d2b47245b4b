using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Findings;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;
using static VaxPlan.Analysis.Findings.PlanSentences;

namespace VaxPlan.Formats.Answers;

internal sealed class RecommendationView(Study study, RecommendationReport report) : AnswerView(study)
{
    public override object Report => report;

    public override List<Dictionary<string, object?>> Places { get; } = report.Results.ConvertAll(entry => entry.At);

    public override List<string> Warnings =>
        [.. report.Results.SelectMany(entry => WarningsOf(entry.At, entry.Findings)).Distinct()];

    private Recommendation? Only => report is { Results: [var only], Budgets: null } ? only : null;

    private List<BudgetResult> Budgets => report.Budgets ?? [];

    private bool HasPlans => report.Results.Exists(entry => entry.Plan is not null);

    private List<SurveysAt> Surveys =>
        [
            .. report
                .ByBudget()
                .SelectMany(each =>
                    each.Budget is { } budget ? [SurveysOf(budget, each.Entries)] : each.Entries.Select(SurveysOf)
                ),
        ];

    public override IEnumerable<IBlock> Brief() => Brief(Cautions());

    /// <inheritdoc cref="AnswerView.InWords"/>
    public List<string> BriefInWords()
    {
        var brief = Brief(Cautions().Where(each => !Studies.Messages.Warnings.IsWarning(each.Sentence)));
        var places = report.Budgets?.Select(budget => (budget.At, budget.Findings))
            ?? report.Results.Select(entry => (entry.At, entry.Findings));
        return InWords(brief, [.. places]);
    }

    /// <summary>Those that differ only in their figures are said once.</summary>
    public IEnumerable<string> GatheredWarnings() =>
        Gathered(
                Cautions()
                    .Where(each => Studies.Messages.Warnings.IsWarning(each.Sentence))
                    .Select(each => (each.At, Studies.Messages.Warnings.MessageOf(each.Sentence)))
            )
            .Select(Studies.Messages.Warnings.Of);

    public override IEnumerable<string> LeansOn() =>
        [
            .. Gathered(Reliances()),
            .. Study.Model.Planner!.Assumptions(Study),
            .. RulesInTable(),
            .. Gathered(LargestGain()),
        ];

    public override IEnumerable<IBlock> AllPlaces(int mostRows)
    {
        List<IBlock> blocks = [];
        foreach (var (budget, entries) in report.ByBudget().TakeWhile(_ => Only is null && mostRows > 0))
        {
            blocks.AddRange(Subheading.For(Study, budget?.At ?? []));
            blocks.Add(new Sentences(budget?.Findings ?? []) { Leads = true });
            blocks.Add(DecisionTables.Plans(Study, entries, withIntervals: true).First(mostRows));
            blocks.Add(DecisionCharts.Gains(Vocabulary, entries[0].Judged, budget?.Information ?? []));
            blocks.AddRange(budget is null ? [] : SurveyBlocks.InFull(Study, SurveysOf(budget, entries)));
            mostRows -= entries.Length;
        }

        return [.. blocks, new Sentences(report.Notes)];
    }

    public override IEnumerable<IBlock> At(int place)
    {
        var entry = report.Results[place];
        var sentences = new Sentences(entry.Findings) { Leads = true };
        if (entry.Outcome() is null)
        {
            return [sentences];
        }

        var gains = DecisionCharts.Gains(Vocabulary, entry.Judged, entry.Information);
        var charts = gains with { Charts = DecisionCharts.Curves(Study, entry).Concat(gains.Charts) };
        return
        [
            sentences,
            DecisionTables.Plan(Vocabulary, entry),
            charts,
            .. SurveyBlocks.InFull(Study, SurveysOf(entry)),
        ];
    }

    private static SurveysAt SurveysOf(Recommendation entry) => new(entry.At, entry.Judged, entry.Surveys);

    private static SurveysAt SurveysOf(BudgetResult budget, Recommendation[] entries) =>
        new(budget.At, entries[0].Judged, budget.Surveys);

    private IEnumerable<IBlock> Brief(IEnumerable<(Dictionary<string, object?>, string)> remarks)
    {
        var notes = report.Notes.Where(note =>
            note != RecommendationFindings.TooManyForDetail(Recommender.MostDetailed)
        );
        if (Only is { } only)
        {
            var sentences = WithoutGains(only.Findings)
                .Except(only.LeansOn)
                .Where(sentence => !IsSlightDoubt(sentence, only));
            return [.. Subheading.For(Study, only.At), new Sentences([.. sentences, .. notes]) { Leads = true }];
        }

        List<string> lead = Budgets is [var budget] ? [.. WithoutGains(budget.Findings).Except(budget.LeansOn)] : [];
        IEnumerable<IBlock> table = HasPlans ? [PlansByCase.Of(Study, report)] : [];
        var cautions = new Sentences([.. Gathered(remarks), .. notes]);

        // A single budget's own sentences speak of its surveys.
        var surveys = Budgets.Count == 1 ? [] : SurveyBlocks.Brief(Study, Surveys);
        return [new Sentences(lead) { Leads = true }, .. table, cautions, .. surveys];
    }

    private IEnumerable<string> WarningsOf(Dictionary<string, object?> at, List<string> findings) =>
        Studies
            .Messages.Warnings.Among(findings)
            .Select(each => at.Count == 0 ? each : Studies.Messages.Warnings.For($"“{Vocabulary.Place(at)}”", each));

    // What a row of the table cannot say.
    private IEnumerable<(Dictionary<string, object?> At, string Sentence)> Cautions()
    {
        var unsplit = Budgets.Where(budget => budget.Reason is not null).ToList();
        IEnumerable<string> Of(Recommendation entry) =>
            entry.Plan is null
                ? entry.Findings
                : entry.Findings.Where(each =>
                    IsCaution(each, entry) || IsOfGivenPlan(each) || Study.Model.Planner!.IsCaution(each)
                );

        var ofBudgets = unsplit.Where(_ => Budgets.Count > 1).Select(budget => (budget.At, budget.Reason!));
        var ofPlans = report
            .Results.Where(entry => !unsplit.Exists(budget => budget.Reason == entry.Findings[0]))
            .SelectMany(entry => Of(entry).Select(sentence => (entry.At, sentence)));
        return ofBudgets.Concat(ofPlans);
    }

    // Cases that share a budget are spoken for by it.
    private IEnumerable<(Dictionary<string, object?>, string)> Reliances() =>
        Budgets.Count > 0
            ? Budgets.SelectMany(budget => budget.LeansOn.Select(sentence => (budget.At, sentence)))
            : report.Results.SelectMany(entry => entry.LeansOn.Select(sentence => (entry.At, sentence)));

    // A single plan's own sentences explain its rule.
    private IEnumerable<string> RulesInTable() =>
        Only is null ? Glossary.Of(Vocabulary, report.Results.SelectMany(entry => entry.Plan ?? [])) : [];

    private IEnumerable<(Dictionary<string, object?>, string)> LargestGain()
    {
        static double Largest(List<Information> gains) => gains.Select(each => each.Gain).Append(0).Max();
        var ofBudgets = Budgets.Select(each => (each.At, each.Findings, each.Information));
        var ofPlans = report.Results.Select(each => (each.At, each.Findings, each.Information));
        var (at, findings, _) = ofBudgets.Concat(ofPlans).MaxBy(each => Largest(each.Information));
        return ChiefGain(findings) is { } sentence ? [(at, sentence)] : [];
    }
}
