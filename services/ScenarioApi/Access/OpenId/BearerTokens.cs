using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace VaxPlan.ScenarioApi.Access.OpenId;

/// <summary>The provider's signed tokens, which a program sends in the place of a key.</summary>
internal static class BearerTokens
{
    // For clocks that differ. The usual five minutes would double the life of many a token.
    private static readonly TimeSpan ClockSkew = TimeSpan.FromSeconds(30);

    private static readonly JsonWebTokenHandler Reader = new();

    public static bool IsIn(HttpRequest request) => Reader.CanReadToken(BearerKey.In(request.Headers.Authorization));

    public static void Configure(JwtBearerOptions options, OpenIdSettings settings, Provider provider)
    {
        options.ConfigurationManager = provider.Metadata;
        options.TokenValidationParameters = new()
        {
            ValidIssuer = settings.Issuer,
            ValidAudience = settings.Audience,
            ClockSkew = ClockSkew,
        };
        options.Events = new()
        {
            OnMessageReceived = received => provider.RequireMetadataAsync(received.HttpContext.RequestAborted),
            OnTokenValidated = validated =>
            {
                var claims = People.ClaimsIn(((JsonWebToken)validated.SecurityToken).EncodedPayload);
                validated.Principal = People.Admit(settings, claims).ToPrincipal();
                return Task.CompletedTask;
            },
        };
    }

    /// <summary>The library's own messages are for developers, and may repeat parts of the token.</summary>
    public static string Explain(Exception failure) =>
        failure switch
        {
            SecurityTokenExpiredException => "The token has expired. Get a new one from the sign-in provider.",
            SecurityTokenNotYetValidException => "The token is not valid yet. Check the clocks.",
            SecurityTokenInvalidAudienceException =>
                "The token was made for another audience. Ask the provider for one for VAXPLAN_OIDC_AUDIENCE.",
            _ => "The token is not from this API's issuer, VAXPLAN_OIDC_ISSUER, or is incomplete.",
        };
}
