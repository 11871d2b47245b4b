using System.Runtime.CompilerServices;

namespace VaxPlan.Storage.Results;

/// <summary>
/// Reads a study's table one window of scenario numbers at a time. A connection is held only while a window is
/// fetched, so a slow reader costs the pool nothing, and <paramref name="gate"/> bounds how many fetch at once.
/// </summary>
internal sealed class StoredResults(NpgsqlDataSource source, SemaphoreSlim gate, StudyRow stored, Study study) : IResultSource
{
    private const int WindowSize = 1 << 14;

    private bool indexed = stored.Completed - stored.Indexed <= ResultTable.UnindexedRows;

    public Study Study => study;

    public StudyRow Stored => stored;

    public bool IsPartial => stored.Status != StudyStatus.Completed;

    public async IAsyncEnumerable<ResultBatch> ReadAsync(RowQuery query, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var end = await PrepareAsync(cancellation);
        var size = (int)Math.Clamp(query is { Limit: { } limit, Where.Count: 0 } && !IsPartial ? limit : end, 1, WindowSize);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ahead = new Queue<Task<ResultBatch>>();
        var next = query.From;
        void Start(ResultBatch batch)
        {
            var from = next;
            next += size;
            ahead.Enqueue(Task.Run(() => FetchAsync(batch, query.Where, from, Math.Min(end, from + size), stop.Token), stop.Token));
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

    private static string Test(Condition condition, int parameter) => $"\"{condition.Column.Name}\" " + condition switch
    {
        { TestsEmptiness: true } => condition.Operator == "=" ? "is null" : "is not null",
        { Column.IsText: true } => condition.Operator == "=" ? $"= any(${parameter})" : $"<> all(${parameter})",
        _ => $"{condition.Operator} ${parameter}",
    };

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
            ? await source.QueryAsync("select coalesce(max(number) + 1, 0) from chunks where study_id = $1 and state = 'done'", [stored.Id], row => row.GetInt32(0), cancellation)
            : [int.MaxValue];
        return Math.Min(stored.Scenarios, (long)chunks[0] * stored.ChunkSize);
    }

    private async Task<ResultBatch> FetchAsync(ResultBatch batch, IReadOnlyList<Condition> where, long from, long to, CancellationToken cancellation)
    {
        var (sql, values) = ($"select {string.Join(", ", batch.Columns.Select(column => $"\"{column.Name}\""))} from {ResultTable.NameOf(stored.Id)} where scenario >= $1 and scenario < $2", new List<object> { from, to });
        foreach (var condition in where)
        {
            sql += $" and {Test(condition, values.Count + 1)}";
            values.AddRange(condition.TestsEmptiness ? [] : [condition.Column.Kind switch { ValueKind.Word => condition.Texts, ValueKind.Boolean => condition.Number == 1, _ => condition.Number }]);
        }

        var found = await ReadRowsAsync(batch, sql, values, from, cancellation);
        batch.Count = (int)(to - from);
        if (found != batch.Count)
        {
            // Someone has changed the table by hand. A short answer would pass for a whole one.
            if (!IsPartial && where.Count == 0)
            {
                throw new InvalidDataException($"{stored.ResultsTable} has {found} rows for scenarios {from} to {to - 1}.");
            }

            var numbers = batch.Numbers(ResultColumn.Scenario);
            batch.Keep(row => numbers[row] == from + row);
        }

        return batch;
    }

    // Each row goes to the place of its number, which spares the database a sort.
    private async Task<int> ReadRowsAsync(ResultBatch batch, string sql, List<object> values, long from, CancellationToken cancellation)
    {
        using var turn = await gate.EnterAsync(cancellation);
        await using var connection = await source.OpenConnectionAsync(cancellation);

        // A new table has no statistics, and the planner would scan all of it for each window.
        await using var commands = new NpgsqlBatch(connection) { BatchCommands = { new("select set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true), set_config('max_parallel_workers_per_gather', '0', true)"), new(sql) }, Timeout = 120 };
        commands.BatchCommands[1].Parameters.AddRange(values.Select(value => new NpgsqlParameter { Value = value }).ToArray());
        await using var reader = await commands.ExecuteReaderAsync(cancellation);
        await reader.NextResultAsync(cancellation);

        var (columns, found) = (batch.Arrays(batch.Columns), 0);
        Array.Fill(columns[0].Numbers!, double.NaN);
        for (; await reader.ReadAsync(cancellation); found++)
        {
            var scenario = reader.GetInt64(0);
            var row = (int)(scenario - from);
            columns[0].Numbers![row] = scenario;
            for (var i = 1; i < columns.Length; i++)
            {
                var (kind, numbers, texts) = columns[i];
                var empty = reader.IsDBNull(i);
                texts?[row] = empty ? null : reader.GetString(i);
                numbers?[row] = empty ? double.NaN : kind switch { ValueKind.Whole => reader.GetInt64(i), ValueKind.Boolean => reader.GetBoolean(i) ? 1 : 0, _ => reader.GetDouble(i) };
            }
        }

        return found;
    }
}
