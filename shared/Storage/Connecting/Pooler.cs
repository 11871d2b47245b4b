using System.Runtime.CompilerServices;

namespace VaxPlan.Storage.Connecting;

/// <summary>Notices a pooler such as PgBouncer, under which each transaction may run in another session.</summary>
internal static class Pooler
{
    private const string ServerProcess = "select pg_backend_pid()";

    private const string CheckLogin = "Give the pooler this login and its password, or correct them in the address.";

    // PgBouncer gives every error one code, so only its words tell a bad setting from an outage.
    private static readonly (string Words, string Cure)[] Refusals =
    [
        ("statement pooling mode", "Set the pooler's pool_mode to transaction."),
        (
            "unsupported startup parameter",
            "Remove it from the address and from PGOPTIONS, and set it with ALTER ROLE instead."
        ),
        ("no such database", "Add it to the pooler's databases, or correct it in the address."),
        ("no such user", CheckLogin),
        ("authentication failed", CheckLogin),
        ("SSL required", "Add sslmode=require to the address."),
    ];

    /// <summary>For each new connection. A statement prepared in one session is unknown in the next.</summary>
    public static void Notice(NpgsqlConnection connection)
    {
        using var command = connection.Command(ServerProcess);
        StopPreparingIfPooled(connection, (int)command.ExecuteScalar()!);
    }

    /// <inheritdoc cref="Notice"/>
    public static async Task NoticeAsync(NpgsqlConnection connection)
    {
        await using var command = connection.Command(ServerProcess);
        StopPreparingIfPooled(connection, (int)(await command.ExecuteScalarAsync())!);
    }

    /// <summary>Null unless this is a pooler's refusal that no waiting cures.</summary>
    public static string? CureFor(Exception error) =>
        Refusals.FirstOrDefault(refusal => Says(error, refusal.Words)).Cure;

    /// <summary>Whether a pooler has no room for another client, or no server connection to lend.</summary>
    public static bool IsFull(Exception error) =>
        Says(error, "no more connections allowed") || Says(error, "query_wait_timeout");

    private static bool Says(Exception error, string words) =>
        error is PostgresException { SqlState: PostgresErrorCodes.ProtocolViolation } refusal
        && refusal.MessageText.Contains(words, StringComparison.Ordinal);

    // A pooler greets its client with a made-up process id, since no one process will serve it.
    private static void StopPreparingIfPooled(NpgsqlConnection connection, int serverProcess)
    {
        if (connection.ProcessID != serverProcess)
        {
            SettingsOf(connection).MaxAutoPrepare = 0;
        }
    }

    // Npgsql has no public way to change a source's settings, and ours is built before the server need be up.
    // PoolerTests fails if a new version of Npgsql no longer has or heeds these.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Settings")]
    private static extern NpgsqlConnectionStringBuilder SettingsOf(NpgsqlConnection connection);
}
