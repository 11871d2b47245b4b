using System.Runtime.InteropServices;
using VaxPlan.ScenarioApi.Background;

namespace VaxPlan.ScenarioApi.Progress;

internal static class StudyRoutes
{
    // A screenful by default, and never so many that a reply is large.
    private const int UsualPage = 50;
    private const int LongestPage = 1000;

    public static RouteGroupBuilder MapStudyRoutes(this RouteGroupBuilder studies)
    {
        studies.MapGet("", ListAsync).WithName("list").WithSummary("Studies, newest first");
        studies.MapGet("/{id:guid}", GetAsync).WithName("status").WithSummary("A study's progress and definition");
        studies
            .MapGet("/{id:guid}/definition", DefinitionAsync)
            .WithName("definition")
            .WithSummary("The study as a file that can be submitted again")
            .Produces<object>()
            .RequireRateLimiting(KeyLimits.Heavy);
        studies
            .MapGet("/{id:guid}/events", WatchAsync)
            .WithName("events")
            .WithSummary("Progress as server-sent events, until the study ends")
            .RequireRateLimiting(KeyLimits.Events);
        studies
            .MapPost("/{id:guid}/cancel", CancelAsync)
            .WithName("cancel")
            .WithSummary("Stop a study and keep its rows so far");
        studies
            .MapPost("/{id:guid}/retry", RetryAsync)
            .WithName("retry")
            .WithSummary("Resume a failed or cancelled study");
        studies.MapDelete("/{id:guid}", DeleteAsync).WithName("delete").WithSummary("Delete a study and its results");
        return studies;
    }

    private static async Task<StudyPage> ListAsync(
        Guid? after,
        int? limit,
        VisibleStudies visible,
        CancellationToken cancellation
    )
    {
        var size = limit ?? UsualPage;
        if (size is < 1 or > LongestPage)
        {
            throw new InputException("limit", $"must be from 1 to {LongestPage:N0}.");
        }

        // Ids begin with their time, so they page in order of age. One row too many shows that there is a next page.
        var older = after is { } last ? visible.All.Where(study => study.Id < last) : visible.All;
        var rows = await older.OrderByDescending(study => study.Id).Take(size + 1).ToListAsync(cancellation);
        var page = rows.Take(size).Select(row => StudyView.Of(row)).ToList();
        return new(page, Next: rows.Count > size ? page[^1].Id : null);
    }

    private static async Task<StudyView> GetAsync(
        Guid id,
        VisibleStudies visible,
        NpgsqlDataSource source,
        CancellationToken cancellation
    )
    {
        var study = await visible.GetAsync(id, cancellation);
        var definition = await source.QueryAsync(
            "select json from definitions where study_id = $1 and octet_length(json) <= $2",
            [id, StudyView.LongestDefinition],
            row => row.GetString(0),
            cancellation
        );
        return StudyView.Of(study, definition.SingleOrDefault());
    }

    private static async Task<FileStreamHttpResult> DefinitionAsync(
        Guid id,
        VisibleStudies visible,
        CancellationToken cancellation
    )
    {
        var results = await visible.OpenAsync(id, cancellation);

        // Sent as a stream, since the server would copy the whole of one large write.
        MemoryMarshal.TryGetArray(StudyDefinition.WriteUtf8(results.Study), out var json);
        return TypedResults.Stream(new MemoryStream(json.Array!, json.Offset, json.Count), "application/json");
    }

    private static async Task<ServerSentEventsResult<StudyView>> WatchAsync(
        Guid id,
        HttpResponse response,
        VisibleStudies visible,
        ProgressFeed feed,
        CancellationToken cancellation
    )
    {
        // Otherwise nginx holds events back until its buffer fills.
        response.Headers["X-Accel-Buffering"] = "no";
        return TypedResults.ServerSentEvents(feed.WatchAsync(await visible.GetAsync(id, cancellation), cancellation));
    }

    private static async Task<StudyView> CancelAsync(
        Guid id,
        VisibleStudies visible,
        StudyStore store,
        CancellationToken cancellation
    )
    {
        var before = await visible.GetAsync(id, cancellation);
        var stoppedDecisions = await store.CancelAsync(before, cancellation);
        var study = await visible.GetAsync(id, cancellation);
        if (study.Status is StudyStatus.Completed or StudyStatus.Failed)
        {
            const string OnlyDecisions = "only its unfinished recommendations and comparisons were stopped";
            throw Conflict(study, stoppedDecisions > 0 ? OnlyDecisions : "there is nothing to cancel");
        }

        return StudyView.Of(study);
    }

    private static async Task<Accepted<StudyView>> RetryAsync(
        Guid id,
        VisibleStudies visible,
        StudyStore store,
        Dispatcher dispatcher,
        CancellationToken cancellation
    )
    {
        var study = await visible.GetAsync(id, cancellation);
        if (study.Status is not (StudyStatus.Failed or StudyStatus.Cancelled))
        {
            throw Conflict(study, "there is nothing to retry");
        }

        await store.RetryAsync(study, cancellation);
        dispatcher.Wake();
        return TypedResults.Accepted($"/v1/studies/{id}", StudyView.Of(await visible.GetAsync(id, cancellation)));
    }

    private static async Task<NoContent> DeleteAsync(
        Guid id,
        VisibleStudies visible,
        StudyStore store,
        CancellationToken cancellation
    )
    {
        var study = await visible.GetAsync(id, cancellation);
        await store.DeleteAsync(study, cancellation);
        return TypedResults.NoContent();
    }

    private static ProblemException Conflict(StudyRow study, string consequence) =>
        new(
            StatusCodes.Status409Conflict,
            $"The study is {study.Status.ToString().ToLowerInvariant()}, so {consequence}."
        );
}
