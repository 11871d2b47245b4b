using Microsoft.AspNetCore.Mvc;
using VaxPlan.Formats.Authoring;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.Web.Submission;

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
            .RequireRateLimiting(RequestKind.Heavy);
        return studies;
    }

    private static async Task<Results<Accepted<StudyView>, Ok<DryRun>>> SubmitAsync(
        HttpContext context,
        [FromQuery(Name = "dry_run")] bool? dryRun,
        [FromQuery(Name = "cloned_from")] Guid? clonedFrom,
        [FromHeader(Name = "Idempotency-Key")] string? idempotencyKey,
        WebSettings settings,
        ConcurrencyLimits concurrency,
        IStudies studies,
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

        var lineage = clonedFrom is { } parent ? await LineageAsync(parent, studies, cancellation) : null;
        var upload = await StudyUpload.ReadAsync(context.Request);
        using var permit = await upload.AcquirePermitAsync(concurrency, cancellation);
        var study = upload.Parse(settings.Limits, withSources: dryRun != true);
        if (dryRun == true)
        {
            // Its timing trial computes for a moment.
            using var slot = await concurrency.Evaluations.EnterAsync(cancellation);
            return TypedResults.Ok(DryRun.Of(study));
        }

        var key = idempotencyKey is "" ? null : idempotencyKey;
        var hash = lineage is null ? upload.Hash : $"{upload.Hash} {lineage.ClonedFrom}";
        var stored = await studies.SubmitAsync(study, lineage, key, hash, cancellation);
        var definition = upload.IsLarge ? null : StudyDefinition.Write(study);
        return TypedResults.Accepted($"/v1/studies/{stored.Id}", stored.WithDefinition(definition));
    }

    private static async Task<Lineage> LineageAsync(Guid parent, IStudies studies, CancellationToken cancellation)
    {
        var found = await studies.FindAsync(parent, cancellation)
            ?? throw new InputException(
                "cloned_from",
                "names no study that you can see. It may have been deleted; check its id, or leave it out."
            );
        return new(parent, found.FirstVersion);
    }
}
