using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Decisions;

namespace VaxPlan.Formats.Reports;

/// <summary>A study as one printable file. It has no script and loads nothing.</summary>
internal static class ReportDocument
{
    // Each grid point's plan or drivers take about half a printed page.
    private const int MostPointsShown = 6;

    /// <summary>The styles that the web pages build on.</summary>
    public static string Styles { get; } =
        new StreamReader(typeof(ReportDocument).Assembly.GetManifestResourceStream("document.css")!).ReadToEnd();

    public static string Write(
        Study study,
        Overview overview,
        IEnumerable<string> engineVersions,
        IEnumerable<string> notes,
        RecommendationAnswer? recommendation = null,
        ComparisonReport? comparison = null
    )
    {
        var body = Html.Join(
            Heading(study, engineVersions),
            Html.Join([.. Warnings.Among(notes).Select(warning => Html.Of($"""<p class="warning">{warning}</p>"""))]),
            Sections.Notes(Warnings.Without(notes)),
            Section("Recommendation", Recommendation(study, recommendation ?? RecommendationAnswer.None)),
            Section("Comparison", comparison is null ? null : Comparison(study, comparison)),
            Section("Findings", Sections.Summary(overview.Summary)),
            Section("Charts", Charts(study, overview)),
            Section("What drives the answer", Drivers(study, overview)),
            Section("When the plan fails", Failures(overview)),
            Section("Results", Results(study, overview)),
            Section("Inputs", Sections.Inputs(study)),
            Section("Assumptions", Sections.Findings(study.Model.Assumptions))
        );
        return Document(study.Name, body).ToString();
    }

    private static Html Document(string title, Html body) =>
        Html.Of(
            $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title><style>{Html.Trusted(Styles)}</style></head>
            <body><main>
            {body}
            </main></body></html>

            """
        );

    private static Html Heading(Study study, IEnumerable<string> engineVersions)
    {
        var scenarios = Wording.Count(study.Scenarios, "scenario");
        var versions = Wording.List(engineVersions);
        return Html.Of(
            $"""
            <p class="eyebrow">VaxPlan report</p>
            <h1>{study.Name}</h1>
            <p class="lead">{study.Model.Question}</p>
            <p class="quiet">{scenarios} · {study.Model.Name} model · engine version {versions}</p>
            """
        );
    }

    /// <summary>A section without a body is left out.</summary>
    private static Html Section(string title, Html? body) =>
        body is null ? Html.Empty : Html.Of($"<section><h2>{title}</h2>{body}</section>");

    private static Html? Recommendation(Study study, RecommendationAnswer answer)
    {
        if (answer.Report is not { } report)
        {
            return answer.Refusal is { } refusal ? Sections.Notes([refusal]) : null;
        }

        List<Html> parts = [DecisionSections.Overview(study.Model, report)];
        foreach (var entry in report.Results.Take(MostPointsShown))
        {
            parts.Add(DecisionSections.Place(entry.At));
            parts.Add(DecisionSections.Plan(study.Model, entry));
        }

        if (report.Results.Count > MostPointsShown)
        {
            parts.Add(
                Sections.Notes([$"These are the first {MostPointsShown} of {report.Results.Count:N0} plans in full."])
            );
        }

        return Html.Join(parts);
    }

    private static Html Comparison(Study study, ComparisonReport report)
    {
        List<Html> parts = [];
        foreach (var comparison in report.Results.Take(MostPointsShown))
        {
            parts.Add(DecisionSections.Place(comparison.At));
            parts.Add(DecisionSections.Comparison(study.Model, report, comparison));
        }

        if (report.Results.Count > MostPointsShown)
        {
            parts.Add(
                Sections.Notes([$"These are the first {MostPointsShown} of {report.Results.Count:N0} comparisons."])
            );
        }

        return Html.Join(parts);
    }

    private static Html? Charts(Study study, Overview overview)
    {
        var drawn = overview
            .Profiles.Select(profile => new ProfileCharts(study, profile))
            .Where(charts => charts.Figures().Any())
            .ToList();
        if (drawn.Count == 0)
        {
            return null;
        }

        var figures = drawn.SelectMany(charts => charts.Figures());
        return Html.Join(Sections.Figures(figures), Sections.Notes(drawn[0].Notes));
    }

    private static Html Drivers(Study study, Overview overview)
    {
        if (overview.Sensitivity is not { } report)
        {
            return Sections.Notes([overview.Refusal!]);
        }

        var results = report.Results.FindAll(result => result.Output == study.Headline.Name);
        List<string> notes = [.. report.NotesOn(results)];
        if (results.Count > MostPointsShown)
        {
            notes.Add($"These are the first {MostPointsShown} of {results.Count} grid points.");
        }

        var points = results.Take(MostPointsShown).Select(result => DriversAtPoint(study, result));
        return Html.Join([.. points, Sections.Notes(notes)]);
    }

    private static Html DriversAtPoint(Study study, OutputSensitivity result)
    {
        var heading = result.At.Count > 0 ? Sections.Subheading(Readable.Place(result.At)) : Html.Empty;
        return Html.Join(heading, Sections.Drivers(study, result));
    }

    private static Html? Failures(Overview overview) =>
        overview.Discovery is { } discovery ? Sections.Failures(discovery) : null;

    private static Html? Results(Study study, Overview overview)
    {
        var columns = study.Columns.Select(column => column.Name);
        return overview.Rows is { } rows ? Tables.Rows(study, columns, rows).ToHtml() : null;
    }
}
