using Microsoft.AspNetCore.Mvc;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Formats.Reports;
using VaxPlan.ScenarioApi.Decisions;
using VaxPlan.ScenarioApi.Progress;
using VaxPlan.ScenarioApi.Results;

namespace VaxPlan.ScenarioApi.Analyses;

internal static class AnalysisRoutes
{
    public static RouteGroupBuilder MapAnalysisRoutes(this RouteGroupBuilder studies)
    {
        var study = studies.MapGroup("/{id:guid}").RequireRateLimiting(KeyLimits.Analyses);
        study
            .MapGet("/summary", SummaryAsync)
            .WithName("summary")
            .WithSummary("Statistics of each output, overall and by group");
        study
            .MapGet("/sensitivity", SensitivityAsync)
            .WithName("sensitivity")
            .WithSummary("Which inputs drive each output");
        study
            .MapGet("/discovery", DiscoveryAsync)
            .WithName("discovery")
            .WithSummary("The boxes of inputs in which a condition holds");
        study
            .MapGet("/profile", ProfileAsync)
            .WithName("profile")
            .WithSummary("An output's histogram, and its mean against each input and pair of inputs");
        study
            .MapGet("/report", ReportAsync)
            .WithName("report")
            .WithSummary("A self-contained, printable report")
            .Produces<string>(contentType: "text/html");
        return studies;
    }

    private static async Task<ContentHttpResult> ReportAsync(
        Guid id,
        HttpResponse response,
        VisibleStudies visible,
        StudyAnalyses analyses,
        StudyDecisions decisions,
        ApiSettings settings,
        CancellationToken cancellation
    )
    {
        var results = await visible.OpenAsync(id, cancellation);
        var overview = await analyses.RunAsync(results, AnalysisRequests.Illustrated, cancellation);
        var recommendation = await decisions.RecommendAsync(results, Patience.Of(settings), cancellation);
        var (comparison, refusal) = await decisions.CompareAsync(results, Patience.Of(settings), cancellation);
        var notes = StudyView.Of(results.Stored).Notes.Append(refusal).OfType<string>();
        ResultRoutes.Attach(response, results, "html");
        var page = ReportDocument.Write(
            results.Study,
            overview,
            results.Stored.ComputedBy,
            notes,
            recommendation,
            comparison
        );
        return TypedResults.Text(page, "text/html; charset=utf-8");
    }

    private static async Task<SummaryReport> SummaryAsync(
        Guid id,
        [FromQuery(Name = "group_by")] string[]? groupBy,
        string[]? where,
        VisibleStudies visible,
        StudyAnalyses analyses,
        CancellationToken cancellation
    )
    {
        var results = await visible.OpenAsync(id, cancellation);
        var request = AnalysisRequests.Summary(results.Study, groupBy, where);
        var report = await analyses.RunAsync(results, request, cancellation);
        return report with { Partial = results.IsPartial };
    }

    private static async Task<SensitivityReport> SensitivityAsync(
        Guid id,
        string[]? output,
        string[]? where,
        VisibleStudies visible,
        StudyAnalyses analyses,
        CancellationToken cancellation
    )
    {
        var results = await visible.OpenAsync(id, cancellation);
        var request = AnalysisRequests.Sensitivity(results.Study, output, where);
        return await analyses.RunAsync(results, request, cancellation);
    }

    private static async Task<DiscoveryReport> DiscoveryAsync(
        Guid id,
        string[]? condition,
        string[]? where,
        VisibleStudies visible,
        StudyAnalyses analyses,
        CancellationToken cancellation
    )
    {
        var results = await visible.OpenAsync(id, cancellation);
        var request = AnalysisRequests.Discovery(results.Study, condition, where);
        return await analyses.RunAsync(results, request, cancellation);
    }

    private static async Task<ProfileReport> ProfileAsync(
        Guid id,
        string? output,
        string[]? where,
        VisibleStudies visible,
        StudyAnalyses analyses,
        CancellationToken cancellation
    )
    {
        var results = await visible.OpenAsync(id, cancellation);
        var request = AnalysisRequests.Profile(results.Study, output, where);
        var report = await analyses.RunAsync(results, request, cancellation);
        return report with { Partial = results.IsPartial };
    }
}
