using System.Net.Sockets;
using VaxPlan.Storage.Connecting;

namespace VaxPlan.Storage;

/// <summary>Connecting to PostgreSQL, and telling its outages from our mistakes.</summary>
internal static class Database
{
    /// <summary>Takes a URI as psql does, or an Npgsql connection string. No error repeats its password.</summary>
    public static NpgsqlDataSource Open(string address, string application, int connections) =>
        DatabaseAddress.Open(address, application, connections);

    /// <summary>Whether the database is down, restarting, failing over or too busy, so that waiting cures it.</summary>
    public static bool IsOutage(Exception? error) =>
        error switch
        {
            null => false,
            PostgresException refusal => IsPassing(refusal.SqlState),
            SocketException => true,
            NpgsqlException { InnerException: IOException or TimeoutException } => true,

            // With several hosts: none is the primary just now, or one that failed may be.
            NpgsqlException { InnerException: null } => error.Message.StartsWith(
                "No suitable host",
                StringComparison.Ordinal
            ),
            AggregateException hosts => hosts.InnerExceptions.Any(IsOutage),
            _ => IsOutage(error.InnerException),
        };

    public static bool Is(Exception? error, string sqlState) =>
        Causes(error).Any(cause => cause is PostgresException refusal && refusal.SqlState == sqlState);

    /// <summary>Whether the server itself gave the error, as opposed to falling silent or hanging up.</summary>
    public static bool IsFromServer(Exception error) => Causes(error).Any(cause => cause is PostgresException);

    /// <summary>Whether the server is in an outage even though it may answer a query on an open connection.</summary>
    public static bool StopsEveryWriter(Exception error) =>
        Is(error, PostgresErrorCodes.ReadOnlySqlTransaction)
        || Is(error, PostgresErrorCodes.TooManyConnections)
        || Is(error, PostgresErrorCodes.CannotConnectNow)
        || Causes(error).Any(Pooler.IsFull);

    /// <summary>Whether a pooler refuses us until someone changes its settings or ours.</summary>
    public static bool IsRefusedByPooler(Exception error) => CureFor(error) is not null;

    public static bool IsTimeout(Exception error) => Causes(error).Any(cause => cause is TimeoutException);

    /// <summary>An error and its causes in one line. The outermost alone seldom says what happened.</summary>
    public static string Describe(Exception error)
    {
        var messages = Causes(error)
            .Where(cause => cause is not AggregateException)
            .Select(cause => cause.Message.ReplaceLineEndings(" ").TrimEnd('.'));
        var description = string.Join(": ", messages.Distinct());
        return CureFor(error) is { } cure ? $"{description}. {cure.TrimEnd('.')}" : description;
    }

    private static string? CureFor(Exception error) =>
        Causes(error).Select(Pooler.CureFor).FirstOrDefault(cure => cure is not null);

    private static IEnumerable<Exception> Causes(Exception? error) =>
        error switch
        {
            null => [],
            AggregateException several => several.InnerExceptions.SelectMany(Causes).Prepend(error),
            _ => Causes(error.InnerException).Prepend(error),
        };

    private static bool IsPassing(string sqlState)
    {
        const string ConnectionFailures = "08";
        const string ShutdownsAndStarts = "57P";
        const string IdleInTransactionTimeout = "25P03";
        return sqlState.StartsWith(ConnectionFailures, StringComparison.Ordinal)
            || sqlState.StartsWith(ShutdownsAndStarts, StringComparison.Ordinal)
            || sqlState
                is IdleInTransactionTimeout
                    or PostgresErrorCodes.TooManyConnections
                    or PostgresErrorCodes.ReadOnlySqlTransaction
                    or PostgresErrorCodes.DeadlockDetected
                    or PostgresErrorCodes.LockNotAvailable;
    }
}
