using VaxPlan.Formats.Reports;
using VaxPlan.ScenarioApi.Analyses;
using VaxPlan.ScenarioApi.Decisions;
using VaxPlan.ScenarioApi.Web.StudyPage;

namespace VaxPlan.ScenarioApi.Web;

/// <summary>The sections of a study's page as markup, each with the controls that redraw it.</summary>
internal static class StudySections
{
    public static void MapStudySections(this RouteGroupBuilder study) => study.MapGet("/{section}", DrawAsync);

    // 204 says that the study has no such section, and 202 that the page should ask again.
    private static async Task<Results<ContentHttpResult, NoContent>> DrawAsync(
        Guid id,
        string section,
        HttpRequest request,
        VisibleStudies visible,
        StudyAnalyses analyses,
        StudyDecisions decisions,
        Gates gates,
        CancellationToken cancellation
    )
    {
        var results = await visible.OpenAsync(id, cancellation);
        var shown = request.Query.ContainsKey("preview") ? results.Sample() : results;
        var asked = new SectionRequest(shown, request.Query, analyses, decisions, cancellation);
        var html = section switch
        {
            "recommendation" => await RecommendationSection.DrawAsync(asked),
            "leading" => await LeadingSection.DrawAsync(asked),
            "comparison" => await new ComparisonSection(asked).DrawAsync(),
            "findings" => await AnalysisSections.FindingsAsync(asked),
            "charts" => await AnalysisSections.ChartsAsync(asked),
            "drivers" => await AnalysisSections.DriversAsync(asked),
            "failures" => await AnalysisSections.FailuresAsync(asked),
            "rows" => await RowsSection.DrawAsync(asked),
            "periods" => await PeriodsSection.DrawAsync(asked, gates),
            "inputs" => Inputs(results.Study),
            _ => throw new ProblemException(StatusCodes.Status404NotFound, "There is no such section."),
        };
        if (html is null)
        {
            return TypedResults.NoContent();
        }

        var status = asked.IsWaiting ? StatusCodes.Status202Accepted : StatusCodes.Status200OK;
        return TypedResults.Text(html.ToString(), "text/html; charset=utf-8", statusCode: status);
    }

    private static Html Inputs(Study study) =>
        Html.Of($"{Sections.Inputs(study)}<h3>Assumptions</h3>{Sections.Findings(study.Model.Assumptions)}");
}
