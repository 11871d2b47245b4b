using System.Diagnostics.CodeAnalysis;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace VaxPlan.Formats.Export;

/// <summary>
/// A sheet of rows under a frozen header, and one about them. Text goes in text cells, which a
/// spreadsheet never runs.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The spool holds nothing but memory.")]
internal sealed class XlsxResultWriter(Stream stream, IReadOnlyList<ResultColumn> columns, Sheet? about) : IResultWriter
{
    // In letters: room for a label, for a number, and beside a bold heading.
    private const int TextWidth = 24;
    private const int NumberWidth = 12;
    private const int HeadingMargin = 3;

    private readonly Spool spool = new();
    private Spreadsheet? book;

    public async ValueTask WriteAsync(ResultBatch batch, CancellationToken cancellation)
    {
        book ??= await StartAsync(cancellation);
        var data = batch.Arrays(columns);
        var cells = new DataCell[data.Length];
        for (var row = 0; row < batch.Count; row++)
        {
            for (var i = 0; i < data.Length; i++)
            {
                var (kind, numbers, texts) = data[i];
                cells[i] = numbers is null ? new(Sheet.KeepLiteral(texts![row])) : NumberCell(kind, numbers[row]);
            }

            await book.AddRowAsync(cells, cancellation);
        }

        await spool.DrainAsync(stream, cancellation);
    }

    public async ValueTask CompleteAsync(CancellationToken cancellation)
    {
        book ??= await StartAsync(cancellation);
        if (about is not null)
        {
            await about.AddToAsync(book, cancellation);
        }

        await book.FinishAsync(cancellation);
        await book.DisposeAsync();
        await spool.DrainAsync(stream, cancellation);
    }

    private static DataCell NumberCell(ValueKind kind, double value)
    {
        if (double.IsNaN(value))
        {
            return new((double?)null);
        }

        return kind == ValueKind.Boolean ? new(value != 0) : new(value);
    }

    private async Task<Spreadsheet> StartAsync(CancellationToken cancellation)
    {
        var started = await Spreadsheet.CreateNewAsync(spool, cancellationToken: cancellation);
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, column) in columns.Index())
        {
            var ofValues = column.IsText ? TextWidth : NumberWidth;
            options.Column(index + 1).Width = Math.Max(ofValues, column.Name.Length + HeadingMargin);
        }

        await started.StartWorksheetAsync("results", options, cancellation);
        var bold = started.AddStyle(new() { Font = { Bold = true } });
        await started.AddHeaderRowAsync(columns.Select(column => column.Name).ToArray(), bold, cancellation);
        return started;
    }
}
