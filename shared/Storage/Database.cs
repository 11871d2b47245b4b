using System.Net.Sockets;
using System.Web;

namespace VaxPlan.Storage;

/// <summary>Connecting to PostgreSQL, and telling its outages from our mistakes.</summary>
internal static class Database
{
    /// <summary>Takes a URI as psql does, or an Npgsql connection string. No error repeats it, since it holds a password.</summary>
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
                "cannot be read. Write it as postgresql://user:password@host:5432/database?sslmode=require, with symbols in the password percent-encoded."
            );
        }
    }

    /// <summary>Whether the database is down, restarting, failing over or too busy, so that trying later is the cure.</summary>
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

    /// <summary>A command whose values are the parameters $1, $2 and so on.</summary>
    public static NpgsqlCommand Command(this NpgsqlConnection connection, string sql, params object?[] values)
    {
        var command = new NpgsqlCommand(sql, connection);
        command.Parameters.AddRange(
            values.Select(value => new NpgsqlParameter { Value = value ?? DBNull.Value }).ToArray()
        );
        return command;
    }

    public static async Task<int> ExecuteAsync(
        this NpgsqlConnection connection,
        string sql,
        object?[] values,
        CancellationToken cancellation
    )
    {
        await using var command = connection.Command(sql, values);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlConnection connection,
        string sql,
        object?[] values,
        Func<NpgsqlDataReader, T> read,
        CancellationToken cancellation
    )
    {
        await using var command = connection.Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        List<T> rows = [];
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    public static async Task<int> ExecuteAsync(
        this NpgsqlDataSource source,
        string sql,
        object?[] values,
        CancellationToken cancellation
    )
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        return await connection.ExecuteAsync(sql, values, cancellation);
    }

    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlDataSource source,
        string sql,
        object?[] values,
        Func<NpgsqlDataReader, T> read,
        CancellationToken cancellation
    )
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        return await connection.QueryAsync(sql, values, read, cancellation);
    }

    /// <summary>A transaction that the server ends if this process freezes in it, so that its locks stop nobody for long.</summary>
    public static async Task<NpgsqlTransaction> BeginGuardedAsync(
        this NpgsqlConnection connection,
        CancellationToken cancellation
    )
    {
        var transaction = await connection.BeginTransactionAsync(cancellation);
        await connection.ExecuteAsync("set local idle_in_transaction_session_timeout = '10s'", [], cancellation);
        return transaction;
    }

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
