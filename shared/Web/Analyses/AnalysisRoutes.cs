using Microsoft.AspNetCore.Mvc;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;
using VaxPlan.Web.Decisions;
using VaxPlan.Web.Results;

namespace VaxPlan.Web.Analyses;

internal static class AnalysisRoutes
{
    public static RouteGroupBuilder MapAnalysisRoutes(this RouteGroupBuilder studies)
    {
        var study = studies.MapGroup("/{id:guid}").RequireRateLimiting(RequestKind.Analyses);
        study.AddEndpointFilter(ReplyIfNotReadyAsync);
        study
            .MapGet("/summary", SummaryAsync)
            .WithName("summary")
            .WithSummary("Statistics of each output, overall and by group")
            .MayWait();
        study
            .MapGet("/sensitivity", SensitivityAsync)
            .WithName("sensitivity")
            .WithSummary("Which inputs drive each output")
            .MayWait();
        study
            .MapGet("/discovery", DiscoveryAsync)
            .WithName("discovery")
            .WithSummary("The boxes of inputs in which a condition holds")
            .MayWait();
        study
            .MapGet("/profile", ProfileAsync)
            .WithName("profile")
            .WithSummary("An output's histogram, and its mean against each input and pair of inputs")
            .MayWait();
        study
            .MapGet("/report", ReportAsync)
            .WithName("report")
            .WithSummary("A self-contained, printable report")
            .MayWait()
            .Produces<string>(contentType: "text/html");
        return studies;
    }

    public static async ValueTask<object?> ReplyIfNotReadyAsync(
        EndpointFilterInvocationContext call,
        EndpointFilterDelegate route
    )
    {
        try
        {
            return await route(call);
        }
        catch (NotReadyException waiting)
        {
            return PendingReplies.Reply(waiting.Outcome, call.HttpContext.Response);
        }
    }

    private static async Task<ContentHttpResult> ReportAsync(
        Guid id,
        bool? recommendation,
        string[]? compare,
        string? maximize,
        string? minimize,
        string[]? require,
        [FromQuery(Name = "compare_where")] string[]? compareWhere,
        HttpResponse response,
        IStudies studies,
        AnalysisReports reports,
        StudyDecisions decisions,
        WebSettings settings,
        CancellationToken cancellation
    )
    {
        var opened = await studies.OpenAsync(id, cancellation);
        var overview = await reports.GetAsync(opened, AnalysisRequests.Illustrated, WaitPolicy.None, cancellation);
        var isComparing =
            (maximize ?? minimize) is not null
            || new[] { compare, require, compareWhere }.Any(list => list?.Length > 0);
        var further = new DecisionRequest
        {
            Where = compareWhere ?? [],
            Comparison = new(compare ?? [], maximize, minimize, require ?? []),
        };
        var asked = new AnswerRequest(recommendation != false) { Further = isComparing ? further : null };
        var source = new HostedAnswers(opened, decisions, WaitPolicy.Of(settings));
        var answer = await StudyAnswer.AssembleAsync(source, overview, asked, cancellation);
        ResultRoutes.Attach(response, opened, "html");
        var page = ReportDocument.Write(answer, HostedHandover.ProvenanceOf(opened, opened.View.ComputedBy));
        return TypedResults.Text(page, "text/html; charset=utf-8");
    }

    private static Task<SummaryReport> SummaryAsync(
        Guid id,
        [FromQuery(Name = "group_by")] string[]? groupBy,
        string[]? where,
        AnalysisReports reports,
        CancellationToken cancellation
    ) => reports.GetAsync(id, study => AnalysisRequests.Summary(study, groupBy, where), cancellation);

    private static Task<SensitivityReport> SensitivityAsync(
        Guid id,
        string[]? output,
        string[]? where,
        AnalysisReports reports,
        CancellationToken cancellation
    ) => reports.GetAsync(id, study => AnalysisRequests.Sensitivity(study, output, where), cancellation);

    private static Task<DiscoveryReport> DiscoveryAsync(
        Guid id,
        string[]? condition,
        string[]? where,
        AnalysisReports reports,
        CancellationToken cancellation
    ) => reports.GetAsync(id, study => AnalysisRequests.Discovery(study, condition, where), cancellation);

    private static Task<ProfileReport> ProfileAsync(
        Guid id,
        string? output,
        string[]? where,
        AnalysisReports reports,
        CancellationToken cancellation
    ) => reports.GetAsync(id, study => AnalysisRequests.Profile(study, output, where), cancellation);
}
