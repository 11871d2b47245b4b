using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using VaxPlan.IntegrationTests.Managed;

namespace VaxPlan.IntegrationTests.People;

/// <summary>
/// A team's platform: two API replicas behind a TLS proxy, a sign-in provider, and a database that may be stopped. Only
/// stockpile studies have a worker, so an allocation stays queued for as long as a test needs.
/// </summary>
public sealed class TeamRig : IAsyncLifetime
{
    public const string Name = "team";

    public const string Waiting = """
        {name: Under way, model: allocation,
          inputs: {doses: [90, 100], high_demand: 30, low_demand: 70, target_high_service: 0.95}}
        """;

    private readonly Scratch files = new();
    private readonly PrivateServers servers = new();

    public Platform Platform { get; private set; } = null!;

    public Service[] Replicas { get; private set; } = [];

    public TlsProxy Proxy { get; private set; } = null!;

    /// <summary>On plain HTTP, which makes it another site than the proxy to a browser.</summary>
    public IdentityProvider Provider { get; private set; } = null!;

    /// <summary>Another issuer with the very same signing key, and a certificate from the private authority.</summary>
    public IdentityProvider OtherProvider { get; private set; } = null!;

    public string AuthorityFile => files.PathOf("authority.pem");

    /// <summary>It trusts the private authority, keeps no cookies and follows no redirect.</summary>
    public HttpClient Http { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        using var authority = new Authority("team");
        using var signingKey = RSA.Create(2048);
        var tls = files.PathOf("tls");
        authority.IssueToLoopback(tls);
        files.Write("authority.pem", authority.Pem);
        var keyFile = files.Write("signing.pem", signingKey.ExportPkcs8PrivateKeyPem());
        Http = Trusting(authority);
        Proxy = new(tls);
        Provider = new(Http, $"{Proxy.Url}/app/sign-in/callback", keyFile);
        OtherProvider = new(Http, $"{Proxy.Url}/app/sign-in/callback", keyFile, tls);

        var providers = Task.WhenAll(Provider.StartAsync(), OtherProvider.StartAsync());
        Platform = await Platform.CreateAsync(await servers.StartAsync());
        Platform.Settings["VAXPLAN_PUBLIC_URL"] = Proxy.Url;
        Platform.Settings["VAXPLAN_OIDC_ISSUER"] = Provider.Issuer;
        Platform.Settings["VAXPLAN_OIDC_CLIENT_ID"] = "vaxplan";
        Platform.Settings["VAXPLAN_OIDC_CLIENT_SECRET"] = IdentityProvider.Secret;
        Platform.Settings["VAXPLAN_OIDC_AUDIENCE"] = IdentityProvider.Audience;
        Platform.Settings["VAXPLAN_OIDC_ADMIN_CLAIM"] = "groups=admins";
        Platform.Settings["VAXPLAN_OIDC_MEMBER_CLAIM"] = "groups=users";
        Replicas = await Task.WhenAll(StartApiAsync(), StartApiAsync());
        await Task.WhenAll(providers, Proxy.StartAsync(Http, Replicas), Platform.StartAsync("StockpileWorker"));
    }

    public Task<Service> StartApiAsync(params (string Name, string Value)[] settings) =>
        Platform.StartAsync("ScenarioApi", null, settings);

    /// <summary>The first replica, with a key or a token.</summary>
    public Client With(string credential) => new(Replicas[0].Url, credential);

    public async Task<Client> AsAsync(string subject, string claims = "{}") =>
        With(await Provider.TokenAsync(subject, claims));

    /// <summary>A replica, as a page of a browser whose cookie is this would call it.</summary>
    public static Client WithCookie(Service api, string cookie)
    {
        var browser = new Client(api.Url);
        browser.Http.DefaultRequestHeaders.Authorization = null;
        browser.Http.DefaultRequestHeaders.Add("Cookie", cookie);
        browser.Http.DefaultRequestHeaders.Add("X-Requested-With", "VaxPlan");
        return browser;
    }

    public async Task WhileDatabaseIsDownAsync(Func<Task> meanwhile)
    {
        await servers.KillAsync("postgres");
        try
        {
            await meanwhile();
        }
        finally
        {
            await servers.StartAsync();
            Platform.Source.Clear();
            await Task.WhenAll(Replicas.Select(replica => Eventually.HoldsAsync(replica.IsReadyAsync)));
        }
    }

    public async ValueTask DisposeAsync()
    {
        Proxy.Dispose();
        Provider.Dispose();
        OtherProvider.Dispose();
        Http.Dispose();
        await Platform.DisposeAsync();
        await servers.DisposeAsync();
        files.Dispose();
    }

    private static HttpClient Trusting(Authority authority)
    {
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
        };
        handler.SslOptions.CertificateChainPolicy = new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { X509Certificate2.CreateFromPem(authority.Pem) },
            RevocationMode = X509RevocationMode.NoCheck,
        };
        return new(handler);
    }
}

[CollectionDefinition(TeamRig.Name)]
public sealed class TeamRigUsers : ICollectionFixture<TeamRig>;
