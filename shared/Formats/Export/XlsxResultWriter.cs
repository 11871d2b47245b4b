using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace VaxPlan.Formats.Export;

/// <summary>
/// A sheet of rows under a frozen header, and one of warnings if there are any. Text goes in text cells, which a
/// spreadsheet never runs.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The spool holds nothing but memory.")]
internal sealed partial class XlsxResultWriter(
    Stream stream,
    IReadOnlyList<ResultColumn> columns,
    IReadOnlyList<string> warnings
) : IResultWriter
{
    // In letters: room for a label, for a number, and beside a bold heading.
    private const int TextWidth = 24;
    private const int NumberWidth = 12;
    private const int HeadingMargin = 3;
    private const int SentenceWidth = 120;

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
                cells[i] = numbers is null ? new(KeepLiteral(texts![row])) : NumberCell(kind, numbers[row]);
            }

            await book.AddRowAsync(cells, cancellation);
        }

        await spool.DrainAsync(stream, cancellation);
    }

    public async ValueTask CompleteAsync(CancellationToken cancellation)
    {
        book ??= await StartAsync(cancellation);
        if (warnings.Count > 0)
        {
            await WriteWarningsAsync(book, cancellation);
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

    // In xlsx, _x0041_ stands for the letter A unless its underscore is escaped in turn.
    private static string? KeepLiteral(string? text) => text is null ? null : Escapes().Replace(text, "_x005F_");

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escapes();

    private async Task WriteWarningsAsync(Spreadsheet started, CancellationToken cancellation)
    {
        var options = new WorksheetOptions();
        options.Column(1).Width = SentenceWidth;
        await started.StartWorksheetAsync("warnings", options, cancellation);
        var wrapped = started.AddStyle(new() { Alignment = { WrapText = true } });
        foreach (var warning in warnings)
        {
            StyledCell[] row = [new(KeepLiteral(warning), wrapped)];
            await started.AddRowAsync(row, cancellation);
        }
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
