namespace VaxPlan.Storage;

internal static class OwnerLock
{
    /// <summary>
    /// Runs one owner's transactions one at a time, which settles concurrent repeats and keeps counts of work true.
    /// </summary>
    public static Task AcquireAsync(NpgsqlConnection connection, string owner, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            $"{IdleTransactionTimeout.Statement}, pg_advisory_xact_lock(1, hashtext($1))",
            [owner],
            cancellation
        );
}
