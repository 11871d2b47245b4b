using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;

namespace VaxPlan.ScenarioApi.Access.OpenId;

internal static class OpenIdSchemes
{
    /// <summary>Adds the code flow for the pages and bearer tokens for the API, with one provider for both.</summary>
    public static void AddOpenId(this AuthenticationBuilder authentication, OpenIdSettings settings)
    {
        var services = authentication.AddJwtBearer().AddOpenIdConnect().Services;
        services.AddSingleton(settings).AddSingleton<Provider>().AddScoped<CodeFlow>();
        services
            .AddOptions<JwtBearerOptions>(JwtBearerDefaults.AuthenticationScheme)
            .Configure<OpenIdSettings, Provider>(BearerTokens.Configure);
        services
            .AddOptions<OpenIdConnectOptions>(OpenIdConnectDefaults.AuthenticationScheme)
            .Configure<OpenIdSettings, Provider>(CodeFlow.Configure);
    }
}
