using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace VaxPlan.Imports.Grids;

internal sealed partial class WorkbookReader(TableRequest request, Limits limits, List<string> notes)
{
    // A stray cell in the far corner makes the reader walk every empty one before it.
    private const long LargestArea = 50_000_000;

    // How far down a sheet is looked at, empty rows included, to tell whether it is the one.
    private const int TopRows = 1000;

    // A workbook has few number formats, and millions of cells that use them.
    private readonly Dictionary<int, bool> percentFormats = [];

    static WorkbookReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public CellGrid Read(byte[] bytes, Func<CellGrid, GridFit> match)
    {
        try
        {
            // The zip reader stops at an entry's declared length, so the lengths can be trusted.
            using var package = new ZipArchive(new MemoryStream(bytes));
            if (package.Entries.Sum(entry => entry.Length) > limits.WorkbookBytes.Value)
            {
                throw new InputException(
                    request.Field,
                    $"unpacks to more bytes than {limits.WorkbookBytes}. Keep only the one sheet, or save it as CSV."
                );
            }

            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            var visible = MoveToChosenSheet(reader, match);
            if ((long)reader.RowCount * reader.FieldCount > LargestArea)
            {
                throw new InputException(
                    request.Field,
                    $"spans {reader.RowCount:N0} rows and {reader.FieldCount:N0} columns. Delete the unused ones, or "
                        + "copy the table to a new workbook."
                );
            }

            return ReadSheet(reader, visible, BrokenCells.In(package, reader.Name), whole: true);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged file can fail anywhere in the zip, XML and workbook readers, with any kind of exception.
            throw new InputException(
                request.Field,
                "cannot be read as a workbook: it is damaged, or of another kind. Save it again as xlsx or CSV."
            );
        }
    }

    // A formula such as 100*1.1 is stored as 110.00000000000001, where a spreadsheet shows 15 digits and so 110.
    private static double AsShown(double number)
    {
        if (double.IsInteger(number))
        {
            return number + 0;
        }

        var shown = number.ToString("G15");
        return shown == number.ToString("G12") ? double.Parse(shown) : number;
    }

    // In a number format, a percent sign in quotes or after a backslash is only decoration.
    [GeneratedRegex("""("[^"]*")|\\.|\[[^\]]*\]""")]
    private static partial Regex Literals();

    /// <summary>Returns the names of the visible sheets.</summary>
    private List<string> MoveToChosenSheet(IExcelDataReader reader, Func<CellGrid, GridFit> match)
    {
        // Each visit to a sheet costs a pass through all of it.
        if (reader.ResultsCount == 1 && request.Sheet is null)
        {
            return [reader.Name];
        }

        List<Sheet> sheets = [];
        do
        {
            var isVisible = reader.VisibleState is null or "visible";
            var fit = isVisible && request.Sheet is null ? match(ReadSheet(reader, [], [], whole: false)) : default;
            sheets.Add(new(reader.Name, isVisible, fit));
        } while (reader.NextResult());

        var chosen = request.Sheet is { } named ? Named(sheets, named) : Likeliest(sheets);
        reader.Reset();
        for (var skipped = sheets.IndexOf(chosen); skipped > 0; skipped--)
        {
            reader.NextResult();
        }

        return [.. sheets.Where(sheet => sheet.IsVisible || sheet == chosen).Select(sheet => sheet.Name)];
    }

    private static Sheet Named(List<Sheet> sheets, Setting name)
    {
        var visible = sheets.FindAll(sheet => sheet.IsVisible);
        return sheets.Find(sheet => sheet.Name == name.Text)
            ?? sheets.Find(sheet => Headings.Key(sheet.Name) == Headings.Key(name.Text))
            ?? (int.TryParse(name.Text, out var number) ? visible.ElementAtOrDefault(number - 1) : null)
            ?? throw name.Wrong(
                $"but the workbook has only the {Mentions.Of(visible.Select(sheet => sheet.Quoted)).As("sheet")}."
            );
    }

    private Sheet Likeliest(List<Sheet> sheets)
    {
        // Without `use`, one name of an input is enough, and the first such sheet is taken.
        int Names(Sheet sheet) => request.Use.Count > 0 ? sheet.Fit.Names : Math.Min(1, sheet.Fit.Names);
        var most = sheets.Max(Names);
        var rivals = sheets.FindAll(sheet => sheet.IsVisible && Names(sheet) == most);
        var chosen = sheets.Find(sheet => Wording.Name(sheet.Name) == request.Key)
            ?? rivals.MaxBy(sheet => most > 0 ? 0 : sheet.Fit.Numbers)
            ?? sheets[0];
        if (rivals.Count > 1)
        {
            notes.Add(
                $"Of {request.Subject}, only the sheet {chosen.Quoted} was read. To choose another, write "
                    + $"{request.Written("sheet: NAME")}."
            );
        }

        return chosen;
    }

    private CellGrid ReadSheet(
        IExcelDataReader reader,
        List<string> sheetNames,
        IEnumerable<(int Row, int Column, Cell Cell)> brokenCells,
        bool whole
    )
    {
        var merges = (reader.MergeCells ?? [])
            .Where(range => range.FromColumn < reader.FieldCount)
            .Select(range => new Merge(range.FromRow + 1, range.ToRow + 1, range.FromColumn, range.ToColumn));
        var grid = new CellGrid(request, limits)
        {
            Sheet = reader.Name,
            SheetNames = sheetNames,
            Merges = [.. merges],
        };

        // A value merged down several rows belongs to each of them.
        var mergedFrom = grid.Merges.Where(merge => merge.Bottom > merge.Top).ToLookup(merge => merge.Top);
        var carried = new (int Until, Cell Cell)[reader.FieldCount];
        using var broken = brokenCells.GetEnumerator();
        var hasBroken = broken.MoveNext();
        var cells = new Cell[reader.FieldCount];
        for (var row = 1; (whole || (grid.Rows.Count < CellGrid.HeaderReach && row <= TopRows)) && reader.Read(); row++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = row <= carried[column].Until ? carried[column].Cell : ReadCell(reader, column);
            }

            while (hasBroken && broken.Current.Row <= row)
            {
                if (broken.Current.Row < row)
                {
                    throw new InvalidDataException("The rows are out of order.");
                }

                if (broken.Current.Column < cells.Length)
                {
                    cells[broken.Current.Column] = broken.Current.Cell;
                }

                hasBroken = broken.MoveNext();
            }

            foreach (var merge in mergedFrom[row])
            {
                carried[merge.Left] = (merge.Bottom, cells[merge.Left]);
            }

            grid.Add(row, cells);
        }

        return grid;
    }

    private Cell ReadCell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => default,
            double number when IsPercentage(reader, column) => new(CellKind.Percentage, null, AsShown(number)),
            double number => new(CellKind.Number, null, AsShown(number)),
            DateTime date => Cell.Of(date.ToString("yyyy-MM-dd")),
            var other => Cell.Of(other.ToString()!),
        };

    private bool IsPercentage(IExcelDataReader reader, int column)
    {
        var format = reader.GetNumberFormatIndex(column);
        if (!percentFormats.TryGetValue(format, out var isPercentage))
        {
            isPercentage = Literals().Replace(reader.GetNumberFormatString(column) ?? "", "").Contains('%');
            percentFormats[format] = isPercentage;
        }

        return isPercentage;
    }

    private sealed record Sheet(string Name, bool IsVisible, GridFit Fit)
    {
        public string Quoted => Wording.Quote(Name);
    }
}
