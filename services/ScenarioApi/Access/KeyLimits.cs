using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;

namespace VaxPlan.ScenarioApi.Access;

/// <summary>What one key may ask of one replica, so that no user can crowd out another.</summary>
internal static class KeyLimits
{
    /// <summary>Requests that hold a body or a result in memory. The surplus waits its turn.</summary>
    public const string Heavy = nameof(Heavy);

    /// <summary>Requests that may wait long for their turn at a table, and must not hold up the key's other work.</summary>
    public const string Analyses = nameof(Analyses);

    public const string Reads = nameof(Reads);

    public const string Events = nameof(Events);

    private const int BurstSeconds = 10;
    private const int Queue = 500;

    public static IServiceCollection AddKeyLimits(this IServiceCollection services, ApiSettings settings) =>
        services.AddRateLimiter(limiter =>
        {
            var rate = (int)Math.Min(settings.RequestsPerSecond.Value, 1_000_000);
            var bucket = new TokenBucketRateLimiterOptions
            {
                TokenLimit = rate * BurstSeconds,
                TokensPerPeriod = rate,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            };
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, object>(context =>
                context.Caller() is { } key
                    ? RateLimitPartition.GetTokenBucketLimiter<object>(key, _ => bucket)
                    : RateLimitPartition.GetNoLimiter<object>(nameof(KeyLimits))
            );

            static RateLimitPartition<(ApiKey?, string)> AtOnce(
                HttpContext context,
                string kind,
                long most,
                int queue
            ) =>
                RateLimitPartition.GetConcurrencyLimiter((context.Caller(), kind), _ =>
                    new() { PermitLimit = (int)Math.Min(most, 1_000_000), QueueLimit = queue }
                );
            limiter.AddPolicy(Heavy, context => AtOnce(context, Heavy, 4, Queue));
            limiter.AddPolicy(Analyses, context => AtOnce(context, Analyses, Queue, 0));
            limiter.AddPolicy(Events, context => AtOnce(context, Events, settings.EventStreams.Value, 0));
            limiter.AddPolicy(Reads, context =>
                IsDownload(context)
                    ? AtOnce(context, "downloads", settings.Downloads.Value, 0)
                    : AtOnce(context, Reads, 8, Queue)
            );

            limiter.OnRejected = (rejected, _) =>
                throw new ProblemException(
                    StatusCodes.Status429TooManyRequests,
                    rejected
                        .HttpContext.GetEndpoint()
                        ?.Metadata.GetMetadata<EnableRateLimitingAttribute>()
                        ?.PolicyName switch
                    {
                        _ when rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var _) =>
                            $"This key is making more requests a second than {settings.RequestsPerSecond}. Slow down.",
                        Events => $"This key has as many event streams open as {settings.EventStreams}. Close one.",
                        Reads when IsDownload(rejected.HttpContext) =>
                            $"This key has as many downloads under way as {settings.Downloads}. Let one finish.",
                        _ => $"This key has {Queue} requests of this kind waiting. Let some finish.",
                    }
                );
        });

    private static bool IsDownload(HttpContext context) =>
        Wording.Name(context.Request.Query["format"].ToString()) is not ("" or "json");
}
