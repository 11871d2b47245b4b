using static VaxPlan.Storage.Connecting.DatabaseAddress;

namespace VaxPlan.Storage.Connecting;

/// <summary>
/// Puts libpq's parameters in Npgsql's terms, following "Parameter Key Words" in PostgreSQL's manual. None is ignored:
/// what cannot be honoured is refused by name.
/// </summary>
internal static class LibpqParameters
{
    private const int UsualPort = 5432;

    // libpq rounds 1 up, lest it expire at once, and Npgsql takes no more than the other.
    private const int LeastConnectSeconds = 2;
    private const int MostConnectSeconds = 1024;

    // Their values mean the same to both. Other names of Npgsql's are taken with underscores for its spaces.
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["krbsrvname"] = "Kerberos Service Name",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
    };

    private static readonly Dictionary<string, string> Unsupported = new()
    {
        ["hostaddr"] = "Put the name or the address in host instead.",
        ["service"] = "Write that service's parameters in the URI instead.",
        ["sslcrl"] = "Remove it; check_certificate_revocation=true asks the authority instead.",
        ["sslcrldir"] = "Remove it; check_certificate_revocation=true asks the authority instead.",
        ["keepalives_count"] = "Remove it, and use keepalives_idle and keepalives_interval.",
        ["tcp_user_timeout"] = "Remove it; command_timeout bounds each statement, in seconds.",
    };

    // Npgsql always behaves as these values say, and cannot be told otherwise.
    private static readonly Dictionary<string, string> Fixed = new()
    {
        ["sslsni"] = "1",
        ["sslcompression"] = "0",
        ["sslcertmode"] = "allow",
    };

    public static void Apply(
        Dictionary<string, string> parameters,
        NpgsqlConnectionStringBuilder settings,
        TlsVersions tls
    )
    {
        SetServers(parameters["host"].Split(','), parameters["port"].Split(','), settings);
        foreach (var (name, value) in parameters)
        {
            // As in libpq, an empty value is the same as none.
            if (value != "" && name is not ("host" or "port") && !tls.TrySet(name, value))
            {
                Apply(name, value, settings);
            }
        }
    }

    public static SslMode ReadSslMode(string name, string value)
    {
        var mode = Choose(name, value, "disable", "allow", "prefer", "require", "verify-ca", "verify-full");
        return Enum.Parse<SslMode>(mode.Replace("-", ""), ignoreCase: true);
    }

    private static void Apply(string name, string value, NpgsqlConnectionStringBuilder settings)
    {
        if (Unsupported.TryGetValue(name, out var cure))
        {
            throw Refuse($"has {name}, which VaxPlan cannot honour. {cure}");
        }

        if (Fixed.TryGetValue(name, out var only))
        {
            Choose(name, value, only);
            return;
        }

        switch (name)
        {
            case "sslmode":
                settings.SslMode = ReadSslMode(name, value);
                break;
            case "ssl":
                Choose(name, value, "true");
                RequireTls(settings);
                break;
            case "requiressl":
                if (Choose(name, value, "0", "1") == "1")
                {
                    RequireTls(settings);
                }

                break;
            case "sslnegotiation":
                Set(settings, "SSL Negotiation", Choose(name, value, "postgres", "direct"), name);
                break;
            case "gssencmode":
                Set(settings, "GSS Encryption Mode", Choose(name, value, "disable", "prefer", "require"), name);
                break;
            case "channel_binding":
                Set(settings, "Channel Binding", Choose(name, value, "disable", "prefer", "require"), name);
                break;
            case "require_auth":
                Set(settings, "Require Auth", string.Join(',', value.Split(',').Select(ReadAuthMethod)), name);
                break;
            case "connect_timeout":
                settings.Timeout = ReadConnectSeconds(value);
                break;
            case "keepalives":
                SetKeepalives(Choose(name, value, "0", "1") == "1", settings);
                break;
            case "target_session_attrs":
                // VaxPlan writes, so it can have no use for read-only, standby or prefer-standby.
                settings.TargetSessionAttributes = Choose(name, value, "read-write", "primary", "any");
                break;
            case "load_balance_hosts":
                // True and false are Npgsql's words for the same.
                var balance = Choose(name, value, "disable", "random", "false", "true");
                settings.LoadBalanceHosts = balance is "random" or "true";
                break;
            case "fallback_application_name":
                // It stands in only for a program that gives no name, and each service gives one.
                break;
            default:
                Set(settings, Renamed.GetValueOrDefault(name, name.Replace('_', ' ')), value, name);
                break;
        }
    }

    private static string ReadAuthMethod(string method)
    {
        var negation = method.StartsWith('!') ? "!" : "";
        var known = Choose(
            "require_auth",
            method.TrimStart('!'),
            "Password",
            "MD5",
            "GSS",
            "SSPI",
            "Scram-SHA-256",
            "None"
        );
        return negation + known.Replace("-", "");
    }

    private static void RequireTls(NpgsqlConnectionStringBuilder settings)
    {
        if (settings.SslMode < SslMode.Require)
        {
            settings.SslMode = SslMode.Require;
        }
    }

    private static void SetKeepalives(bool on, NpgsqlConnectionStringBuilder settings)
    {
        settings.TcpKeepAlive = on;
        if (!on)
        {
            // Npgsql takes a time as a wish for keepalives.
            settings.TcpKeepAliveTime = 0;
        }
    }

    private static int ReadConnectSeconds(string value)
    {
        if (!int.TryParse(value, out var seconds))
        {
            throw Refuse("needs a whole number of seconds for connect_timeout.");
        }

        const int Unlimited = 0;
        return seconds <= 0 ? Unlimited : Math.Clamp(seconds, LeastConnectSeconds, MostConnectSeconds);
    }

    private static void SetServers(string[] hosts, string[] ports, NpgsqlConnectionStringBuilder settings)
    {
        if (ports.Length > 1 && ports.Length != hosts.Length)
        {
            throw Refuse($"has {ports.Length} ports for {hosts.Length} hosts. Give one port, or one for each host.");
        }

        if (hosts is [var host])
        {
            settings.Host = host;
            settings.Port = ReadPort(ports[0]);
            return;
        }

        var servers = hosts.Select((each, i) => $"{Bracket(each)}:{ReadPort(ports.ElementAtOrDefault(i) ?? ports[0])}");
        settings.Host = string.Join(',', servers);
    }

    private static string Bracket(string host) => host.Contains(':') ? $"[{host}]" : host;

    private static int ReadPort(string port)
    {
        if (port == "")
        {
            return UsualPort;
        }

        return ushort.TryParse(port, out var number) && number > 0
            ? number
            : throw Refuse("has a port that is not from 1 to 65535. Percent-encode any symbols in the password.");
    }
}
