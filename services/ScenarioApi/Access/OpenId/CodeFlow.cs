using System.Text.Json;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using VaxPlan.ScenarioApi.Access.Sessions;

namespace VaxPlan.ScenarioApi.Access.OpenId;

/// <summary>
/// A browser's way to the provider and back, by the code flow with PKCE. It always ends at <c>/</c>: the page itself
/// remembers where it was, so no link can name a place to send people to. The provider's tokens are not kept.
/// </summary>
internal sealed partial class CodeFlow(OpenIdSettings settings, SignIns signIns, ILogger<CodeFlow> log)
    : OpenIdConnectEvents
{
    public const string StartPath = "/app/sign-in";
    private const string CallbackPath = "/app/sign-in/callback";

    private readonly List<JsonElement> claims = [];

    public static void Configure(OpenIdConnectOptions options, OpenIdSettings settings, Provider provider)
    {
        options.ConfigurationManager = provider.Metadata;
        options.Backchannel = provider.Http;
        options.EventsType = typeof(CodeFlow);
        options.SignInScheme = SignInCookie.Scheme;
        options.ClientId = settings.ClientId;
        options.ClientSecret = settings.ClientSecret;
        options.ResponseType = OpenIdConnectResponseType.Code;
        options.UsePkce = true;
        options.GetClaimsFromUserInfoEndpoint = true;
        options.DisableTelemetry = true;
        options.Scope.Clear();
        foreach (var scope in settings.Scopes)
        {
            options.Scope.Add(scope);
        }

        // Providers that offer it differ in which clients they allow it.
        options.PushedAuthorizationBehavior = PushedAuthorizationBehavior.Disable;
        options.CallbackPath = CallbackPath;
        options.RemoteSignOutPath = PathString.Empty;
        options.SignedOutCallbackPath = PathString.Empty;

        // Coming back by a GET lets these cookies be Lax, so they need no TLS on one's own machine.
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        var usesTls = new Uri(settings.PublicUrl).Scheme == Uri.UriSchemeHttps;
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = usesTls ? CookieSecurePolicy.Always : CookieSecurePolicy.None;
        }
    }

    public static async Task StartAsync(HttpContext context, Provider provider, ILogger<CodeFlow> log)
    {
        // The provider still knows whoever signed out here or was refused, and would let the next person in as them.
        var asksWho = SignIns.HasSignedOut(context.Request) || context.Request.Query.ContainsKey("again");
        var prompt = asksWho ? OpenIdConnectPrompt.Login : null;
        try
        {
            await provider.RequireMetadataAsync(context.RequestAborted);
            await context.ChallengeAsync(
                OpenIdConnectDefaults.AuthenticationScheme,
                new OpenIdConnectChallengeProperties { Prompt = prompt, RedirectUri = "/" }
            );
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            ReturnWithFailure(context.Response, error, log);
        }
    }

    public override Task RedirectToIdentityProvider(RedirectContext context)
    {
        context.ProtocolMessage.RedirectUri = settings.PublicUrl + CallbackPath;
        return Task.CompletedTask;
    }

    public override Task TokenValidated(TokenValidatedContext context)
    {
        claims.Add(People.ClaimsIn(context.SecurityToken.RawPayload));
        return Task.CompletedTask;
    }

    public override Task UserInformationReceived(UserInformationReceivedContext context)
    {
        claims.Add(context.User.RootElement.Clone());
        return Task.CompletedTask;
    }

    public override async Task TicketReceived(TicketReceivedContext context)
    {
        context.HandleResponse();
        try
        {
            await signIns.StartAsync(
                context.HttpContext,
                People.Admit(settings, claims),
                settings.SessionLifetime,
                new()
            );
            context.Response.Redirect("/");
        }
        catch (Exception error) when (error is ProblemException || Database.IsOutage(error))
        {
            ReturnWithFailure(context.Response, error, log);
        }
    }

    public override Task AccessDenied(AccessDeniedContext context)
    {
        context.HandleResponse();
        context.Response.Redirect("/?sign-in=denied");
        return Task.CompletedTask;
    }

    public override Task RemoteFailure(RemoteFailureContext context)
    {
        context.HandleResponse();
        ReturnWithFailure(context.Response, context.Failure!, log);
        return Task.CompletedTask;
    }

    // The page has the words for each, so that no link can put words of its own there.
    private static void ReturnWithFailure(HttpResponse response, Exception error, ILogger log)
    {
        var reason = error switch
        {
            ProblemException { Status: StatusCodes.Status403Forbidden } => "outsider",
            ProblemException { Status: StatusCodes.Status503ServiceUnavailable } => "unavailable",
            HttpRequestException or TaskCanceledException => "unavailable",
            _ when Database.IsOutage(error) => "unavailable",
            _ => "failed",
        };
        SignInFailed(log, Database.Describe(error));
        response.Redirect($"/?sign-in={reason}");
    }

    [LoggerMessage(LogLevel.Warning, "A sign-in at the provider failed: {Cause}")]
    private static partial void SignInFailed(ILogger logger, string cause);
}
