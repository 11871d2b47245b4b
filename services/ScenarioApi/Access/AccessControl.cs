using System.Security.Principal;

namespace VaxPlan.ScenarioApi.Access;

/// <summary>Admits a request by its key or its sign-in cookie, and then applies that key's limits.</summary>
internal static class AccessControl
{
    public static IServiceCollection AddAccess(this IServiceCollection services, ApiSettings settings) =>
        services.AddSingleton(settings.Keys).AddScoped<SignIns>().AddKeyLimits(settings);

    public static IApplicationBuilder UseAccess(this IApplicationBuilder app) => app.Use(AdmitAsync).UseRateLimiter();

    public static ApiKey? Caller(this HttpContext context) => context.Features.Get<ApiKey>();

    private static async Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        if (context.NeedsKey())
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
            context.User = new GenericPrincipal(new GenericIdentity(key.Owner), roles: null);
        }

        await next(context);
    }
}
