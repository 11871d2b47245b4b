using System.Data.Common;

namespace VaxPlan.Storage.Connecting;

/// <summary>Reads a URI as psql does, or an Npgsql connection string. No error repeats a value from it.</summary>
internal static class DatabaseAddress
{
    public const string Setting = "VAXPLAN_DATABASE";

    // More than the dispatcher or a worker repeats. The least recently used makes way.
    private const int PreparedStatements = 50;

    public static NpgsqlDataSource Open(string address, string application, int connections)
    {
        var settings = Defaults(application);
        var tls = new TlsVersions();
        if (address.Contains("://"))
        {
            LibpqParameters.Apply(PostgresUri.Parse(address), settings, tls);
        }
        else
        {
            ApplyConnectionString(address, settings);
        }

        if (string.IsNullOrEmpty(settings.Host) || settings.Host.AsSpan().ContainsAny('@', '='))
        {
            throw Unreadable();
        }

        // The budget of connections in the manual counts on this, so an address cannot change it.
        settings.MaxPoolSize = connections;

        // Planning the statements that hand out and count chunks costs the server more than running them.
        // Pooler turns this off where it cannot work.
        settings.MaxAutoPrepare = PreparedStatements;

        // A reset is seven statements for each use of a connection. We leave no setting or lock in a session.
        settings.NoResetOnClose = true;
        try
        {
            return Build(settings, tls, application);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Refuse($"has settings that do not go together: {error.Message}");
        }
    }

    public static InputException Refuse(string message) => new(Setting, message);

    public static InputException Unreadable() =>
        Refuse(
            "cannot be read. Write it as postgresql://user:password@host:5432/database?sslmode=require, "
                + "with symbols in the password percent-encoded."
        );

    /// <summary>Gives the choice that a value spells, whatever its case and hyphens.</summary>
    public static string Choose(string name, string value, params string[] choices)
    {
        bool IsSpelled(string choice) =>
            choice.Replace("-", "").Equals(value.Replace("-", ""), StringComparison.OrdinalIgnoreCase);
        return Array.Find(choices, IsSpelled)
            ?? throw Refuse($"has a value of {name} that VaxPlan cannot honour. Use {string.Join(" or ", choices)}.");
    }

    /// <summary>Sets one of Npgsql's keywords, which the address calls <paramref name="name"/>.</summary>
    public static void Set(NpgsqlConnectionStringBuilder settings, string keyword, string value, string name)
    {
        if (!settings.ContainsKey(keyword))
        {
            throw Refuse($"has {ParameterName.Quote(name)}, which VaxPlan cannot honour. Correct it, or remove it.");
        }

        try
        {
            settings[keyword] = value;
        }
        catch (ArgumentException)
        {
            throw Refuse($"has a value of {name} that cannot be read. Correct it, or remove it.");
        }
    }

    private static NpgsqlConnectionStringBuilder Defaults(string application) =>
        new()
        {
            ApplicationName = $"vaxplan {application}",

            // In seconds, and short, so that a request meets an outage with a quick 503 and not a long wait.
            Timeout = 3,
            CommandTimeout = 15,
            TcpKeepAlive = true,
            TcpKeepAliveTime = 10,

            // Well inside a lease, so that every service finds a new primary before its chunks are given up on.
            HostRecheckSeconds = 3,

            // Results are read megabytes at a time.
            ReadBufferSize = 1 << 16,

            // Otherwise each process tries to load Kerberos libraries that our images do not have.
            GssEncryptionMode = GssEncryptionMode.Disable,
        };

    private static void ApplyConnectionString(string address, NpgsqlConnectionStringBuilder settings)
    {
        var given = new DbConnectionStringBuilder();
        try
        {
            given.ConnectionString = address;
        }
        catch (ArgumentException)
        {
            throw Unreadable();
        }

        foreach (string keyword in given.Keys)
        {
            // A semicolon in a password makes the rest of it look like a keyword, so an unknown one is not repeated.
            if (!settings.ContainsKey(keyword))
            {
                throw Refuse(
                    "has a keyword that Npgsql does not know. Correct it, and quote a password that holds a semicolon."
                );
            }

            Set(settings, keyword, (string)given[keyword], keyword);
        }
    }

    private static NpgsqlDataSource Build(NpgsqlConnectionStringBuilder settings, TlsVersions tls, string application)
    {
        // libpq's "any" would settle on a standby, where nothing could ever be stored.
        var hasSeveralHosts = settings.Host!.Contains(',');
        var target = settings.TargetSessionAttributes is "any" ? null : settings.TargetSessionAttributes;
        settings.TargetSessionAttributes = hasSeveralHosts ? target ?? "read-write" : null;

        var ownCheck = ServerTrust.Settle(settings);
        var builder = new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = application };
        builder.UsePhysicalConnectionInitializer(Pooler.Notice, Pooler.NoticeAsync);
        builder.UseSslClientAuthenticationOptionsCallback(options =>
        {
            options.EnabledSslProtocols = tls.Offered;
            options.RemoteCertificateValidationCallback = ownCheck ?? options.RemoteCertificateValidationCallback;
        });

        if (hasSeveralHosts || target is null)
        {
            return builder.Build();
        }

        // Only the source for several hosts checks what kind of server it has reached, so it serves for one too.
        var kind = Enum.Parse<TargetSessionAttributes>(target.Replace("-", ""), ignoreCase: true);
        return builder.BuildMultiHost().WithTargetSession(kind);
    }
}
