using System.Data;
using System.Runtime.CompilerServices;

namespace VaxPlan.Storage.Results;

/// <summary>
/// Reads a study's table one window of scenario numbers at a time. A connection is held only while a window is
/// fetched, so a slow reader costs the pool nothing, and <paramref name="gate"/> bounds how many fetch at once.
/// </summary>
internal sealed class StoredResults(NpgsqlDataSource source, SemaphoreSlim gate, StudyRow stored, Study study)
    : IResultSource
{
    // About 3 MB of numbers. Chunks that were written at once lie mingled, so a larger window wastes less of its scan.
    private const int WindowCells = 400_000;
    private const int SampleRows = 60_000;

    // A new table has no statistics, and the planner would scan all of it for each window.
    private const string UseTheIndex =
        "select set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true), set_config('max_parallel_workers_per_gather', '0', true)";

    private bool indexed = stored.Completed - stored.Indexed <= ResultTable.UnindexedRows;

    public Study Study => study;

    public StudyRow Stored => stored;

    public bool IsPartial => stored.Status != StudyStatus.Completed;

    public bool IsSample { get; private init; }

    /// <summary>Some tens of thousands of rows from pages all over the table: a first look at a large study, in a moment.</summary>
    public StoredResults Sample() => new(source, gate, stored, study) { IsSample = true };

    public async IAsyncEnumerable<ResultBatch> ReadAsync(
        RowQuery query,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        if (IsSample)
        {
            yield return await FetchAsync(
                new([ResultColumn.Scenario, .. query.Columns], 2 * SampleRows),
                query.Where,
                0,
                stored.Scenarios,
                cancellation
            );
            yield break;
        }

        var (end, most) = (await PrepareAsync(cancellation), WindowCells / Math.Max(4, query.Columns.Count));
        var size = (int)
            Math.Clamp(
                query is { Limit: { } limit, Where.Count: 0 } && !IsPartial ? limit : end,
                1,
                most < stored.ChunkSize ? most : most - (most % stored.ChunkSize)
            );
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ahead = new Queue<Task<ResultBatch>>();
        var next = query.From;
        void Start(ResultBatch batch)
        {
            var from = next;
            next += size;
            ahead.Enqueue(
                Task.Run(() => FetchAsync(batch, query.Where, from, Math.Min(end, from + size), stop.Token), stop.Token)
            );
        }

        try
        {
            // While one window is used, the database works on the next.
            while (next < end && ahead.Count < (query.Limit is null ? 2 : 1))
            {
                Start(new([ResultColumn.Scenario, .. query.Columns], size));
            }

            while (ahead.TryDequeue(out var fetch))
            {
                var batch = await fetch;
                yield return batch;
                if (next < end)
                {
                    Start(batch);
                }
            }
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAll(ahead.Cast<Task>()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static string Test(Condition condition, int parameter) =>
        $"\"{condition.Column.Name}\" "
        + condition switch
        {
            { TestsEmptiness: true } => condition.Operator == "=" ? "is null" : "is not null",
            { Column.IsText: true } => condition.Operator == "=" ? $"= any(${parameter})" : $"<> all(${parameter})",
            _ => $"{condition.Operator} ${parameter}",
        };

    // Sorts the scenario numbers and says where each went. A chunk is written in order, so mostly none moves.
    private static int[]? PutInOrder(Span<double> scenarios)
    {
        var next = 1;
        while (next < scenarios.Length && scenarios[next - 1] < scenarios[next])
        {
            next++;
        }

        if (next >= scenarios.Length)
        {
            return null;
        }

        var (sources, rows) = (Enumerable.Range(0, scenarios.Length).ToArray(), new int[scenarios.Length]);
        scenarios.Sort(sources.AsSpan());
        for (var row = 0; row < rows.Length; row++)
        {
            rows[sources[row]] = row;
        }

        return rows;
    }

    // Gives the scenario number at which the stored rows end.
    private async Task<long> PrepareAsync(CancellationToken cancellation)
    {
        if (!indexed)
        {
            using var turn = await gate.EnterAsync(cancellation);
            await ResultTable.IndexAsync(source, stored.Id, stored.Completed, cancellation);
            indexed = true;
        }

        var chunks = IsPartial
            ? await source.QueryAsync(
                "select coalesce(max(number) + 1, 0) from chunks where study_id = $1 and state = 'done'",
                [stored.Id],
                row => row.GetInt32(0),
                cancellation
            )
            : [int.MaxValue];
        return Math.Min(stored.Scenarios, (long)chunks[0] * stored.ChunkSize);
    }

    private async Task<ResultBatch> FetchAsync(
        ResultBatch batch,
        IReadOnlyList<Condition> where,
        long from,
        long to,
        CancellationToken cancellation
    )
    {
        using var turn = await gate.EnterAsync(cancellation);
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var commands = new NpgsqlBatch(connection)
        {
            BatchCommands = { new(UseTheIndex), Select(batch, where, from, to) },
            Timeout = 120,
        };
        await using var reader = await commands.ExecuteReaderAsync(CommandBehavior.SequentialAccess, cancellation);
        await reader.NextResultAsync(cancellation);
        await reader.ReadAsync(cancellation);

        batch.Count = await ColumnArray.ReadAsync(reader, 0, batch, null, cancellation);
        var rows = PutInOrder(batch.Numbers(ResultColumn.Scenario).AsSpan(0, batch.Count));
        for (var column = 1; column < batch.Columns.Count; column++)
        {
            await ColumnArray.ReadAsync(reader, column, batch, rows, cancellation);
        }

        // Someone has changed the table by hand. A short answer would pass for a whole one.
        return IsPartial || IsSample || where.Count > 0 || batch.Count == to - from
            ? batch
            : throw new InvalidDataException(
                $"{stored.ResultsTable} has {batch.Count} rows for scenarios {from} to {to - 1}."
            );
    }

    private NpgsqlBatchCommand Select(ResultBatch batch, IReadOnlyList<Condition> where, long from, long to)
    {
        var pages = IsSample
            ? $"tablesample system ({Math.Min(100, 100.0 * SampleRows / stored.Completed):F9}) repeatable (1)"
            : "";
        var sql = $"select * from {ResultTable.NameOf(stored.Id)} {pages} where scenario >= $1 and scenario < $2";
        List<object> values = [from, to];
        foreach (var condition in where)
        {
            sql += $" and {Test(condition, values.Count + 1)}";
            values.AddRange(
                condition.TestsEmptiness
                    ? []
                    :
                    [
                        condition.Column.Kind switch
                        {
                            ValueKind.Word => condition.Texts,
                            ValueKind.Boolean => condition.Number == 1,
                            _ => condition.Number,
                        },
                    ]
            );
        }

        var command = new NpgsqlBatchCommand(
            $"select {string.Join(", ", batch.Columns.Select(column => $"array_agg(\"{column.Name}\")"))} from ({sql}{(IsSample ? $" limit {batch.Capacity}" : "")}) chosen"
        );
        command.Parameters.AddRange(values.Select(value => new NpgsqlParameter { Value = value }).ToArray());
        return command;
    }
}
