using Microsoft.AspNetCore.Mvc;
using VaxPlan.ScenarioApi.Background;
using VaxPlan.ScenarioApi.Decisions;
using VaxPlan.ScenarioApi.Progress;

namespace VaxPlan.ScenarioApi.Submission;

internal static class SubmitRoute
{
    // Room for any id or hash, and short enough for the database's index.
    private const int LongestKey = 200;

    public static RouteGroupBuilder MapSubmitRoute(this RouteGroupBuilder studies)
    {
        studies
            .MapPost("", SubmitAsync)
            .WithName("submit")
            .WithSummary("Check a study and queue it, or with dry_run only check it")
            .AcceptsStudy()
            .RequireRateLimiting(KeyLimits.Heavy);
        return studies;
    }

    private static async Task<Results<Accepted<StudyView>, Ok<DryRun>>> SubmitAsync(
        HttpContext context,
        [FromQuery(Name = "dry_run")] bool? dryRun,
        [FromHeader(Name = "Idempotency-Key")] string? idempotencyKey,
        ApiSettings settings,
        Gates gates,
        StudyStore store,
        Dispatcher dispatcher,
        ILogger<StudyStore> log,
        CancellationToken cancellation
    )
    {
        if (idempotencyKey is { Length: > LongestKey } || idempotencyKey?.Any(char.IsControl) == true)
        {
            throw new InputException(
                "Idempotency-Key",
                $"must be at most {LongestKey} printable characters. A UUID suits."
            );
        }

        var upload = await StudyUpload.ReadAsync(context.Request);
        using var turn = await upload.TakeTurnAsync(gates, cancellation);
        var study = upload.Parse(settings.Limits);
        if (dryRun == true)
        {
            return TypedResults.Ok(DryRun.Of(study));
        }

        var submitter = new Submitter(
            context.Caller()!.Owner,
            idempotencyKey is "" ? null : idempotencyKey,
            upload.Hash
        );
        var stored = await store.SubmitAsync(study, StudyDecisions.DefaultFor(study), submitter, cancellation);
        if (stored.RequestHash != submitter.RequestHash)
        {
            throw new ProblemException(
                StatusCodes.Status422UnprocessableEntity,
                "This Idempotency-Key was used for a different study. Give each study a key of its own."
            );
        }

        dispatcher.Wake();
        log.StudyAccepted(stored.Id, stored.Owner, stored.Scenarios);
        return TypedResults.Accepted(
            $"/v1/studies/{stored.Id}",
            StudyView.Of(stored, upload.IsLarge ? null : StudyDefinition.Write(study))
        );
    }
}
