using VaxPlan.Analysis;
using VaxPlan.Formats.Charts;

namespace VaxPlan.Formats.Reports;

/// <summary>A study as one printable file. It has no script and loads nothing.</summary>
internal static class ReportDocument
{
    private const int MostPointsShown = 6;

    /// <summary>The styles that the web pages build on.</summary>
    public static string Styles { get; } =
        new StreamReader(typeof(ReportDocument).Assembly.GetManifestResourceStream("document.css")!).ReadToEnd();

    public static string Write(
        Study study,
        Overview overview,
        IEnumerable<string> engineVersions,
        IEnumerable<string> notes
    )
    {
        static Html Section(string title, Html? body) =>
            body is null ? Html.Empty : Html.Of($"<section><h2>{title}</h2>{body}</section>");
        var charts = overview.Profiles.ConvertAll(profile => new ProfileCharts(study, profile));
        var figures = charts.SelectMany(each => each.Figures()).ToList();
        return Html.Of(
                $"""
                <!doctype html>
                <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>{study.Name}</title><style>{Html.Trusted(Styles)}</style></head>
                <body><main>
                <p class="eyebrow">VaxPlan report</p>
                <h1>{study.Name}</h1>
                <p class="lead">{study.Model.Question}</p>
                <p class="quiet">{Wording.Count(
                    study.Scenarios,
                    "scenario"
                )} · {study.Model.Name} model · engine version {Wording.List(engineVersions)}</p>
                {Sections.Notes(notes)}
                {Section("Findings", Sections.Summary(overview.Summary))}
                {Section(
                    "Charts",
                    figures.Count > 0
                        ? Html.Of(
                            $"{Sections.Figures(figures)}{Sections.Notes(charts.Find(each => each.Figures().Any())!.Notes)}"
                        )
                        : null
                )}
                {Section("What drives the answer", Drivers(study, overview))}
                {Section(
                    "When the plan fails",
                    overview.Discovery is { } discovery ? Sections.Failures(discovery) : null
                )}
                {Section(
                    "Results",
                    overview.Rows is { } rows
                        ? Tables.Rows(study.Columns.Select(column => column.Name), rows).ToHtml()
                        : null
                )}
                {Section("Inputs", Sections.Inputs(study))}
                {Section("Assumptions", Sections.Findings(study.Model.Assumptions))}
                </main></body></html>

                """
            )
            .ToString();
    }

    private static Html Drivers(Study study, Overview overview)
    {
        var results = overview.Sensitivity?.Results.FindAll(result => result.Output == study.Headline.Name) ?? [];
        var shown = results
            .Take(MostPointsShown)
            .Select(result =>
                Html.Of(
                    $"{(result.At.Count > 0 ? Html.Of($"<h3>{Readable.Place(result.At)}</h3>") : Html.Empty)}{Sections.Drivers(study, result)}"
                )
            );
        return Html.Of(
            $"{shown}{Sections.Notes([
            .. overview.Sensitivity?.NotesOn(results) ?? [overview.Refusal!],
            .. results.Count > MostPointsShown ? new[] { $"These are the first {MostPointsShown} of {results.Count} grid points." } : []])}"
        );
    }
}
