using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Findings;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;
using static VaxPlan.Analysis.Findings.PlanSentences;

namespace VaxPlan.Formats.Answers;

internal sealed class ComparisonView(Study study, ComparisonReport report) : AnswerView(study)
{
    // A model lists first the assumptions that decide which option is best.
    private const int MostAssumptions = 3;

    public override object Report => report;

    public override List<Dictionary<string, object?>> Places { get; } = report.Results.ConvertAll(each => each.At);

    public override List<string> Warnings => report.Warnings;

    public override IEnumerable<IBlock> Brief()
    {
        if (report.Results is [var only])
        {
            var sentences = new Sentences([.. only.Findings.Where(each => !IsAboutGains(each))]) { Leads = true };
            return
            [
                .. Subheading.For(Study, only.At),
                sentences,
                DecisionTables.Options(Vocabulary, report, only, inFull: false),
            ];
        }

        var cautions = report.Results.SelectMany(each =>
            ComparisonFindings.Cautions(each).Select(sentence => (each.At, sentence))
        );
        var surveys = SurveyBlocks.Brief(Study, report.Results.ConvertAll(SurveysOf));
        return [new Sentences([.. Warnings.Take(1)]), BestByCase(), new Sentences([.. Gathered(cautions)]), .. surveys];
    }

    /// <inheritdoc cref="AnswerView.InWords"/>
    public List<string> BriefInWords() => InWords(Brief(), report.Results.ConvertAll(each => (each.At, each.Findings)));

    public override IEnumerable<string> LeansOn()
    {
        var closest = report.Results.MaxBy(each => each.PerfectInformation)!;
        var gain = closest.Findings.Where(IsAboutGains).TakeLast(1).Select(sentence => (closest.At, sentence));
        var rules = Glossary.Of(Vocabulary, report.Results.SelectMany(each => each.Best ?? []));
        return [.. Study.Model.Declaration.Assumptions.Take(MostAssumptions), .. rules, .. Gathered(gain)];
    }

    public override IEnumerable<IBlock> AllPlaces(int mostRows) =>
        report.Results.Count == 1
            ? []
            : [new Sentences([.. Warnings.Take(1)]), DecisionTables.Bests(Vocabulary, report).First(mostRows)];

    public override IEnumerable<IBlock> At(int place)
    {
        var comparison = report.Results[place];
        var gains = DecisionCharts.Gains(Vocabulary, report.Output, comparison.Information);
        var charts = DecisionCharts
            .Means(Vocabulary, report, comparison)
            .Concat(DecisionCharts.Chances(Vocabulary, report, comparison))
            .Concat(gains.Charts);
        return
        [
            new Sentences(comparison.Findings) { Leads = true },
            DecisionTables.Options(Vocabulary, report, comparison),
            gains with
            {
                Charts = charts,
            },
            .. SurveyBlocks.InFull(Study, SurveysOf(comparison)),
        ];
    }

    private SurveysAt SurveysOf(Comparison comparison) => new(comparison.At, report.Output, comparison.Surveys);

    private Table BestByCase()
    {
        string Cell(Comparison each) =>
            DecisionTables.Remark(each) is { } remark ? $"{BestOf(each)} ({remark})" : BestOf(each);
        string BestOf(Comparison each) => each.Best is null ? "none" : Vocabulary.Place(each.Best);
        string Cells(IEnumerable<int> places) =>
            MessageText.List(places.Select(place => Cell(report.Results[place])).Distinct(), "or");

        return CaseLayout.Of(Study, Places, DecisionTables.Bests(Vocabulary, report), "Best option", Cells);
    }
}
