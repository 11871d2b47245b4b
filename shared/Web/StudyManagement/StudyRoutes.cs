using System.Runtime.InteropServices;

namespace VaxPlan.Web.StudyManagement;

internal static class StudyRoutes
{
    // A screenful by default, and never so many that a reply is large.
    private const int UsualPage = 50;
    private const int LongestPage = 1000;

    public static RouteGroupBuilder MapStudyRoutes(this RouteGroupBuilder studies)
    {
        studies.MapGet("", ListAsync).WithName("list").WithSummary("Studies, newest first");
        studies
            .MapGet("/{id:guid}", StudyWithNow.GetAsync)
            .WithName("status")
            .WithSummary("A study's progress and definition");
        studies
            .MapGet("/{id:guid}/definition", DefinitionAsync)
            .WithName("definition")
            .WithSummary("The study as a file that can be submitted again")
            .ProducesStudy()
            .RequireRateLimiting(RequestKind.Heavy);
        studies
            .MapGet("/{id:guid}/events", WatchAsync)
            .WithName("events")
            .WithSummary("Progress as server-sent events, until the study ends")
            .RequireRateLimiting(RequestKind.Events);
        studies
            .MapPost("/{id:guid}/cancel", CancelAsync)
            .WithName("cancel")
            .WithSummary("Stop a study and keep its rows so far");
        studies
            .MapPost("/{id:guid}/retry", RetryAsync)
            .WithName("retry")
            .WithSummary("Resume a failed or cancelled study");
        studies
            .MapPost("/{id:guid}/share", ShareAsync)
            .WithName("share")
            .WithSummary("Let the whole team read a study");
        studies
            .MapPost("/{id:guid}/unshare", UnshareAsync)
            .WithName("unshare")
            .WithSummary("Make a study private again");
        studies.MapDelete("/{id:guid}", DeleteAsync).WithName("delete").WithSummary("Delete a study and its results");
        return studies;
    }

    private static async Task<StudyPage> ListAsync(
        Guid? after,
        int? limit,
        bool? shared,
        IStudies studies,
        CancellationToken cancellation
    )
    {
        var size = limit ?? UsualPage;
        if (size is < 1 or > LongestPage)
        {
            throw new InputException("limit", $"must be from 1 to {LongestPage:N0}.");
        }

        // One too many shows that there is a next page.
        var found =
            shared == true
                ? await studies.ListSharedAsync(after, size + 1, cancellation)
                : await studies.ListAsync(after, size + 1, cancellation);
        var page = found.Take(size).ToList();
        return new(page, Next: found.Count > size ? page[^1].Id : null);
    }

    private static async Task<FileStreamHttpResult> DefinitionAsync(
        Guid id,
        IStudies studies,
        CancellationToken cancellation
    )
    {
        var opened = await studies.OpenAsync(id, cancellation);

        // Sent as a stream, since the server would copy the whole of one large write.
        MemoryMarshal.TryGetArray(StudyDefinition.WriteUtf8(opened.Study), out var json);
        return TypedResults.Stream(new MemoryStream(json.Array!, json.Offset, json.Count), "application/json");
    }

    private static async Task<ServerSentEventsResult<StudyView>> WatchAsync(
        Guid id,
        HttpResponse response,
        IStudies studies,
        CancellationToken cancellation
    )
    {
        // Otherwise nginx holds events back until its buffer fills.
        response.Headers["X-Accel-Buffering"] = "no";
        var study = await studies.GetAsync(id, cancellation);
        return TypedResults.ServerSentEvents(studies.WatchAsync(study, cancellation));
    }

    private static async Task<StudyView> CancelAsync(Guid id, IStudies studies, CancellationToken cancellation)
    {
        var stoppedReportJobs = await studies.CancelAsync(id, cancellation);
        var study = await studies.GetAsync(id, cancellation);
        if (study.Status is StudyStatus.Completed or StudyStatus.Failed)
        {
            const string OnlyDecisions = "only its unfinished recommendations and comparisons were stopped";
            throw Conflict(study, stoppedReportJobs > 0 ? OnlyDecisions : "there is nothing to cancel");
        }

        return study;
    }

    private static async Task<Accepted<StudyView>> RetryAsync(Guid id, IStudies studies, CancellationToken cancellation)
    {
        var study = await studies.GetAsync(id, cancellation);
        if (study.ReadOnly)
        {
            throw Refusals.ReadOnly();
        }

        if (study.Status is not (StudyStatus.Failed or StudyStatus.Cancelled))
        {
            throw Conflict(study, "there is nothing to retry");
        }

        await studies.RetryAsync(id, cancellation);
        return TypedResults.Accepted($"/v1/studies/{id}", await studies.GetAsync(id, cancellation));
    }

    private static async Task<StudyView> ShareAsync(Guid id, IStudies studies, CancellationToken cancellation)
    {
        await studies.ShareAsync(id, isShared: true, cancellation);
        return await studies.GetAsync(id, cancellation);
    }

    private static async Task<StudyView> UnshareAsync(Guid id, IStudies studies, CancellationToken cancellation)
    {
        await studies.ShareAsync(id, isShared: false, cancellation);
        return await studies.GetAsync(id, cancellation);
    }

    private static async Task<NoContent> DeleteAsync(Guid id, IStudies studies, CancellationToken cancellation)
    {
        await studies.DeleteAsync(id, cancellation);
        return TypedResults.NoContent();
    }

    private static ProblemException Conflict(StudyView study, string consequence) =>
        new(
            StatusCodes.Status409Conflict,
            $"The study is {study.Status.ToString().ToLowerInvariant()}, so {consequence}."
        );
}
