using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;
using VaxPlan.Hosting.Messaging;

namespace VaxPlan.Hosting;

/// <summary>What the API and the workers have in common: logs, the database, health and an orderly stop.</summary>
internal static partial class ServiceDefaults
{
    /// <summary>The manifests' grace period must be longer.</summary>
    public static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(20);

    // Less than the readiness probe waits, so that it gets an answer.
    private static readonly TimeSpan CheckTimeout = TimeSpan.FromSeconds(3);

    /// <summary>Turns a bad setting into one line and exit status 2, and a foreseen failure into status 1.</summary>
    public static async Task<int> RunAsync(Func<Task> service)
    {
        try
        {
            await service();
            return 0;
        }
        catch (InputException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 2;
        }
        catch (CannotRunException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 1;
        }
    }

    public static WebApplicationBuilder CreateBuilder(string name, ServiceSettings settings, int connections)
    {
        // Settings come from the environment, so there is no file to watch.
        var builder = WebApplication.CreateSlimBuilder(
            new WebApplicationOptions
            {
                Args = ["--hostBuilder:reloadConfigOnChange=false"],
                ContentRootPath = AppContext.BaseDirectory,
            }
        );
        builder
            .Logging.ClearProviders()
            .AddFilter("Microsoft.AspNetCore", LogLevel.Warning)
            // It logs an error for each probe of a service that is only starting. Ours say what they wait for.
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None)
            .AddJsonConsole(console =>
            {
                console.IncludeScopes = true;
                console.UseUtcTimestamp = true;
                console.TimestampFormat = "O";
            });
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = ShutdownTimeout);
        builder
            .Services.AddSingleton(Database.Open(settings.Database, name, connections))
            .AddSingleton(settings.Chunks)
            .AddSingleton(settings.Broker)
            .AddSingleton<StudyCache>();
        builder.Services.AddHealthChecks().AddCheck<DatabaseCheck>("database", timeout: CheckTimeout);
        builder.AddTelemetry(name, settings);
        return builder;
    }

    /// <summary>A hosted service that others can also ask for.</summary>
    public static IServiceCollection AddHosted<T>(this IServiceCollection services)
        where T : class, IHostedService =>
        services.AddSingleton<T>().AddHostedService(provider => provider.GetRequiredService<T>());

    /// <summary>Liveness checks nothing outside the process, since a restart cures no server's outage.</summary>
    public static void MapOperations(this WebApplication app, Func<HealthCheckRegistration, bool> readyNeeds)
    {
        app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false });
        app.MapHealthChecks("/health/ready", new HealthCheckOptions { Predicate = readyNeeds });
        app.MapPrometheusScrapingEndpoint("/metrics");
        app.Lifetime.ApplicationStarted.Register(Telemetry.StartCountersAtZero);
        foreach (var warning in app.Services.GetRequiredService<BrokerAddress>().Ignored)
        {
            app.Logger.SettingIgnored(warning);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private static partial void SettingIgnored(this ILogger logger, string warning);

    private sealed class DatabaseCheck(NpgsqlDataSource source) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        )
        {
            try
            {
                await source.ExecuteAsync("select 1", [], cancellationToken);
                return HealthCheckResult.Healthy();
            }
            catch (NpgsqlException error)
            {
                return HealthCheckResult.Unhealthy(Database.Describe(error));
            }
        }
    }
}
