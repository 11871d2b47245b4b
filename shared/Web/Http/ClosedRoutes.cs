namespace VaxPlan.Web.Http;

/// <summary>Says which requests must come from a known caller. How a caller is known is up to the host.</summary>
internal static class ClosedRoutes
{
    public static T RequireKey<T>(this T routes)
        where T : IEndpointConventionBuilder => routes.WithMetadata(new Closed());

    // Everything under /v1 is closed even where no route matches, so nothing can be learnt there without a key.
    public static bool NeedsKey(this HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<Closed>() is not null
        || context.Request.Path.StartsWithSegments("/v1");

    private sealed class Closed;
}
