using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace VaxPlan.ScenarioApi.Access.Sessions;

/// <summary>Sets up the cookie handler. The cookie holds only a random token, which scripts cannot read.</summary>
internal static class SignInCookie
{
    public const string Name = "vaxplan";
    public const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;

    public static AuthenticationBuilder AddSignInCookie(this AuthenticationBuilder authentication)
    {
        authentication
            .Services.AddSingleton<SignInStore>()
            .AddSingleton<SignIns>()
            .AddOptions<CookieAuthenticationOptions>(Scheme)
            .Configure<SignInStore>((options, store) => options.SessionStore = store);
        return authentication.AddCookie(options =>
        {
            options.Cookie.Name = Name;
            options.Cookie.SameSite = SameSiteMode.Strict;
            options.SlidingExpiration = false;
            options.TicketDataFormat = new BareToken();
            options.Events.OnSigningIn = signingIn =>
            {
                signingIn.CookieOptions.Secure = IsOverTls(signingIn.Request);
                return Task.CompletedTask;
            };
        });
    }

    /// <summary>
    /// Behind a proxy we see plain HTTP. The headers need no trust, since all that a false one can do is to make its
    /// sender's own cookie stricter.
    /// </summary>
    public static bool IsOverTls(HttpRequest request)
    {
        var settings = request.HttpContext.RequestServices.GetRequiredService<ApiSettings>();
        string?[] signs =
        [
            request.Scheme,
            request.Headers.Origin,
            request.Headers["X-Forwarded-Proto"],
            settings.OpenId?.PublicUrl,
        ];
        return signs.Any(sign => sign?.StartsWith("https", StringComparison.OrdinalIgnoreCase) == true);
    }

    /// <summary>
    /// A random token has nothing to seal. Left bare, it is also what earlier releases gave and take.
    /// </summary>
    private sealed class BareToken : ISecureDataFormat<AuthenticationTicket>
    {
        // The one claim of the ticket that the handler puts in a cookie when it has a store.
        private const string TokenClaim = "Microsoft.AspNetCore.Authentication.Cookies-SessionId";

        public string Protect(AuthenticationTicket data) => data.Principal.FindFirstValue(TokenClaim)!;

        public string Protect(AuthenticationTicket data, string? purpose) => Protect(data);

        public AuthenticationTicket? Unprotect(string? protectedText) =>
            protectedText is null ? null : new(new(new ClaimsIdentity([new(TokenClaim, protectedText)])), Scheme);

        public AuthenticationTicket? Unprotect(string? protectedText, string? purpose) => Unprotect(protectedText);
    }
}
