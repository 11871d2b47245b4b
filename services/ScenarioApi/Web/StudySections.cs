using VaxPlan.Formats.Reports;
using VaxPlan.ScenarioApi.Analyses;
using VaxPlan.ScenarioApi.Web.StudyPage;

namespace VaxPlan.ScenarioApi.Web;

/// <summary>The sections of a study's page as markup, each with the controls that redraw it.</summary>
internal static class StudySections
{
    public static void MapStudySections(this RouteGroupBuilder study) => study.MapGet("/{section}", DrawAsync);

    private static async Task<ContentHttpResult> DrawAsync(
        Guid id,
        string section,
        HttpRequest request,
        VisibleStudies visible,
        StudyAnalyses analyses,
        CancellationToken cancellation
    )
    {
        var results = await visible.OpenAsync(id, cancellation);
        var shown = request.Query.ContainsKey("preview") ? results.Sample() : results;
        var asked = new SectionRequest(shown, request.Query, analyses, cancellation);
        var html = section switch
        {
            "findings" => await AnalysisSections.FindingsAsync(asked),
            "charts" => await AnalysisSections.ChartsAsync(asked),
            "drivers" => await AnalysisSections.DriversAsync(asked),
            "failures" => await AnalysisSections.FailuresAsync(asked),
            "rows" => await RowsSection.DrawAsync(asked),
            "inputs" => Inputs(results.Study),
            _ => throw new ProblemException(StatusCodes.Status404NotFound, "There is no such section."),
        };
        return TypedResults.Text(html.ToString(), "text/html; charset=utf-8");
    }

    private static Html Inputs(Study study) =>
        Html.Of($"{Sections.Inputs(study)}<h3>Assumptions</h3>{Sections.Findings(study.Model.Assumptions)}");
}
