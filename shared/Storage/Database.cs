using System.Net.Sockets;
using System.Web;

namespace VaxPlan.Storage;

/// <summary>Connecting to PostgreSQL, and telling its outages from our mistakes.</summary>
internal static class Database
{
    /// <summary>Takes a URI as psql does, or an Npgsql connection string. No error repeats its password.</summary>
    public static NpgsqlDataSource Open(string address, string application, int connections)
    {
        try
        {
            var settings = address.Contains("://") ? FromUri(new(address)) : new(address);
            (settings.ApplicationName, settings.MaxPoolSize) = ($"vaxplan {application}", connections);

            // Short, so that a request meets an outage with a quick 503 and not a long wait.
            (settings.Timeout, settings.CommandTimeout) = (3, 15);
            (settings.TcpKeepAlive, settings.TcpKeepAliveTime, settings.ReadBufferSize) = (true, 10, 1 << 16);

            // Otherwise each process tries to load Kerberos libraries that our images do not have.
            settings.GssEncryptionMode = settings.ConnectionString.Contains("GSS")
                ? settings.GssEncryptionMode
                : GssEncryptionMode.Disable;
            return new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = application }.Build();
        }
        catch (Exception error) when (error is FormatException or ArgumentException or KeyNotFoundException)
        {
            throw new InputException(
                "VAXPLAN_DATABASE",
                "cannot be read. Write it as postgresql://user:password@host:5432/database?sslmode=require, "
                    + "with symbols in the password percent-encoded."
            );
        }
    }

    /// <summary>Whether the database is down, restarting, failing over or too busy, so that waiting cures it.</summary>
    public static bool IsOutage(Exception? error) =>
        error switch
        {
            null => false,
            PostgresException { SqlState: var state } => state
                is ['0', '8', ..]
                    or ['5', '7', 'P', ..]
                    or "25P03"
                    or PostgresErrorCodes.TooManyConnections
                    or PostgresErrorCodes.ReadOnlySqlTransaction
                    or PostgresErrorCodes.DeadlockDetected
                    or PostgresErrorCodes.LockNotAvailable,
            NpgsqlException or SocketException => true,
            _ => IsOutage(error.InnerException),
        };

    public static bool Is(Exception? error, string sqlState) =>
        error is PostgresException postgres
            ? postgres.SqlState == sqlState
            : error is not null && Is(error.InnerException, sqlState);

    private static NpgsqlConnectionStringBuilder FromUri(Uri uri)
    {
        var login = Array.ConvertAll(uri.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = uri.Scheme is "postgres" or "postgresql" ? uri.DnsSafeHost : throw new FormatException(),
            Port = uri.Port > 0 ? uri.Port : 5432,
            Database = Uri.UnescapeDataString(uri.AbsolutePath.TrimStart('/')),
            Username = login[0],
            Password = login.ElementAtOrDefault(1),
        };
        var query = HttpUtility.ParseQueryString(uri.Query);
        foreach (var key in query.AllKeys)
        {
            var name = key switch
            {
                "sslrootcert" => "Root Certificate",
                "sslcert" => "SSL Certificate",
                "sslkey" => "SSL Key",
                _ => key?.Replace('_', ' ') ?? "",
            };
            settings[name] = key == "sslmode" ? query[key]!.Replace("-", "") : query[key];
        }

        return settings;
    }
}
