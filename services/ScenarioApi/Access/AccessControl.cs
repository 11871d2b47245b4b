namespace VaxPlan.ScenarioApi.Access;

/// <summary>Admits a request by its key or its sign-in cookie, and then applies that key's limits.</summary>
internal static class AccessControl
{
    public static IServiceCollection AddAccess(this IServiceCollection services, ApiSettings settings) =>
        services.AddSingleton(settings.Keys).AddScoped<SignIns>().AddKeyLimits(settings);

    public static IApplicationBuilder UseAccess(this IApplicationBuilder app) => app.Use(AdmitAsync).UseRateLimiter();

    public static T RequireKey<T>(this T routes)
        where T : IEndpointConventionBuilder => routes.WithMetadata(new NeedsKey());

    public static ApiKey? Caller(this HttpContext context) => context.Features.Get<ApiKey>();

    private static async Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        // Everything under /v1 is closed even where no route matches, so nothing can be learnt there without a key.
        var needsKey = context.GetEndpoint()?.Metadata.GetMetadata<NeedsKey>() is not null;
        if (needsKey || context.Request.Path.StartsWithSegments("/v1"))
        {
            var header = context.Request.Headers.Authorization.ToString();
            var key = header is ""
                ? await context.RequestServices.GetRequiredService<SignIns>().FindAsync(context)
                : context.RequestServices.GetRequiredService<KeyRing>().Find(header);
            if (key is null)
            {
                throw new ProblemException(
                    StatusCodes.Status401Unauthorized,
                    "The key is missing or not known. Send it as `Authorization: Bearer KEY`."
                );
            }

            context.Features.Set(key);
        }

        await next(context);
    }

    private sealed class NeedsKey;
}
