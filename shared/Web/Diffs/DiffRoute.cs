using VaxPlan.Analysis.Diffs;
using VaxPlan.Web.Decisions;

namespace VaxPlan.Web.Diffs;

internal static class DiffRoute
{
    public static RouteGroupBuilder MapDiffRoute(this RouteGroupBuilder studies)
    {
        studies
            .MapGet("/{id:guid}/diff", DiffAsync)
            .WithName("diff")
            .WithSummary("What changed since another study, and how much of that each input accounts for")
            .Produces<DiffReport>()
            .MayWait()
            .RequireRateLimiting(RequestKind.Analyses);
        return studies;
    }

    private static async Task<IResult> DiffAsync(
        Guid id,
        Guid? from,
        HttpResponse response,
        IStudies studies,
        StudyDiffs diffs,
        WebSettings settings,
        CancellationToken cancellation
    )
    {
        var opened = await studies.OpenAsync(id, cancellation);
        var old = from
            ?? opened.View.ClonedFrom
            ?? throw new InputException("from", "is missing, and the study is no clone. Give the older study's id.");
        var (_, outcome) = await diffs.AskAsync(opened, old, WaitPolicy.Of(settings), cancellation)
            ?? throw new ProblemException(
                StatusCodes.Status404NotFound,
                $"There is no study {old} for you to compare it with. It may have been deleted, or not be shared."
            );
        return outcome.Report is { } report
            ? TypedResults.Bytes(report, "application/json; charset=utf-8")
            : PendingReplies.Reply(outcome, response);
    }
}
