using VaxPlan.Formats.Answers;

namespace VaxPlan.Formats.Reports;

/// <summary>A study as one printable file. It has no script and loads nothing.</summary>
internal static class ReportDocument
{
    /// <summary>The styles that the web pages build on.</summary>
    public static string Styles { get; } = ReadStyles("document.css");

    public static string ReadStyles(string name) =>
        new StreamReader(typeof(ReportDocument).Assembly.GetManifestResourceStream(name)!).ReadToEnd();

    public static string Write(StudyAnswer answer, Provenance provenance)
    {
        var study = answer.Study;
        var warnings = Html.Join(Warnings.Among(answer.Notes).Select(Sections.Warning));
        var body = Html.Join(Heading(study, provenance), warnings, new ReportBody(answer).ToHtml());
        return Document(study.Name, body).ToString();
    }

    public static Html Document(string title, Html body, string moreStyles = "") =>
        Html.Of(
            $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title><style>{Html.Trusted(Styles + moreStyles)}</style></head>
            <body><main>
            {body}
            </main></body></html>

            """
        );

    private static Html Heading(Study study, Provenance provenance)
    {
        var scenarios = MessageText.Count(study.Scenarios, "scenario");
        var versions = provenance.Versions;
        return Html.Of(
            $"""
            <p class="eyebrow">VaxPlan report · {provenance.Date}</p>
            <h1>{study.Name}</h1>
            <p class="lead">{study.Model.Declaration.Question}</p>
            <p class="quiet">{scenarios} · {study.Model.Declaration.Title} model · engine version {versions}</p>
            """
        );
    }
}
