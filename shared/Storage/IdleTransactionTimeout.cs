namespace VaxPlan.Storage;

/// <summary>Ends the transaction of a frozen or cut-off process, so that its locks stop nobody for long.</summary>
internal static class IdleTransactionTimeout
{
    // How long a guarded transaction may wait on its process: far more than any pause in health.
    private const string LongestWait = "10s";

    // A guarded transaction is known by sharing this advisory lock. No other, such as a backup's, is ever ended.
    private const int MarkClass = 2;
    private const int MarkObject = 0;

    /// <summary>Guards the transaction that it runs in.</summary>
    public static string Statement { get; } =
        $"""
            select set_config('idle_in_transaction_session_timeout', '{LongestWait}', true),
                pg_advisory_xact_lock_shared({MarkClass}, {MarkObject})
            """;

    public static async Task<NpgsqlTransaction> BeginGuardedAsync(
        this NpgsqlConnection connection,
        CancellationToken cancellation
    )
    {
        var transaction = await connection.BeginTransactionAsync(cancellation);
        await connection.ExecuteAsync(Statement, [], cancellation);
        return transaction;
    }

    /// <summary>
    /// The server ends a transaction that is left between two statements. It has no limit for one that is left within
    /// a statement, while much is being sent either way, so this ends any such that another is waiting for.
    /// </summary>
    public static Task EndStuckAsync(NpgsqlDataSource source, CancellationToken cancellation) =>
        source.ExecuteAsync(
            $"""
            select pg_terminate_backend(pid) from pg_stat_activity
            where datname = current_database() and usename = current_user
              and wait_event_type = 'Client' and state_change < now() - interval '{LongestWait}'
              and pid in (select unnest(pg_blocking_pids(pid)) from pg_stat_activity where wait_event_type = 'Lock')
              and pid in (
                  select pid from pg_locks
                  where locktype = 'advisory' and (classid, objid, objsubid) = ({MarkClass}, {MarkObject}, 2))
            """,
            [],
            cancellation
        );
}
