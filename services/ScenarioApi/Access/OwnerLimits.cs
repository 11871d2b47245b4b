using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;
using static VaxPlan.Web.Http.RequestKind;

namespace VaxPlan.ScenarioApi.Access;

/// <summary>What one owner may ask of one replica, so that no user can crowd out another.</summary>
internal static class OwnerLimits
{
    // Opening a page asks for many things at once, so an owner may spend this many seconds' allowance in one go.
    private const int BurstSeconds = 10;

    // More than any honest script has in flight, and little to hold in memory.
    private const int MostWaiting = 500;

    // A third of the request pool, since each may hold a connection as well as a body.
    private const int HeavyAtOnce = 4;

    // A page of rows is small and quick, so more of them may overlap.
    private const int ReadsAtOnce = 8;

    // A setting beyond this means no limit, and would overflow the limiters' counters.
    private const int HighestLimit = 1_000_000;

    public static IServiceCollection AddOwnerLimits(this IServiceCollection services, ApiSettings settings) =>
        services.AddRateLimiter(limiter =>
        {
            limiter.GlobalLimiter = RequestRate(settings.RequestsPerSecond);
            limiter.AddPolicy(Heavy, context => AtOnce(context, Heavy, HeavyAtOnce, MostWaiting));

            // Analyses do their waiting at the shared gates, so all that are admitted count as under way.
            limiter.AddPolicy(Analyses, context => AtOnce(context, Analyses, MostWaiting, queue: 0));
            limiter.AddPolicy(Events, context => AtOnce(context, Events, settings.EventStreams.Value, queue: 0));
            limiter.AddPolicy(Reads, context =>
                IsDownload(context)
                    ? AtOnce(context, "downloads", settings.Downloads.Value, queue: 0)
                    : AtOnce(context, Reads, ReadsAtOnce, MostWaiting)
            );
            limiter.OnRejected = (rejected, _) =>
                throw new ProblemException(StatusCodes.Status429TooManyRequests, Explain(rejected, settings));
        });

    private static PartitionedRateLimiter<HttpContext> RequestRate(Limit perSecond)
    {
        var rate = (int)Math.Min(perSecond.Value, HighestLimit);
        var bucket = new TokenBucketRateLimiterOptions
        {
            TokenLimit = rate * BurstSeconds,
            TokensPerPeriod = rate,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        };
        return PartitionedRateLimiter.Create<HttpContext, string>(context =>
            OwnerOf(context) is { } owner
                ? RateLimitPartition.GetTokenBucketLimiter(owner, _ => bucket)
                : RateLimitPartition.GetNoLimiter("")
        );
    }

    private static RateLimitPartition<(string?, string)> AtOnce(HttpContext context, string kind, long most, int queue)
    {
        var permits = (int)Math.Min(most, HighestLimit);
        return RateLimitPartition.GetConcurrencyLimiter((OwnerOf(context), kind), _ =>
            new() { PermitLimit = permits, QueueLimit = queue }
        );
    }

    private static string Explain(OnRejectedContext rejected, ApiSettings settings)
    {
        // Only the limit on the rate knows when to try again.
        if (rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out _))
        {
            return $"You are making more requests a second than {settings.RequestsPerSecond}. Slow down.";
        }

        var policy = rejected.HttpContext.GetEndpoint()?.Metadata.GetMetadata<EnableRateLimitingAttribute>();
        return policy?.PolicyName switch
        {
            Events => $"You have as many event streams open as {settings.EventStreams}. Close one.",
            Reads when IsDownload(rejected.HttpContext) =>
                $"You have as many downloads under way as {settings.Downloads}. Let one finish.",
            _ => $"You have {MostWaiting} requests of this kind waiting. Let some finish.",
        };
    }

    private static string? OwnerOf(HttpContext context) => context.User.Identity?.Name;

    private static bool IsDownload(HttpContext context) =>
        MessageText.Name(context.Request.Query["format"].ToString()) is not ("" or "json");
}
