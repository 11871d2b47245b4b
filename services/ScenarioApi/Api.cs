using VaxPlan.ScenarioApi.Access.Sessions;
using VaxPlan.ScenarioApi.Background;
using VaxPlan.ScenarioApi.Stores;
using VaxPlan.Storage.ReportJobs;
using VaxPlan.Web;

namespace VaxPlan.ScenarioApi;

/// <summary>Puts the service together.</summary>
internal static class Api
{
    public static WebApplication Build(ApiSettings settings)
    {
        var builder = ServiceDefaults.CreateBuilder("api", settings, ApiSettings.RequestConnections);
        builder.AddSharedRoutes(settings.Web);
        builder
            .Services.AddHttpContextAccessor()
            .AddSingleton(settings)
            .AddSingleton(services => VaxPlanDb.OptionsFor(services.GetRequiredService<NpgsqlDataSource>()))
            .AddSingleton<DatabaseConcurrency>()
            .AddSingleton(new QueueLimits(settings.UnfinishedStudies, settings.UnfinishedDecisions))
            .AddSingleton<ReportJobStore>()
            .AddScoped<VaxPlanDb>()
            .AddScoped<StudyStore>()
            .AddScoped<IStudies, PostgresStudies>()
            .AddAccess(settings)
            .AddBackgroundWork(settings);

        var app = builder.Build();
        app.UseSecurityHeaders().UseProblems(DatabaseFailures.Explain).UseAccess();
        app.MapOperations(readyNeeds: check => check.Name is "database" or SchemaGate.CheckName);
        app.MapSharedRoutes().RequireSchema();
        app.MapSessionRoutes(settings);
        return app;
    }
}
