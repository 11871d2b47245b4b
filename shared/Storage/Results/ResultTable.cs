namespace VaxPlan.Storage.Results;

/// <summary>A study's own table. Its name comes from the id and its columns from the model, never from users.</summary>
internal static class ResultTable
{
    /// <summary>Up to this many rows, reading past them is cheaper than indexing them.</summary>
    public const long UnindexedRows = 50_000;

    public static string NameOf(Guid study) => $"results.study_{study:N}";

    public static string Create(Guid study, IEnumerable<ResultColumn> columns)
    {
        var definitions = columns.Select(column => $"\"{column.Name}\" {TypeOf(column)}");
        return $"create table {NameOf(study)} ({string.Join(", ", definitions)})";
    }

    public static async Task CopyAsync(
        NpgsqlConnection connection,
        Guid study,
        CopyBuffer rows,
        CancellationToken cancellation
    )
    {
        var command = $"copy {NameOf(study)} from stdin (format binary)";
        await using var copy = await connection.BeginRawBinaryCopyAsync(command, cancellation);
        await copy.WriteAsync(CopyBuffer.Header, cancellation);
        await copy.WriteAsync(rows.Bytes, cancellation);
        await copy.WriteAsync(CopyBuffer.Trailer, cancellation);
    }

    /// <summary>
    /// Makes the BRIN index that serves paging, or brings it up to date. It is not made with the table, since it would
    /// slow every write and still cover no new rows until summarised.
    /// </summary>
    public static async Task IndexAsync(NpgsqlDataSource source, Guid study, long rows, CancellationToken cancellation)
    {
        var table = NameOf(study);
        var index = $"study_{study:N}_scenario";
        try
        {
            await using var connection = await source.OpenConnectionAsync(cancellation);
            await using var transaction = await connection.BeginGuardedAsync(cancellation);

            // Longer than the second after which autovacuum yields its lock.
            await using var command = connection.Command(
                $"""
                set local lock_timeout = '3s';
                lock table {table} in share update exclusive mode;
                create index if not exists {index} on {table} using brin (scenario) with (pages_per_range = 32);
                select brin_summarize_new_values('results.{index}')
                """
            );
            command.CommandTimeout = 0;
            await command.ExecuteNonQueryAsync(cancellation);
            await connection.ExecuteAsync(
                "update studies set indexed = greatest(indexed, $2) where id = $1",
                [study, rows],
                cancellation
            );
            await transaction.CommitAsync(cancellation);
        }
        catch (PostgresException error)
            when (error.SqlState
                    is PostgresErrorCodes.LockNotAvailable
                        or PostgresErrorCodes.DiskFull
                        or PostgresErrorCodes.UndefinedTable
            )
        {
            // Reading is right without the index, only slower.
        }
    }

    private static string TypeOf(ResultColumn column) =>
        column.Kind switch
        {
            ValueKind.Whole when column == ResultColumn.Scenario => "bigint not null",
            ValueKind.Whole => "bigint",
            ValueKind.Boolean => "boolean",
            ValueKind.Word => "text",
            _ => "double precision",
        };
}
