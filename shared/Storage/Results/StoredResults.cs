using System.Runtime.CompilerServices;
using VaxPlan.Engine.Concurrency;

namespace VaxPlan.Storage.Results;

/// <summary>
/// Reads a study's table one window of scenario numbers at a time. A connection is held only while a window is
/// fetched, so a slow reader costs the pool nothing, and <paramref name="semaphore"/> bounds how many fetch at once.
/// </summary>
internal sealed class StoredResults(NpgsqlDataSource source, SemaphoreSlim semaphore, StudyRow stored, Study study)
    : IResultSource
{
    // About 3 MB of numbers. Chunks that were written at once lie mingled, so a larger window wastes less of its scan.
    private const int WindowCells = 420_000;

    // Bounds the rows in a window of very few columns.
    private const int FewestColumns = 4;

    // Enough to draw a chart's shape. Pages are picked at random, so there is room for twice as many.
    private const int SampleRows = 60_000;
    private const int SampleCapacity = 2 * SampleRows;

    // A window may have to be found without the index, in a table of gigabytes.
    private const int FetchSeconds = 120;

    // A new table has no statistics, and the planner would scan all of it for each window.
    private const string UseTheIndex = """
        select set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true),
            set_config('max_parallel_workers_per_gather', '0', true)
        """;

    private readonly GridColumns grid = new(stored, study);
    private bool indexed = stored.Completed - stored.Indexed <= ResultTable.UnindexedRows;

    public Study Study => study;

    public bool IsPartial => stored.Status != StudyStatus.Completed;

    public bool IsSample { get; private init; }

    /// <summary>Rows from pages all over the table: a first look at a large study, in a moment.</summary>
    public StoredResults Sample() => new(source, semaphore, stored, study) { IsSample = true };

    public async IAsyncEnumerable<ResultBatch> ReadAsync(
        RowQuery query,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        if (IsSample)
        {
            var sample = new ResultBatch([ResultColumn.Scenario, .. query.Columns], SampleCapacity);
            yield return await FetchAsync(sample, query.Where, 0, stored.Scenarios, cancellation);
            yield break;
        }

        await EnsureIndexAsync(cancellation);
        var end = await FindEndAsync(cancellation);
        var size = WindowSize(query, end);
        BatchFiller NewFiller()
        {
            var batch = new ResultBatch([ResultColumn.Scenario, .. query.Columns], size);
            return (range, stop) => Task.Run(() => FetchAsync(batch, query.Where, range.First, range.End, stop), stop);
        }

        // While one window is used, the database works on the next. A page mostly needs only one.
        var windowsAtOnce = query.Limit is null ? 2 : 1;
        var windows = ReadAhead.BatchesAsync(
            new(query.From, end),
            size,
            windowsAtOnce,
            NewFiller,
            onProgress: null,
            cancellation
        );
        await foreach (var window in windows)
        {
            yield return window;
        }
    }

    // Adds the value that the test compares with, if it has one, to the statement's parameters.
    private static string ToSql(Condition condition, List<object> parameters)
    {
        var column = $"\"{condition.Column.Name}\"";
        var wantsEqual = condition.Operator == "=";
        if (condition.TestsEmptiness)
        {
            return wantsEqual ? $"{column} is null" : $"{column} is not null";
        }

        parameters.Add(
            condition.Column.Kind switch
            {
                ValueKind.Word => condition.Texts,
                ValueKind.Boolean => condition.Number == 1,
                _ => condition.Number,
            }
        );
        var parameter = $"${parameters.Count}";
        if (condition.Column.IsText)
        {
            return wantsEqual ? $"{column} = any({parameter})" : $"{column} <> all({parameter})";
        }

        return $"{column} {condition.Operator} {parameter}";
    }

    private int WindowSize(RowQuery query, long end)
    {
        var most = WindowCells / Math.Max(FewestColumns, query.Columns.Count);
        if (most >= stored.ChunkSize)
        {
            most -= most % stored.ChunkSize;
        }
        else
        {
            // A window within one chunk mostly needs no sorting.
            var windowsInChunk = (stored.ChunkSize + most - 1) / most;
            most = (stored.ChunkSize + windowsInChunk - 1) / windowsInChunk;
        }

        // With no filter and no gaps, a page's rows are the next so many scenarios.
        var wanted = query is { Limit: { } limit, Where.Count: 0 } && !IsPartial ? limit : end;
        return (int)Math.Clamp(wanted, 1, most);
    }

    private async Task EnsureIndexAsync(CancellationToken cancellation)
    {
        if (!indexed)
        {
            using var permit = await semaphore.EnterAsync(cancellation);
            await ResultTable.IndexAsync(source, stored.Id, stored.Completed, cancellation);
            indexed = true;
        }
    }

    // Gives the scenario number at which the stored rows end.
    private async Task<long> FindEndAsync(CancellationToken cancellation)
    {
        if (!IsPartial)
        {
            return stored.Scenarios;
        }

        var end = await source.QueryAsync<long>(
            "select coalesce(max(end_item), 0) from chunks where job_id = $1 and state = 'done'",
            [stored.Id],
            cancellation
        );
        return end.Single();
    }

    private async Task<ResultBatch> FetchAsync(
        ResultBatch batch,
        IReadOnlyList<Condition> where,
        long from,
        long to,
        CancellationToken cancellation
    )
    {
        var fetched = batch.Columns.Where(column => !grid.Has(column)).ToList();
        using var permit = await semaphore.EnterAsync(cancellation);
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var commands = new NpgsqlBatch(connection)
        {
            BatchCommands = { new(UseTheIndex), Select(fetched, where, from, to) },
            Timeout = FetchSeconds,
        };
        await using var reader = await commands.ExecuteReaderAsync(cancellation);
        await reader.NextResultAsync(cancellation);
        await FetchedRows.ReadAsync(reader, batch, fetched, cancellation);
        grid.Fill(batch);

        var mayHaveGaps = IsPartial || IsSample || where.Count > 0;
        if (!mayHaveGaps && batch.Count != to - from)
        {
            // Someone has changed the table by hand. A short answer would pass for a whole one.
            throw new InvalidDataException(
                $"{stored.ResultsTable} has {batch.Count} rows for scenarios {from} to {to - 1}."
            );
        }

        return batch;
    }

    private NpgsqlBatchCommand Select(List<ResultColumn> fetched, IReadOnlyList<Condition> where, long from, long to)
    {
        List<object> parameters = [from, to];
        var filter = "scenario >= $1 and scenario < $2";
        foreach (var condition in where)
        {
            filter += $" and {ToSql(condition, parameters)}";
        }

        var table = ResultTable.NameOf(stored.Id);
        var columns = string.Join(", ", fetched.Select(column => $"\"{column.Name}\""));
        var rows = $"select {columns} from {table} where {filter}";
        if (IsSample)
        {
            var percent = Math.Min(100, 100.0 * SampleRows / stored.Completed);
            var pages = $"tablesample system ({percent:F9}) repeatable (1)";
            rows = $"select {columns} from {table} {pages} where {filter} limit {SampleCapacity}";
        }

        var command = new NpgsqlBatchCommand(rows);
        command.Parameters.AddPositional(parameters);
        return command;
    }
}
