using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace VaxPlan.Formats.Export;

/// <summary>One sheet under a frozen header. Text goes in text cells, which a spreadsheet never runs.</summary>
internal sealed partial class XlsxResultWriter(Stream stream, IReadOnlyList<ResultColumn> columns) : IResultWriter
{
    private (Spreadsheet Book, Spool Spool)? open;

    public async ValueTask WriteAsync(ResultBatch batch, CancellationToken cancellation)
    {
        var (book, spool) = open ??= await StartAsync(cancellation);
        var data = batch.Arrays(columns);
        var cells = new DataCell[data.Length];
        for (var row = 0; row < batch.Count; row++)
        {
            for (var i = 0; i < data.Length; i++)
            {
                var (kind, numbers, texts) = data[i];
                cells[i] =
                    numbers is null ? new DataCell(KeepLiteral(texts![row]))
                    : double.IsNaN(numbers[row]) ? new DataCell((double?)null)
                    : kind == ValueKind.Boolean ? new DataCell(numbers[row] != 0)
                    : new DataCell(numbers[row]);
            }

            await book.AddRowAsync(cells, cancellation);
        }

        await spool.DrainAsync(stream, cancellation);
    }

    public async ValueTask CompleteAsync(CancellationToken cancellation)
    {
        var (book, spool) = open ??= await StartAsync(cancellation);
        await book.FinishAsync(cancellation);
        await book.DisposeAsync();
        await spool.DrainAsync(stream, cancellation);
    }

    // In xlsx, _x0041_ stands for the letter A unless its underscore is escaped in turn.
    private static string? KeepLiteral(string? text) => text is null ? null : Escapes().Replace(text, "_x005F_");

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escapes();

    private async Task<(Spreadsheet, Spool)> StartAsync(CancellationToken cancellation)
    {
        var spool = new Spool();
        var book = await Spreadsheet.CreateNewAsync(spool, cancellationToken: cancellation);
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, column) in columns.Index())
        {
            options.Column(index + 1).Width = Math.Max(column.IsText ? 24 : 12, column.Name.Length + 3);
        }

        await book.StartWorksheetAsync("results", options, cancellation);
        await book.AddHeaderRowAsync(
            columns.Select(column => column.Name).ToArray(),
            book.AddStyle(new() { Font = { Bold = true } }),
            cancellation
        );
        return (book, spool);
    }
}
