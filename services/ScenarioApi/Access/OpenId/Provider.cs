using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace VaxPlan.ScenarioApi.Access.OpenId;

/// <summary>
/// The provider's endpoints and signing keys. They are fetched when first needed, so the API starts without it, and
/// are kept through its outages.
/// </summary>
internal sealed partial class Provider : IDisposable
{
    private static readonly TimeSpan LongestReply = TimeSpan.FromSeconds(10);

    // A token with an unknown signing key has the keys fetched again, at most this often.
    private static readonly TimeSpan BetweenRefreshes = TimeSpan.FromSeconds(30);

    private readonly string issuer;
    private readonly ILogger log;

    public Provider(OpenIdSettings settings, ILogger<Provider> log)
    {
        issuer = settings.Issuer;
        this.log = log;
        var address = new Uri(issuer);
        Http = new(new SocketsHttpHandler { UseProxy = !address.IsLoopback, PooledConnectionLifetime = LongestReply })
        {
            Timeout = LongestReply,
        };
        Metadata = new(
            $"{issuer.TrimEnd('/')}/.well-known/openid-configuration",
            new Retriever(issuer),
            new HttpDocumentRetriever(Http) { RequireHttps = address.Scheme == Uri.UriSchemeHttps }
        )
        {
            RefreshInterval = BetweenRefreshes,

            // Or a signing key that the provider has withdrawn would be honoured for another hour.
            UseLastKnownGoodConfiguration = false,
        };
    }

    public HttpClient Http { get; }

    public ConfigurationManager<OpenIdConnectConfiguration> Metadata { get; }

    /// <summary>Without the provider's keys every token would seem forged, and its holder would be told so.</summary>
    /// <exception cref="ProblemException">They have never been fetched, and cannot be now.</exception>
    public async Task RequireMetadataAsync(CancellationToken cancellation)
    {
        try
        {
            await Metadata.GetConfigurationAsync(cancellation);
        }
        catch (InvalidOperationException error)
        {
            Unusable(log, issuer, Database.Describe(error.InnerException ?? error));
            throw new ProblemException(
                StatusCodes.Status503ServiceUnavailable,
                "The sign-in provider is not answering, or not as expected. The API's log has the cause."
            );
        }
    }

    public void Dispose() => Http.Dispose();

    [LoggerMessage(LogLevel.Warning, "The sign-in provider at {Issuer} cannot be used: {Cause}")]
    private static partial void Unusable(ILogger logger, string issuer, string cause);

    /// <summary>The handlers trust whichever issuer the metadata names, so that must be the one that was set.</summary>
    private sealed class Retriever(string issuer) : IConfigurationRetriever<OpenIdConnectConfiguration>
    {
        public async Task<OpenIdConnectConfiguration> GetConfigurationAsync(
            string address,
            IDocumentRetriever retriever,
            CancellationToken cancel
        )
        {
            var metadata = await OpenIdConnectConfigurationRetriever.GetAsync(address, retriever, cancel);
            return metadata.Issuer == issuer
                ? metadata
                : throw new InputException(
                    OpenIdSettings.IssuerSetting,
                    $"must be exactly what the provider calls itself, which is '{metadata.Issuer}'."
                );
        }
    }
}
