using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace VaxPlan.ScenarioApi.Access.Keys;

/// <summary>Knows a request by the key in its Authorization header.</summary>
internal sealed class KeyHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logs,
    UrlEncoder encoder,
    KeyRing keys
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string SchemeName = "Key";

    protected override Task<AuthenticateResult> HandleAuthenticateAsync() =>
        Task.FromResult(
            keys.Find(Request.Headers.Authorization.ToString()) is { } key
                ? AuthenticateResult.Success(new(key.Caller.ToPrincipal(), SchemeName))
                : AuthenticateResult.NoResult()
        );
}
