using VaxPlan.Analysis.Overviews;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Charts;

namespace VaxPlan.Formats.Reports;

/// <summary>The sections of a report: the answer in the open, and then all that is behind it, folded away.</summary>
internal sealed class ReportBody(StudyAnswer answer)
{
    // Each grid point's plan or drivers take about half a printed page.
    private const int MostPointsShown = 6;

    private readonly Study study = answer.Study;
    private readonly Overview overview = answer.Overview;

    private bool ShowsGrid => !answer.HasDecision && GridSection.Suits(study) && overview.Rows is not null;

    public Html ToHtml()
    {
        var notes = Warnings.Without(answer.Notes);
        var charts = new Part(answer.HasDecision ? "Charts of the scenarios" : "Charts", OfRows(Charts()));
        var drivers = new Part("What drives the answer", SensitivityTable.Suits(study) ? OfRows(Drivers()) : null);
        return Html.Join([
            // A refusal stays in the open, so that what follows is not taken for the plan.
            .. answer.Parts.Select(part => new Part(part.Kind.Heading, Decision(part)).Open()),
            answer.HasDecision ? Html.Empty : Scenarios().Open(),
            new Part("How the study was read", notes.Count > 0 ? Sections.Notes(notes) : null).Open(),
            answer.HasDecision ? charts.Folded() : charts.Open(),
            !answer.HasDecision && SensitivityTable.IsAskedFor(study) ? drivers.Open() : drivers.Folded(),
            .. Background().Select(part => part.Folded()),
        ]);
    }

    private static Html FirstOf(int count, string what) =>
        count > MostPointsShown
            ? Sections.Notes([$"These are the first {MostPointsShown} of {count:N0} {what}."])
            : Html.Empty;

    private IEnumerable<Part> Background()
    {
        if (study.Scenarios > 1 && overview.Discovery is { } found)
        {
            yield return new("When the plan fails", OfRows(Sections.Failures(found)));
        }

        if (study.Scenarios > 1 && (ShowsGrid || answer.HasDecision))
        {
            yield return new(
                "Statistics over all scenarios",
                OfRows(SummaryBlocks.Full(study, overview.Summary).ToHtml())
            );
        }

        if (!ShowsGrid && overview.Rows is { } rows)
        {
            yield return new("Every scenario", OfRows(GridSection.Of(study, rows)));
        }

        yield return new("Inputs", Sections.Inputs(study));
        yield return new("Assumptions", Sections.Findings(study.Model.Declaration.Assumptions));
    }

    private Part Scenarios()
    {
        var body = ShowsGrid ? GridSection.Of(study, overview.Rows!) : SummaryBlocks.Leading(study, overview.Summary);
        return new(ShowsGrid ? "Results" : "Findings", Html.Join(body, Sections.Notes(Glossary.Rules(study))));
    }

    private Html Decision(AnswerPart part)
    {
        if (part.View is not { } view)
        {
            return Sections.Warning(part.Refusal!);
        }

        Html At(Dictionary<string, object?> at, int place) =>
            Sections.FoldedPart($"For {study.Vocabulary.Place(at)}", view.At(place).ToHtml(), isOpen: place == 0);
        var rest = FirstOf(view.Places.Count, "in full");
        return view.ToHtml(() => Html.Join([.. view.Places.Take(MostPointsShown).Select(At), rest]));
    }

    private Html? OfRows(Html? analysis) =>
        answer.HasPlan && analysis is not null ? Html.Join(Sections.NotOfThePlan(study), analysis) : analysis;

    private Html? Charts()
    {
        var drawn = overview
            .Profiles.Select(each => new ProfileCharts(study, each))
            .Where(each => each.Figures().Any())
            .ToList();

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
            Html.Join(Subheading.For(study, result.At).ToHtml(), Sections.Drivers(study, result));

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
