namespace VaxPlan.Storage;

internal static class Owners
{
    /// <summary>
    /// Makes one owner's transactions take turns, which settles concurrent repeats and keeps counts of work true.
    /// </summary>
    public static Task TakeTurnAsync(NpgsqlConnection connection, string owner, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            """
            select set_config('idle_in_transaction_session_timeout', $1, true), pg_advisory_xact_lock(1, hashtext($2))
            """,
            [Sql.LongestIdle, owner],
            cancellation
        );
}
