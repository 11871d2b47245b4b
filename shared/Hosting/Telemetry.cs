using System.Diagnostics;
using System.Diagnostics.Metrics;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using VaxPlan.Models;

namespace VaxPlan.Hosting;

/// <summary>Metrics wait to be scraped, and traces leave the process only when an endpoint is set.</summary>
internal static class Telemetry
{
    private const string Name = "VaxPlan";

    public static ActivitySource Spans { get; } = new(Name);

    public static Meter Meter { get; } = new(Name);

    public static Counter<long> Scenarios { get; } =
        Meter.CreateCounter<long>("vaxplan.scenarios", description: "Scenarios computed and stored");

    public static Counter<long> Retries { get; } =
        Meter.CreateCounter<long>("vaxplan.chunk.retries", description: "Failed attempts at a chunk");

    public static Counter<long> Failures { get; } =
        Meter.CreateCounter<long>("vaxplan.study.failures", description: "Studies that failed");

    public static Histogram<double> ChunkTime { get; } =
        Meter.CreateHistogram<double>(
            "vaxplan.chunk.duration",
            "s",
            "Time to compute a chunk, and to store it",
            advice: new() { HistogramBucketBoundaries = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30] }
        );

    public static KeyValuePair<string, object?> Model(string name) => new("model", name);

    public static void CountFailure(string model, bool failedStudy)
    {
        Retries.Add(1, Model(model));
        Failures.Add(failedStudy ? 1 : 0, Model(model));
    }

    public static void AddTelemetry(this WebApplicationBuilder builder, string service, ServiceSettings settings)
    {
        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource
                    .AddService($"vaxplan-{service}", serviceVersion: ModelCatalogue.EngineVersion)
                    // Again and last, so that a name from the environment replaces ours.
                    .AddEnvironmentVariableDetector()
            )
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(Name, "Microsoft.AspNetCore.Hosting")
                    .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0)
            );
        if (settings.ExportsTraces)
        {
            telemetry.WithTracing(traces =>
                traces
                    .AddProcessor(new OnlyRequests())
                    .AddAspNetCoreInstrumentation(http =>
                        http.Filter = context => context.Request.Path.StartsWithSegments("/v1")
                    )
                    .AddSource(Name, "MassTransit", "Npgsql")
                    .AddOtlpExporter()
            );
        }
    }

    /// <summary>A counter that first appears at 1 shows no increase, so a rate would miss its first count.</summary>
    public static void StartCountersAtZero()
    {
        foreach (var model in ModelCatalogue.All)
        {
            Scenarios.Add(0, Model(model.Name));
            Retries.Add(0, Model(model.Name));
            Failures.Add(0, Model(model.Name));
        }
    }

    // Every trace starts at a request, or the dispatcher's polling would start several a second. This is no sampler,
    // which leaves the operator free to choose one.
    private sealed class OnlyRequests : BaseProcessor<Activity>
    {
        public override void OnStart(Activity span)
        {
            var hasParent = span.ParentSpanId != default;
            var isOfARequest =
                span.Kind == ActivityKind.Server || (hasParent && span.Parent is not { Recorded: false });
            if (!isOfARequest)
            {
                span.ActivityTraceFlags &= ~ActivityTraceFlags.Recorded;
                span.IsAllDataRequested = false;
            }
        }
    }
}
