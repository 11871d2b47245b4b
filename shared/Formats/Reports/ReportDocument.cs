using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Overviews;

namespace VaxPlan.Formats.Reports;

/// <summary>A study as one printable file. It has no script and loads nothing.</summary>
internal static class ReportDocument
{
    /// <summary>The styles that the web pages build on.</summary>
    public static string Styles { get; } =
        new StreamReader(typeof(ReportDocument).Assembly.GetManifestResourceStream("document.css")!).ReadToEnd();

    public static string Write(
        Study study,
        Overview overview,
        IEnumerable<string> engineVersions,
        IEnumerable<string> notes,
        RecommendationAnswer? recommendation = null,
        ComparisonReport? comparison = null,
        string? comparisonRefused = null
    )
    {
        var sections = new ReportBody(study, overview, recommendation ?? RecommendationAnswer.None, comparison)
        {
            ComparisonRefused = comparisonRefused,
            Notes = [.. Warnings.Without(notes)],
        };
        var body = Html.Join(
            Heading(study, engineVersions),
            Html.Join(Warnings.Among(notes).Select(Sections.Warning)),
            sections.ToHtml()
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
        var scenarios = MessageText.Count(study.Scenarios, "scenario");
        var versions = MessageText.List(engineVersions);
        return Html.Of(
            $"""
            <p class="eyebrow">VaxPlan report</p>
            <h1>{study.Name}</h1>
            <p class="lead">{study.Model.Declaration.Question}</p>
            <p class="quiet">{scenarios} · {study.Model.Declaration.Title} model · engine version {versions}</p>
            """
        );
    }
}
