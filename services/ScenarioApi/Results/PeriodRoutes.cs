using VaxPlan.ScenarioApi.Background;
using VaxPlan.ScenarioApi.Progress;
using VaxPlan.ScenarioApi.Submission;

namespace VaxPlan.ScenarioApi.Results;

/// <summary>One scenario period by period. It is computed when asked for, and never stored.</summary>
internal static class PeriodRoutes
{
    public static void MapPeriodRoutes(this RouteGroupBuilder v1)
    {
        v1.MapPost("/periods", OfUploadAsync)
            .WithName("periods")
            .WithSummary("One scenario of a study period by period, without storing the study")
            .AcceptsStudy()
            .RequireRateLimiting(KeyLimits.Heavy);
        v1.MapGroup("/studies")
            .RequireSchema()
            .MapGet("/{id:guid}/periods", OfStoredAsync)
            .WithName("study_periods")
            .WithSummary("One scenario of a stored study period by period")
            .RequireRateLimiting(KeyLimits.Analyses);
    }

    public static async Task<PeriodReport> ComputeAsync(
        Study study,
        string? scenario,
        Gates gates,
        CancellationToken cancellation
    )
    {
        using var turn = await gates.Evaluations.EnterAsync(cancellation);
        return PeriodReport.Of(study, scenario, cancellation);
    }

    private static async Task<PeriodReport> OfUploadAsync(
        string? scenario,
        HttpRequest request,
        ApiSettings settings,
        Gates gates,
        CancellationToken cancellation
    )
    {
        var study = await StudyUpload.ReadStudyAsync(request, settings, gates);
        return await ComputeAsync(study, scenario, gates, cancellation) with { Notes = study.Notes };
    }

    private static async Task<PeriodReport> OfStoredAsync(
        Guid id,
        string? scenario,
        VisibleStudies visible,
        Gates gates,
        CancellationToken cancellation
    )
    {
        var results = await visible.OpenAsync(id, cancellation);
        var report = await ComputeAsync(results.Study, scenario, gates, cancellation);
        return report with { Notes = StudyView.Of(results.Stored).Notes };
    }
}
