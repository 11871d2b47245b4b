using Microsoft.AspNetCore.Authentication;
using VaxPlan.ScenarioApi.Access.Keys;
using VaxPlan.ScenarioApi.Access.OpenId;

namespace VaxPlan.ScenarioApi.Access.Sessions;

/// <summary>Signing in and out. Browsers log every 4xx as an error, so being signed out is a 200 here.</summary>
internal static class SessionRoutes
{
    // A working week on one sign-in, while a forgotten browser does not stay signed in for good.
    private static readonly TimeSpan LifetimeWithKey = TimeSpan.FromDays(7);

    public static void MapSessionRoutes(this WebApplication app, ApiSettings settings)
    {
        var routes = app.MapGroup("").ExcludeFromDescription();
        routes.MapGet("/app/session", FindAsync);
        routes.MapPost("/app/session", StartAsync);
        routes.MapDelete("/app/session", (HttpContext context, SignIns signIns) => signIns.EndAsync(context));
        if (settings.OpenId is not null)
        {
            routes.MapGet(CodeFlow.StartPath, CodeFlow.StartAsync);
        }
    }

    private static async Task<Session> FindAsync(HttpContext context, SignIns signIns, ApiSettings settings)
    {
        var found = await signIns.FindAsync(context);
        return Describe(Caller.Of(found.Principal), found.Properties, settings);
    }

    // The key comes in a header, which another site's form cannot set, so nobody can be signed in as someone else.
    private static async Task<Session> StartAsync(HttpContext context, SignIns signIns, ApiSettings settings)
    {
        if (settings.Keys.Find(context.Request.Headers.Authorization.ToString()) is not { } key)
        {
            return Describe(caller: null, signIn: null, settings);
        }

        var signIn = new AuthenticationProperties();
        signIn.SetParameter<ApiKey>(SignInStore.KeyParameter, key);
        await signIns.StartAsync(context, key.Caller, LifetimeWithKey, signIn);
        return Describe(key.Caller, signIn, settings);
    }

    private static Session Describe(Caller? caller, AuthenticationProperties? signIn, ApiSettings settings) =>
        new(
            caller?.Owner,
            caller?.Name,
            Admin: caller is { IsAdmin: true },
            SecondsLeft: (signIn?.ExpiresUtc - DateTimeOffset.UtcNow)?.TotalSeconds,
            TakesKeys: !settings.Keys.IsEmpty,
            ProviderLink: settings.OpenId is { } openId ? openId.PublicUrl + CodeFlow.StartPath : null
        );

    private sealed record Session(
        string? Owner,
        string? Name,
        bool Admin,
        double? SecondsLeft,
        bool TakesKeys,
        string? ProviderLink
    );
}
