using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MassTransit;
using VaxPlan.Storage.Connecting;

namespace VaxPlan.Hosting.Messaging;

/// <summary>An AMQP URI as RabbitMQ defines it. No error repeats it, since it holds a password.</summary>
internal sealed class BrokerAddress
{
    public const string Setting = "VAXPLAN_BROKER";
    public const string Example = "amqp://user:password@host:5672";

    private const ushort PlainPort = 5672;
    private const ushort TlsPort = 5671;

    private readonly Uri uri;
    private readonly X509Certificate2Collection? authorities;
    private readonly string serverName;

    // A silent broker is noticed within two of these.
    private readonly ushort heartbeatSeconds = 10;
    private readonly ushort? mostChannels;
    private readonly int? connectMilliseconds;

    public BrokerAddress(string address)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var parsed) || parsed.Scheme is not ("amqp" or "amqps"))
        {
            throw Refuse($"cannot be read. Write it as {Example}, with symbols in the password percent-encoded.");
        }

        uri = parsed;
        serverName = uri.DnsSafeHost;
        foreach (var parameter in uri.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = parameter.Split('=', 2);
            var name = parts[0];
            var value = Uri.UnescapeDataString(parts.ElementAtOrDefault(1) ?? "");
            switch (name)
            {
                case "cacertfile" or "server_name_indication" or "verify" when !IsSecure:
                    Ignore($"has {name}, but the connection is not encrypted. Begin it with amqps:// for TLS.");
                    break;
                case "cacertfile":
                    authorities = ReadAuthorities(value);
                    break;
                case "server_name_indication":
                    serverName = value;
                    break;
                case "verify" when value == "verify_peer":
                    break;
                case "verify":
                    Ignore("may not turn verify off, so it stays on. Name the broker's authority in cacertfile.");
                    break;
                case "heartbeat":
                    heartbeatSeconds = (ushort)ReadWhole(name, value, ushort.MaxValue);
                    break;
                case "channel_max":
                    mostChannels = (ushort)ReadWhole(name, value, ushort.MaxValue);
                    break;
                case "connection_timeout":
                    connectMilliseconds = ReadWhole(name, value, int.MaxValue);
                    break;
                default:
                    Ignore(
                        $"has {ParameterName.Quote(name)}, which is ignored. Remove it. The parameters are "
                            + "cacertfile, server_name_indication, heartbeat, channel_max and connection_timeout."
                    );
                    break;
            }
        }
    }

    /// <summary>
    /// A sentence for each parameter that has no effect. An address that has one still works, as it did in 0.1.0.
    /// </summary>
    public List<string> Ignored { get; } = [];

    private bool IsSecure => uri.Scheme == "amqps";

    private ushort UsualPort => IsSecure ? TlsPort : PlainPort;

    private ushort Port => uri.Port > 0 ? (ushort)uri.Port : UsualPort;

    /// <summary>Throws if nothing listens at the address.</summary>
    public async Task KnockAsync(CancellationToken cancellation)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(uri.DnsSafeHost, Port, cancellation);
    }

    public void Configure(IRabbitMqBusFactoryConfigurator rabbit)
    {
        var virtualHost = uri.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(uri.AbsolutePath[1..]) : "/";
        rabbit.Host(uri.DnsSafeHost, Port, virtualHost, ConfigureHost);
    }

    private static InputException Refuse(string message) => new(Setting, message);

    private static int ReadWhole(string name, string value, int most) =>
        int.TryParse(value, out var number) && number >= 0 && number <= most
            ? number
            : throw Refuse($"needs a whole number from 0 to {most} for {name}.");

    private static X509Certificate2Collection ReadAuthorities(string file)
    {
        X509Certificate2Collection certificates = [];
        const string Cure = "Name a PEM file of the authority that signed the broker's certificate.";
        try
        {
            certificates.ImportFromPemFile(file);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw Refuse($"has a cacertfile that cannot be read. {Cure}");
        }

        return certificates.Count > 0 ? certificates : throw Refuse($"has a cacertfile with no certificate. {Cure}");
    }

    private void Ignore(string message) => Ignored.Add($"{Setting} {message}");

    private void ConfigureHost(IRabbitMqHostConfigurator host)
    {
        // The login is passed apart from the address, which MassTransit logs.
        var login = Array.ConvertAll(uri.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        host.Username(login[0]);
        host.Password(login.ElementAtOrDefault(1) ?? "");
        host.Heartbeat(heartbeatSeconds);
        if (mostChannels is { } channels)
        {
            host.RequestedChannelMax(channels);
        }

        if (connectMilliseconds is { } milliseconds)
        {
            host.RequestedConnectionTimeout(milliseconds);
        }

        if (IsSecure)
        {
            host.UseSsl(ConfigureTls);
        }
    }

    private void ConfigureTls(IRabbitMqSslConfigurator tls)
    {
        // Left alone, MassTransit offers only TLS 1.2 and trusts any authority. None lets the system choose the best.
        tls.Protocol = SslProtocols.None;
        tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors);
        tls.ServerName = serverName;
        if (authorities is not null)
        {
            tls.CertificateValidationCallback = IsSignedByOurAuthority;
        }
    }

    // The system's authorities have no say here, so only its verdict on the name is used.
    private bool IsSignedByOurAuthority(
        object sender,
        X509Certificate? certificate,
        X509Chain? chain,
        SslPolicyErrors errors
    )
    {
        var otherErrors = errors & ~SslPolicyErrors.RemoteCertificateChainErrors;
        if (otherErrors != SslPolicyErrors.None || certificate is not X509Certificate2 presented || chain is null)
        {
            return false;
        }

        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities!);
        return chain.Build(presented);
    }
}
