using Microsoft.AspNetCore.Mvc;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Plans;
using VaxPlan.Web.Analyses;
using VaxPlan.Web.Decisions;
using VaxPlan.Web.Diffs;

namespace VaxPlan.Web.Results;

/// <summary>A study's plan, for people who never open VaxPlan.</summary>
internal static class PlanRoutes
{
    public static RouteGroupBuilder MapPlanRoutes(this RouteGroupBuilder studies)
    {
        var study = studies.MapGroup("/{id:guid}").RequireRateLimiting(RequestKind.Analyses);
        study.AddEndpointFilter(AnalysisRoutes.ReplyIfNotReadyAsync);
        study
            .MapGet("/plan", PlanAsync)
            .WithName("plan")
            .WithSummary("A flat row for each plan, option or region, as json or csv, or as an xlsx workbook")
            .MayWait()
            .Produces<List<Dictionary<string, object?>>>()
            .ProducesFormats(PlanFormat.All.Select(format => (format.Name, format.MediaType)));
        study
            .MapGet("/memo", MemoAsync)
            .WithName("memo")
            .WithSummary("The plan on one printed page")
            .MayWait()
            .Produces<string>(contentType: "text/html");
        return studies;
    }

    private static Task<IResult> PlanAsync(string? format, [AsParameters] Call call) =>
        ReplyAsync(string.IsNullOrEmpty(format) ? PlanFormat.Json : PlanFormat.Find(format, "format"), "plan", call);

    private static Task<IResult> MemoAsync([AsParameters] Call call) => ReplyAsync(PlanFormat.Memo, "memo", call);

    private static async Task<IResult> ReplyAsync(PlanFormat format, string what, Call call)
    {
        var cancellation = call.Context.RequestAborted;
        var opened = await call.Studies.OpenAsync(call.Id, cancellation);
        var source = new HostedHandover(opened, call.Decisions, call.Reports, WaitPolicy.Of(call.Settings));
        var handover = await Handover.AssembleAsync(source, call.Asked(), cancellation);
        if (format == PlanFormat.Memo)
        {
            var changes = await call.Diffs.ForMemoAsync(opened, WaitPolicy.Of(call.Settings), cancellation);
            handover = handover with { Changes = changes };
        }

        var bytes = await format.WriteAsync(handover);
        if (format != PlanFormat.Json)
        {
            ResultRoutes.Attach(call.Context.Response, opened.View.Name, $"-{what}.{format.Name}");
        }

        return TypedResults.Bytes(bytes, format.MediaType);
    }

    internal sealed record Call(
        [FromRoute(Name = "id")] Guid Id,
        [FromQuery(Name = "where")] string[]? Where,
        [FromQuery(Name = "compare")] string[]? Compare,
        [FromQuery(Name = "maximize")] string? Maximize,
        [FromQuery(Name = "minimize")] string? Minimize,
        [FromQuery(Name = "require")] string[]? Require,
        HttpContext Context,
        IStudies Studies,
        StudyDecisions Decisions,
        StudyDiffs Diffs,
        AnalysisReports Reports,
        WebSettings Settings
    )
    {
        public AnswerRequest Asked()
        {
            var isComparing = (Maximize ?? Minimize) is not null || Compare?.Length > 0 || Require?.Length > 0;
            var comparison = new ComparisonRequest(Compare ?? [], Maximize, Minimize, Require ?? []);
            return new(Unasked: true, Where, isComparing ? comparison : null);
        }
    }
}
