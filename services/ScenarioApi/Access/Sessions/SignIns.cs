using Microsoft.AspNetCore.Authentication;

namespace VaxPlan.ScenarioApi.Access.Sessions;

/// <summary>Starts, finds and ends a browser's sign-in.</summary>
internal sealed class SignIns(SignInStore store)
{
    // Marks a browser as signed out until it next signs in. The pages set it too, in case they cannot reach us.
    private const string SignedOutCookie = "vaxplan-signed-out";

    // The longest that browsers keep a cookie.
    private static readonly TimeSpan MarkLifetime = TimeSpan.FromDays(400);

    public static bool HasSignedOut(HttpRequest request) => request.Cookies.ContainsKey(SignedOutCookie);

    public async Task StartAsync(
        HttpContext context,
        Caller caller,
        TimeSpan lifetime,
        AuthenticationProperties properties
    )
    {
        // The handler would otherwise keep the browser's token, which someone else may know.
        await RevokeAsync(context);
        properties.IsPersistent = true;
        properties.ExpiresUtc = DateTimeOffset.UtcNow + lifetime;
        await context.SignInAsync(SignInCookie.Scheme, caller.ToPrincipal(), properties);
        if (HasSignedOut(context.Request))
        {
            context.Response.Cookies.Delete(SignedOutCookie, CookieOptions(context));
        }
    }

    public async Task<AuthenticateResult> FindAsync(HttpContext context)
    {
        if (!context.Request.Cookies.ContainsKey(SignInCookie.Name))
        {
            return AuthenticateResult.NoResult();
        }

        RefuseChangesFromOtherSites(context.Request);
        if (HasSignedOut(context.Request))
        {
            await RevokeAsync(context);
            return AuthenticateResult.NoResult();
        }

        var result = await context.AuthenticateAsync(SignInCookie.Scheme);
        return result.Succeeded ? result : AuthenticateResult.NoResult();
    }

    /// <summary>The handler's own sign-out first reads the row, and so fails while the database is down.</summary>
    public async Task EndAsync(HttpContext context)
    {
        RefuseChangesFromOtherSites(context.Request);
        await RevokeAsync(context);
        context.Response.Cookies.Delete(SignInCookie.Name, CookieOptions(context));
        context.Response.Cookies.Append(SignedOutCookie, "1", CookieOptions(context, MarkLifetime));
    }

    // Lax, since the mark must come back from the provider with the browser.
    private static CookieOptions CookieOptions(HttpContext context, TimeSpan? lifetime = null) =>
        new()
        {
            SameSite = SameSiteMode.Lax,
            Secure = SignInCookie.IsOverTls(context.Request),
            MaxAge = lifetime,
        };

    // Another site cannot add a header without a CORS grant, which we never give.
    // SameSite alone would trust other ports.
    private static void RefuseChangesFromOtherSites(HttpRequest request)
    {
        if (!HttpMethods.IsGet(request.Method) && request.Headers.XRequestedWith != "VaxPlan")
        {
            throw new ProblemException(
                StatusCodes.Status403Forbidden,
                "A signed-in browser may make changes only from VaxPlan's own pages. From anywhere else, send the key."
            );
        }
    }

    private Task RevokeAsync(HttpContext context) =>
        context.Request.Cookies[SignInCookie.Name] is { } token ? store.RemoveAsync(token) : Task.CompletedTask;
}
