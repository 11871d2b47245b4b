using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using VaxPlan.ScenarioApi.Access.Keys;
using VaxPlan.ScenarioApi.Access.OpenId;
using VaxPlan.ScenarioApi.Access.Sessions;

namespace VaxPlan.ScenarioApi.Access;

/// <summary>Admits a request by its key, its token or its sign-in cookie, and applies its owner's limits.</summary>
internal static class AccessControl
{
    public static IServiceCollection AddAccess(this IServiceCollection services, ApiSettings settings)
    {
        // With no default scheme, an open route such as a health check looks nobody up.
        var authentication = services
            .AddSingleton(settings.Keys)
            .AddAuthentication()
            .AddScheme<AuthenticationSchemeOptions, KeyHandler>(KeyHandler.SchemeName, configureOptions: null)
            .AddSignInCookie();
        if (settings.OpenId is { } openId)
        {
            authentication.AddOpenId(openId);
        }

        return services.AddSharedProtectionKeys().AddOwnerLimits(settings);
    }

    public static IApplicationBuilder UseAccess(this IApplicationBuilder app) =>
        app.UseAuthentication().Use(AdmitAsync).UseRateLimiter();

    private static async Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        if (context.NeedsKey())
        {
            var result = await AuthenticateAsync(context);
            context.User = result.Principal
                ?? throw new ProblemException(StatusCodes.Status401Unauthorized, Explain(result.Failure));
        }

        await next(context);
    }

    private static async Task<AuthenticateResult> AuthenticateAsync(HttpContext context)
    {
        if (context.Request.Headers.Authorization.ToString() is "")
        {
            return await context.RequestServices.GetRequiredService<SignIns>().FindAsync(context);
        }

        // Keys come first, so that they work whatever the provider's state.
        var byKey = await context.AuthenticateAsync(KeyHandler.SchemeName);
        var takesTokens = context.RequestServices.GetRequiredService<ApiSettings>().OpenId is not null;
        return !byKey.Succeeded && takesTokens && BearerTokens.IsIn(context.Request)
            ? await context.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme)
            : byKey;
    }

    private static string Explain(Exception? tokenFailure) =>
        tokenFailure is null
            ? "The key is missing or not known. Send it as `Authorization: Bearer KEY`."
            : BearerTokens.Explain(tokenFailure);
}
