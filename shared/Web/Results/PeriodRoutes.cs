using VaxPlan.Formats.Periods;
using VaxPlan.Web.Submission;

namespace VaxPlan.Web.Results;

/// <summary>One scenario period by period. It is computed when asked for, and never stored.</summary>
internal static class PeriodRoutes
{
    public static void MapUploadedPeriodsRoute(this RouteGroupBuilder v1) =>
        v1.MapPost("/periods", OfUploadAsync)
            .WithName("periods")
            .WithSummary("One scenario of a study period by period, without storing the study")
            .AcceptsStudy()
            .RequireRateLimiting(RequestKind.Heavy);

    public static void MapStoredPeriodsRoute(this RouteGroupBuilder studies) =>
        studies
            .MapGet("/{id:guid}/periods", OfStoredAsync)
            .WithName("study_periods")
            .WithSummary("One scenario of a stored study period by period")
            .RequireRateLimiting(RequestKind.Analyses);

    public static Task<PeriodReport> ComputeAsync(
        Study study,
        string? scenario,
        WebSettings settings,
        ConcurrencyLimits concurrency,
        CancellationToken cancellation
    ) =>
        concurrency.Calculations.RunAsync(
            new(settings.CalculateMilliseconds, "inputs", "for a table of periods. Use `vaxplan periods` on the file."),
            stop => Task.FromResult(PeriodReport.Of(study, scenario, stop)),
            cancellation
        );

    private static async Task<PeriodReport> OfUploadAsync(
        string? scenario,
        HttpRequest request,
        WebSettings settings,
        ConcurrencyLimits concurrency,
        CancellationToken cancellation
    )
    {
        var study = await StudyUpload.ReadStudyAsync(request, settings, concurrency);
        return await ComputeAsync(study, scenario, settings, concurrency, cancellation) with { Notes = study.Notes };
    }

    private static async Task<PeriodReport> OfStoredAsync(
        Guid id,
        string? scenario,
        IStudies studies,
        WebSettings settings,
        ConcurrencyLimits concurrency,
        CancellationToken cancellation
    )
    {
        var opened = await studies.OpenAsync(id, cancellation);
        var report = await ComputeAsync(opened.Study, scenario, settings, concurrency, cancellation);
        return report with { Notes = opened.View.Notes };
    }
}
