using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;
using VaxPlan.Web.Analyses;
using VaxPlan.Web.Builder;
using VaxPlan.Web.Decisions;
using VaxPlan.Web.Diffs;

namespace VaxPlan.Web.StudyPage;

/// <summary>The sections of a study's page as markup, each with the controls that redraw it.</summary>
internal static class StudySections
{
    public static void MapStudySections(this RouteGroupBuilder study)
    {
        study.MapGet("/outline", OutlineAsync);
        study.MapGet("/standing", StudyStanding.FindAsync);
        study.MapGet("/next-period", NextPeriodRoute.FindAsync);
        study.MapPost("/jobs/{job:guid}/cancel", CancelJobAsync);
        study.MapGet("/{section}", DrawAsync);
    }

    private static Task CancelJobAsync(Guid id, Guid job, IStudies studies, CancellationToken cancellation) =>
        studies.CancelJobAsync(id, job, cancellation);

    private static async Task<StudyOutline> OutlineAsync(Guid id, IStudies studies, CancellationToken cancellation)
    {
        var opened = await studies.OpenAsync(id, cancellation);
        var outline = StudyOutline.Of(opened.Study);
        if (opened.View.ClonedFrom is not null)
        {
            // Right under the answer itself.
            outline.Answer.Insert(1, ChangesSection.Part);
        }

        return outline;
    }

    // 204 says that the study has no such section, and 202 that the page should ask again.
    private static async Task<Results<ContentHttpResult, NoContent>> DrawAsync(
        Guid id,
        string section,
        HttpRequest request,
        IStudies studies,
        AnalysisReports reports,
        StudyDecisions decisions,
        StudyDiffs diffs,
        WebSettings settings,
        ConcurrencyLimits concurrency,
        CancellationToken cancellation
    )
    {
        var opened = await studies.OpenAsync(id, cancellation);
        var shown = request.Query.ContainsKey("preview") ? opened.Sample() : opened;
        var asked = new SectionRequest(shown, request.Query, reports, decisions, cancellation);
        var html = section switch
        {
            _ when AnswerKind.All.FirstOrDefault(each => each.Name == section) is { } kind =>
                await AnswerSection.DrawAsync(asked, kind),
            "changes" => await ChangesSection.DrawAsync(asked, diffs),
            "options" => await new ComparisonSection(asked).DrawAsync(),
            "grid" => await RowsSection.DrawGridAsync(asked),
            "findings" => ApartFromPlan(opened.Study, await AnalysisSections.FindingsAsync(asked)),
            "charts" => ApartFromPlan(opened.Study, await AnalysisSections.ChartsAsync(asked)),
            "drivers" => ApartFromPlan(opened.Study, await AnalysisSections.DriversAsync(asked)),
            "failures" => ApartFromPlan(opened.Study, await AnalysisSections.FailuresAsync(asked)),
            "rows" => ApartFromPlan(opened.Study, await RowsSection.DrawAsync(asked)),
            "periods" => await PeriodsSection.DrawAsync(asked, settings, concurrency),
            "replay" => await ReplaySection.DrawAsync(asked, settings, concurrency),
            "inputs" => Inputs(opened.Study),
            _ => throw new ProblemException(StatusCodes.Status404NotFound, "There is no such section."),
        };
        if (html is null)
        {
            return TypedResults.NoContent();
        }

        var status = asked.IsWaiting ? StatusCodes.Status202Accepted : StatusCodes.Status200OK;

        // Stored sentences name the argument, which here is a control.
        var markup = html.ToString().Replace("<code>where</code>", "“Only where”");
        return TypedResults.Text(markup, "text/html; charset=utf-8", statusCode: status);
    }

    private static Html ApartFromPlan(Study study, Html section) =>
        study.GetsPlan ? Html.Join(Sections.NotOfThePlan(study), section) : section;

    private static Html Inputs(Study study) =>
        Html.Of(
            $"{Sections.Inputs(study)}<h3>Assumptions</h3>{Sections.Findings(study.Model.Declaration.Assumptions)}"
        );
}
