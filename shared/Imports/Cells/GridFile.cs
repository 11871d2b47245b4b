using VaxPlan.Imports.Workbooks;
using VaxPlan.Studies.Documents;

namespace VaxPlan.Imports.Cells;

/// <summary>Reads CSV, TSV or a workbook, going by what the file holds and not by its name.</summary>
internal static class GridFile
{
    /// <param name="match">Scores the top of a grid by the wanted headings, to choose a delimiter or a sheet.</param>
    public static CellGrid Read(
        byte[] bytes,
        TableRequest request,
        Limits limits,
        List<string> notes,
        Func<CellGrid, GridFit> match
    )
    {
        if (bytes.Length > limits.BodyBytes.Value)
        {
            throw new InputException(request.Field, $"has more bytes than {limits.BodyBytes}. Split the study.");
        }

        if (bytes is [0x50, 0x4B, 3, 4, ..])
        {
            return new WorkbookReader(request, limits, notes).Read(bytes, match);
        }

        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InputException(
                request.Field,
                "is an old xls workbook, or one locked with a password. Save it as xlsx without a password, or as CSV."
            );
        }

        if (request.Sheet is { } sheet)
        {
            throw sheet.Wrong("but the file is text and has no sheets. Remove `sheet`, or name the workbook.");
        }

        if (request.Table is { } table)
        {
            throw table.Wrong("but the file is text and has no Excel tables. Give its cells, as in `range: A1:D40`.");
        }

        var text = TextFile.Decode(bytes, request.Field, request.Encoding);
        var grid = new DelimitedReader(request, limits).Read(text.Bytes, match);
        if (text.Guess is not null)
        {
            grid.EncodingAdvice =
                $"The {request.Key} file {text.Guess}. If a label or heading looks wrong, save it as UTF-8, or write "
                + $"{request.Written("encoding: NAME")} with one such as {TextFile.Examples}.";
            notes.Add(grid.EncodingAdvice);
        }

        return grid;
    }
}

/// <summary>How well the top of a grid suits a request.</summary>
/// <param name="Names">How many of the wanted headings it has.</param>
/// <param name="Width">How many cells its row of headings has.</param>
/// <param name="Numbers">How many of its cells are numbers.</param>
internal readonly record struct GridFit(int Names, int Width, int Numbers);
