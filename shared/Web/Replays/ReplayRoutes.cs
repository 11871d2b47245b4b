using VaxPlan.Formats.Replays;

namespace VaxPlan.Web.Replays;

/// <summary>A study's past forecasts against what came. They are computed when asked for, and never stored.</summary>
internal static class ReplayRoutes
{
    public static RouteGroupBuilder MapReplayRoute(this RouteGroupBuilder studies)
    {
        studies
            .MapGet("/{id:guid}/replay", OfStoredAsync)
            .WithName("study_replay")
            .WithSummary("The forecast of each past period, against what came")
            .RequireRateLimiting(RequestKind.Analyses);
        return studies;
    }

    public static Task<ReplayReport> ComputeAsync(
        Study study,
        string[] where,
        WebSettings settings,
        ConcurrencyLimits concurrency,
        CancellationToken cancellation
    ) =>
        concurrency.Calculations.RunAsync(
            new(settings.CalculateMilliseconds, "given", "for a replay. Use `vaxplan replay` on the file."),
            stop => Task.FromResult(ReplayReport.Of(study, where, stop)),
            cancellation
        );

    private static async Task<ReplayReport> OfStoredAsync(
        Guid id,
        string[]? where,
        IStudies studies,
        WebSettings settings,
        ConcurrencyLimits concurrency,
        CancellationToken cancellation
    )
    {
        var opened = await studies.OpenAsync(id, cancellation);
        var report = await ComputeAsync(opened.Study, where ?? [], settings, concurrency, cancellation);
        return report with { Notes = opened.View.Notes };
    }
}
