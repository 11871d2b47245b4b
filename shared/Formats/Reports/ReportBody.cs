using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Decisions;

namespace VaxPlan.Formats.Reports;

/// <summary>The sections of a report: the answer in the open, and then all that is behind it, folded away.</summary>
internal sealed class ReportBody(
    Study study,
    Overview overview,
    RecommendationAnswer recommendation,
    ComparisonReport? comparison
)
{
    // Each grid point's plan or drivers take about half a printed page.
    private const int MostPointsShown = 6;

    /// <summary>Why a comparison that is due is missing, as when it is still being computed.</summary>
    public string? ComparisonRefused { get; init; }

    /// <summary>How the study was read. They stay in the open, after the answer.</summary>
    public List<string> Notes { get; init; } = [];

    private bool HasDecision => recommendation.Report is not null || comparison is not null;

    // Under a shared budget each row stands alone, with a cheapest stock that the budget may not buy.
    private bool ShowsGrid => GridSection.Suits(study) && overview.Rows is not null && recommendation.Report is null;

    /// <summary>Whether the summary is all the answer that there is.</summary>
    private bool ShowsFindings => !ShowsGrid && !HasDecision;

    public Html ToHtml()
    {
        // A refusal stays in the open, so that what follows is not taken for the plan.
        List<Part> answer =
        [
            new("Recommendation", Recommendation()),
            new("Comparison", Comparison()),
            new("Results", ShowsGrid ? GridSection.Of(study, overview.Rows!) : null),
            new("Findings", ShowsFindings ? Sections.MainFindings(study, overview.Summary) : null),
        ];
        answer.RemoveAll(part => part.Body is null);
        answer[^1] = answer[^1] with { Body = Html.Join(answer[^1].Body!, Sections.Notes(Glossary.Rules(study))) };

        var charts = new Part(HasDecision ? "Charts of the scenarios" : "Charts", OfRows(Charts()));
        var drivers = new Part("What drives the answer", study.Scenarios > 1 ? OfRows(Drivers()) : null);

        // A design of matched runs is chosen for what it says of the inputs.
        var asksForDrivers = ShowsFindings && study.Sample is { Plan.GivesPlainDraws: false };
        return Html.Join([
            .. answer.Select(part => part.Open()),
            new Part("How the study was read", Notes.Count > 0 ? Sections.Notes(Notes) : null).Open(),
            HasDecision ? charts.Folded() : charts.Open(),
            asksForDrivers ? drivers.Open() : drivers.Folded(),
            .. Background().Select(part => part.Folded()),
        ]);
    }

    private static Html FirstOf(int count, string what) =>
        count > MostPointsShown
            ? Sections.Notes([$"These are the first {MostPointsShown} of {count:N0} {what}."])
            : Html.Empty;

    private IEnumerable<Part> Background()
    {
        if (study.Scenarios > 1)
        {
            yield return new(
                "When the plan fails",
                overview.Discovery is { } found ? OfRows(Sections.Failures(found)) : null
            );
            yield return new("Statistics over all scenarios", OfRows(Statistics()));
        }

        if (!ShowsGrid && overview.Rows is { } rows)
        {
            yield return new(
                "Every scenario",
                OfRows(Tables.Rows(study, study.Columns.Select(each => each.Name), rows).ToHtml())
            );
        }

        yield return new("Inputs", Sections.Inputs(study));
        yield return new("Assumptions", Sections.Findings(study.Model.Declaration.Assumptions));
    }

    private Html Statistics()
    {
        var table = Sections.Statistics(study, overview.Summary);
        if (ShowsFindings)
        {
            return table;
        }

        // A small grid's own rows say more than their means by case.
        return ShowsGrid
            ? Html.Join(Sections.Findings(overview.Summary.Findings), table)
            : Sections.Summary(study, overview.Summary);
    }

    private Html? Recommendation()
    {
        if (recommendation.Report is not { } report)
        {
            return recommendation.Refusal is { } refusal ? Sections.Notes([$"No plan is given. {refusal}"]) : null;
        }

        if (report is { Results: [var only], Budgets: null })
        {
            return Html.Join(
                DecisionSections.Overview(study, report),
                DecisionSections.Place(study, only.At),
                DecisionSections.Plan(study, only)
            );
        }

        var plans = report.Results.Take(MostPointsShown);
        var parts = plans.Select(
            (entry, position) => AtPoint(entry.At, DecisionSections.Plan(study, entry), isOpen: position == 0)
        );
        var rest = FirstOf(report.Results.Count, "plans in full");
        return Html.Join([DecisionSections.Overview(study, report), .. parts, rest]);
    }

    private Html? Comparison()
    {
        if (comparison is not { } report)
        {
            return ComparisonRefused is null ? null : Sections.Warning(ComparisonRefused);
        }

        if (report.Results is [var only])
        {
            return Html.Join(DecisionSections.Place(study, only.At), DecisionSections.Comparison(study, report, only));
        }

        var parts = report
            .Results.Take(MostPointsShown)
            .Select(
                (each, position) => AtPoint(each.At, DecisionSections.Comparison(study, report, each), position == 0)
            );
        return Html.Join([
            DecisionSections.Overview(study, report),
            .. parts,
            FirstOf(report.Results.Count, "in full"),
        ]);
    }

    private Html? OfRows(Html? analysis) =>
        recommendation.Report is null || analysis is null
            ? analysis
            : Html.Join(Sections.NotOfThePlan(study), analysis);

    private Html AtPoint(Dictionary<string, object?> at, Html body, bool isOpen) =>
        Sections.FoldedPart($"For {study.Vocabulary.Place(at)}", body, isOpen);

    private Html? Charts()
    {
        var drawn = overview
            .Profiles.Select(profile => new ProfileCharts(study, profile))
            .Where(charts => charts.Figures().Any())
            .ToList();
        if (drawn.Count == 0)
        {
            return null;
        }

        // Over a grid, a histogram would only show how the lists were chosen.
        var figures = drawn
            .SelectMany(charts => charts.Figures())
            .Where(figure => study.Sample is not null || figure.Kind != HistogramChart.Kind)
            .ToList();
        return figures.Count > 0 ? Html.Join(Sections.Figures(figures), Sections.Notes(drawn[0].Notes)) : null;
    }

    private Html Drivers()
    {
        if (overview.Sensitivity is not { } report)
        {
            return Sections.Notes([overview.Refusal!]);
        }

        Html AtItsPoint(OutputSensitivity result) =>
            Html.Join(DecisionSections.Place(study, result.At), Sections.Drivers(study, result));

        var results = report.Results.FindAll(result => result.Output == study.Headline.Name);
        var points = results.Take(MostPointsShown).Select(AtItsPoint);
        return Html.Join([.. points, Sections.Notes(report.NotesOn(results)), FirstOf(results.Count, "grid points")]);
    }

    /// <summary>One without a body is left out.</summary>
    private sealed record Part(string Title, Html? Body)
    {
        public Html Open() => Body is null ? Html.Empty : Html.Of($"<section><h2>{Title}</h2>{Body}</section>");

        public Html Folded() => Body is null ? Html.Empty : Sections.Fold(Title, Body);
    }
}
