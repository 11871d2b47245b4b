using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Analysis.Decisions.Recommendations;

namespace VaxPlan.Web.Decisions;

internal static class DecisionRoutes
{
    private const string JsonType = "application/json; charset=utf-8";

    public static RouteGroupBuilder MapDecisionRoutes(this RouteGroupBuilder studies)
    {
        var study = studies.MapGroup("/{id:guid}").RequireRateLimiting(RequestKind.Analyses);
        study
            .MapGet("/recommendation", Asking(new()))
            .WithName("recommendation")
            .WithSummary("One plan for all the draws at each grid point, or null for a study that has none")
            .Produces<RecommendationReport>()
            .MayWait()
            .AddOpenApiOperationTransformer(AllowNullAsync);
        study
            .MapGet("/now", Asking(new() { IsNow = true }))
            .WithName("now")
            .WithSummary("What to ship or whom to serve in the period at as_of, or null for a study that has none")
            .Produces<NowReport>()
            .MayWait()
            .AddOpenApiOperationTransformer(AllowNullAsync);
        study
            .MapGet("/comparison", ComparisonAsync)
            .WithName("comparison")
            .WithSummary("Which of the listed options is best, how surely, and what is worth finding out first")
            .Produces<ComparisonReport>()
            .MayWait();
        return studies;
    }

    private static Delegate Asking(DecisionRequest request) =>
        async (
            Guid id,
            string[]? where,
            HttpResponse response,
            IStudies studies,
            StudyDecisions decisions,
            WebSettings settings,
            CancellationToken cancellation
        ) =>
        {
            var opened = await studies.OpenAsync(id, cancellation);
            var narrowed = request with { Where = where ?? [] };
            return Answer(await decisions.AskAsync(opened, narrowed, WaitPolicy.Of(settings), cancellation), response);
        };

    private static async Task<IResult> ComparisonAsync(
        Guid id,
        string[]? compare,
        string? maximize,
        string? minimize,
        string[]? require,
        string[]? where,
        HttpResponse response,
        IStudies studies,
        StudyDecisions decisions,
        WebSettings settings,
        CancellationToken cancellation
    )
    {
        var opened = await studies.OpenAsync(id, cancellation);
        var isUnspecified = compare is null or [] && require is null or [] && maximize is null && minimize is null;
        var leading = isUnspecified ? ComparisonRequest.Leading(opened.Study) : null;
        var request = new DecisionRequest
        {
            Where = where ?? [],
            Comparison = leading ?? new(compare ?? [], maximize, minimize, require ?? []),
        };
        return Answer(await decisions.AskAsync(opened, request, WaitPolicy.Of(settings), cancellation), response);
    }

    private static IResult Answer(ReportJobOutcome? outcome, HttpResponse response)
    {
        if (outcome is null)
        {
            return TypedResults.Text("null", JsonType);
        }

        if (outcome.Report is { } report)
        {
            return TypedResults.Bytes(report, JsonType);
        }

        return PendingReplies.Reply(outcome, response);
    }

    private static Task AllowNullAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var body = operation.Responses!["200"].Content!["application/json"];
        body.Schema = new OpenApiSchema { OneOf = [body.Schema!, new OpenApiSchema { Type = JsonSchemaType.Null }] };
        return Task.CompletedTask;
    }
}
