using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>Migrates the database as soon as it answers. Until then the API is alive but serves no study.</summary>
internal sealed class SchemaGate(BackgroundDatabase database, ILogger<SchemaGate> log) : Loop(log), IHealthCheck
{
    public const string CheckName = "schema";

    private readonly TaskCompletionSource migrated = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Migrated => migrated.Task;

    /// <summary>Refuses a request that needs the tables before they are there.</summary>
    public void RequireMigrated()
    {
        if (!Migrated.IsCompleted)
        {
            throw new ProblemException(
                StatusCodes.Status503ServiceUnavailable,
                "The API is waiting for its database. Try again shortly."
            );
        }
    }

    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    ) =>
        Task.FromResult(
            Migrated.IsCompleted
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Unhealthy("The database has not been migrated yet.")
        );

    protected override async Task<TimeSpan> StepAsync(CancellationToken stopping)
    {
        await Migrator.MigrateAsync(database.Source, stopping);
        migrated.SetResult();
        return Timeout.InfiniteTimeSpan;
    }
}

internal static class SchemaGateRoutes
{
    public static RouteGroupBuilder RequireSchema(this RouteGroupBuilder routes) =>
        routes.AddEndpointFilter(
            (invocation, next) =>
            {
                invocation.HttpContext.RequestServices.GetRequiredService<SchemaGate>().RequireMigrated();
                return next(invocation);
            }
        );
}
