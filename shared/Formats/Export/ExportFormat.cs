namespace VaxPlan.Formats.Export;

/// <summary>Writes rows as they come. A writer that is never completed leaves no valid ending.</summary>
internal interface IResultWriter
{
    ValueTask WriteAsync(ResultBatch batch, CancellationToken cancellation);

    ValueTask CompleteAsync(CancellationToken cancellation);
}

/// <summary>
/// Opens a writer of some columns, which may use this many threads. A workbook also has a sheet about them.
/// </summary>
internal delegate IResultWriter OpenWriter(
    Stream stream,
    IReadOnlyList<ResultColumn> columns,
    int threads,
    Sheet? about = null
);

internal sealed record ExportFormat(string Name, string MediaType, OpenWriter Open, long MostRows = long.MaxValue)
{
    // A sheet has 2²⁰ rows, and the first is the header.
    private const int RowsInExcel = (1 << 20) - 1;

    public static ExportFormat Csv { get; } =
        new("csv", "text/csv; charset=utf-8", (stream, columns, threads, _) =>
            new CsvResultWriter(stream, columns, threads)
        );

    public static ExportFormat Json { get; } =
        new("json", "application/json", (stream, columns, _, _) => new JsonResultWriter(stream, columns));

    public static ExportFormat Xlsx { get; } =
        new(
            "xlsx",
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            (stream, columns, _, about) => new XlsxResultWriter(stream, columns, about),
            RowsInExcel
        );

    public static IReadOnlyList<ExportFormat> All { get; } =
    [
        Csv,
        Json,
        new("parquet", "application/vnd.apache.parquet", (stream, columns, _, _) =>
            new ParquetResultWriter(stream, columns)
        ),
        Xlsx,
    ];

    public static ExportFormat Find(string name, string field)
    {
        if (All.FirstOrDefault(format => format.Name == MessageText.Name(name)) is { } found)
        {
            return found;
        }

        var hint = MessageText.Suggest(name, All.Select(format => format.Name));
        throw new InputException(field, $"asks for {MessageText.Quote(name)}, which is not a format. {hint}");
    }

    /// <summary>The number of rows, read only as far as it takes to tell whether the format holds them.</summary>
    public async Task<long> CountAsync(IResultSource source, RowQuery query, CancellationToken cancellation)
    {
        var unfiltered = source.Study.Scenarios - query.From;
        if (unfiltered <= MostRows || query.Where.Count == 0)
        {
            return unfiltered;
        }

        var rows = 0L;
        var numbersOnly = query with { Columns = [ResultColumn.Scenario] };
        await foreach (var batch in source.ReadAsync(numbersOnly, cancellation))
        {
            rows += batch.Count;
            if (rows > MostRows)
            {
                break;
            }
        }

        return rows;
    }

    /// <summary>Refuses, before a byte is written, rows that the format cannot hold.</summary>
    public void CheckFits(long rows, string field)
    {
        if (rows > MostRows)
        {
            throw new InputException(
                field,
                $"asks for {Name}, but Excel holds only {MostRows:N0} rows under a header and there are more. "
                    + "Filter them with where, or use parquet."
            );
        }
    }

    public async Task ExportAsync(
        IResultSource source,
        RowQuery query,
        Sheet? about,
        Stream stream,
        CancellationToken cancellation
    )
    {
        var writer = Open(stream, query.Columns, 1, about);
        await foreach (var batch in source.ReadAsync(query, cancellation))
        {
            await writer.WriteAsync(batch, cancellation);
        }

        await writer.CompleteAsync(cancellation);
    }
}
