using VaxPlan.ScenarioApi.Analyses;
using VaxPlan.ScenarioApi.Background;
using VaxPlan.ScenarioApi.Decisions;
using VaxPlan.ScenarioApi.Progress;
using VaxPlan.ScenarioApi.Results;
using VaxPlan.ScenarioApi.Submission;
using VaxPlan.ScenarioApi.Web;
using VaxPlan.Storage.Decisions;

namespace VaxPlan.ScenarioApi;

/// <summary>Puts the service together.</summary>
internal static class Api
{
    public static WebApplication Build(ApiSettings settings)
    {
        var builder = ServiceDefaults.CreateBuilder("api", settings, ApiSettings.RequestConnections);
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = settings.Limits.BodyBytes.Value;
            kestrel.AddServerHeader = false;
        });
        builder
            .Services.ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions))
            .AddHttpContextAccessor()
            .AddSingleton(settings)
            .AddSingleton(services => VaxPlanDb.OptionsFor(services.GetRequiredService<NpgsqlDataSource>()))
            .AddSingleton<Gates>()
            .AddSingleton(new QueueLimits(settings.UnfinishedStudies, settings.UnfinishedDecisions))
            .AddSingleton<DecisionStore>()
            .AddSingleton<StudyDecisions>()
            .AddScoped<VaxPlanDb>()
            .AddScoped<StudyStore>()
            .AddScoped<VisibleStudies>()
            .AddScoped<StudyAnalyses>()
            .AddProblems()
            .AddAccess(settings)
            .AddApiDocs()
            .AddBackgroundWork(settings);

        var app = builder.Build();
        app.UseSecurityHeaders().UseProblems().UseAccess();
        app.MapOperations(readyNeeds: check => check.Name is "database" or SchemaGate.CheckName);
        app.MapApiDocs();

        var v1 = app.MapGroup("/v1").RequireKey().RefuseUnknownParameters();
        v1.MapModelRoutes();
        v1.MapGroup("/studies")
            .RequireSchema()
            .MapSubmitRoute()
            .MapStudyRoutes()
            .MapResultRoutes()
            .MapAnalysisRoutes()
            .MapDecisionRoutes();
        v1.MapPeriodRoutes();
        app.MapWebRoutes();
        return app;
    }
}
