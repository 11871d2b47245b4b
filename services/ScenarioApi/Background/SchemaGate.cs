using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>Migrates the database as soon as it answers. Until then the API is alive but serves no study.</summary>
internal sealed class SchemaGate(BackgroundDatabase database, ILogger<SchemaGate> log) : Loop(log), IHealthCheck
{
    public const string CheckName = "schema";

    private readonly TaskCompletionSource migrated = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Migrated => migrated.Task;

    /// <summary>For an init container or a job. It waits out a database that is still starting.</summary>
    public static async Task MigrateAndExitAsync()
    {
        await using var source = Database.Open(
            ServiceSettings.ReadDatabase(Environment.GetEnvironmentVariable),
            "migrate",
            1
        );
        for (var tries = 1; ; tries++)
        {
            try
            {
                await Migrator.MigrateAsync(source, CancellationToken.None);
                Console.WriteLine("The database is up to date.");
                return;
            }
            catch (Exception error) when (Database.IsOutage(error) && tries < 60)
            {
                await Console.Error.WriteLineAsync($"Waiting for the database: {error.Message}");
                await Task.Delay(TimeSpan.FromSeconds(2));
            }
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
                invocation.HttpContext.RequestServices.GetRequiredService<SchemaGate>().Migrated.IsCompleted
                    ? next(invocation)
                    : throw new ProblemException(
                        StatusCodes.Status503ServiceUnavailable,
                        "The API is waiting for its database. Try again shortly."
                    )
        );
}
