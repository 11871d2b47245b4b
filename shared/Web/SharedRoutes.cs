using Microsoft.AspNetCore.Hosting;
using VaxPlan.Web.Analyses;
using VaxPlan.Web.Decisions;
using VaxPlan.Web.Diffs;
using VaxPlan.Web.Replays;
using VaxPlan.Web.Results;
using VaxPlan.Web.StudyManagement;
using VaxPlan.Web.StudyPage;
using VaxPlan.Web.Submission;

namespace VaxPlan.Web;

/// <summary>
/// The routes and pages of both the platform and <c>vaxplan ui</c>. A host adds an <see cref="IStudies"/>, its way of
/// admitting callers, and <c>/app/session</c>.
/// </summary>
internal static class SharedRoutes
{
    public static void AddSharedRoutes(this WebApplicationBuilder builder, WebSettings settings)
    {
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = settings.Limits.BodyBytes.Value;
            kestrel.AddServerHeader = false;
        });
        builder
            .Services.ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions))
            .AddSingleton(settings)
            .AddHttpContextAccessor()
            .AddSingleton<ConcurrencyLimits>()
            .AddSingleton<StudyDecisions>()
            .AddScoped<AnalysisReports>()
            .AddScoped<StudyDiffs>()
            .AddProblems()
            .AddApiDocs();
    }

    /// <summary>Returns the group of those that need the store, which a host may close until that is ready.</summary>
    public static RouteGroupBuilder MapSharedRoutes(this WebApplication app)
    {
        app.MapApiDocs();
        app.MapWebRoutes();
        Version1(app).MapModelRoutes().MapUploadedPeriodsRoute();

        var stored = app.MapGroup("");
        Version1(stored)
            .MapGroup("/studies")
            .MapSubmitRoute()
            .MapStudyRoutes()
            .MapResultRoutes()
            .MapPlanRoutes()
            .MapAnalysisRoutes()
            .MapDecisionRoutes()
            .MapReplayRoute()
            .MapDiffRoute()
            .MapStoredPeriodsRoute();
        stored
            .MapGroup("/app/studies/{id:guid}")
            .ExcludeFromDescription()
            .RequireKey()
            .RequireRateLimiting(RequestKind.Analyses)
            .MapStudySections();
        return stored;
    }

    private static RouteGroupBuilder Version1(IEndpointRouteBuilder routes) =>
        routes.MapGroup("/v1").RequireKey().RefuseUnknownParameters();
}
