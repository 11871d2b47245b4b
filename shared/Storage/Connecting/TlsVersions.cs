using System.Security.Authentication;

namespace VaxPlan.Storage.Connecting;

/// <summary>libpq's bounds on the version of TLS, for which Npgsql has no setting.</summary>
internal sealed class TlsVersions
{
    private const string Least = "ssl_min_protocol_version";
    private const string Most = "ssl_max_protocol_version";

    /// <summary>None leaves the choice to the system, which offers 1.2 and 1.3.</summary>
    public SslProtocols Offered { get; private set; } = SslProtocols.None;

    /// <summary>False if the parameter is not one of these bounds.</summary>
    public bool TrySet(string name, string value)
    {
        if (name == Least && DatabaseAddress.Choose(name, value, "TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3") == "TLSv1.3")
        {
            OfferOnly(SslProtocols.Tls13);
        }

        if (name == Most && DatabaseAddress.Choose(name, value, "TLSv1.2", "TLSv1.3") == "TLSv1.2")
        {
            OfferOnly(SslProtocols.Tls12);
        }

        return name is Least or Most;
    }

    private void OfferOnly(SslProtocols version)
    {
        if (Offered != SslProtocols.None)
        {
            throw DatabaseAddress.Refuse($"has {Least} above {Most}. Change one of them.");
        }

        Offered = version;
    }
}
