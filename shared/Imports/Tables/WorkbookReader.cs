using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using VaxPlan.Studies.Documents;

namespace VaxPlan.Imports.Tables;

internal static class WorkbookReader
{
    // A stray cell in the far corner makes the reader walk every empty one before it.
    private const long LargestArea = 50_000_000;

    static WorkbookReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Reads the sheet named cases, or else the first visible one that has names of inputs.</summary>
    public static CellGrid Read(byte[] bytes, Limits limits, List<string> notes)
    {
        try
        {
            // The zip reader stops at an entry's declared length, so the lengths can be trusted.
            using var package = new ZipArchive(new MemoryStream(bytes));
            if (package.Entries.Sum(entry => entry.Length) > limits.WorkbookBytes.Value)
            {
                throw new InputException(
                    "cases",
                    $"unpacks to more bytes than {limits.WorkbookBytes}. Keep only the sheet of cases, or save it as CSV."
                );
            }

            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            List<(string Name, bool Fits)> sheets = [];
            do
            {
                sheets.Add(
                    (
                        reader.Name,
                        reader.VisibleState is null or "visible"
                            && ReadSheet(reader, limits, whole: false).Header.Names > 0
                    )
                );
            } while (reader.NextResult());

            var chosen = sheets
                .Index()
                .MaxBy(sheet => (Wording.Name(sheet.Item.Name) == "cases", sheet.Item.Fits))
                .Index;
            if (sheets.Count(sheet => sheet.Fits) > 1)
            {
                notes.Add(
                    $"Only the sheet {Wording.Quote(sheets[chosen].Name)} was read. To choose another, name it cases."
                );
            }

            BrokenCells.Check(package, sheets[chosen].Name);
            reader.Reset();
            for (var sheet = 0; sheet < chosen; sheet++)
            {
                reader.NextResult();
            }

            var grid = ReadSheet(reader, limits, whole: true);
            var header = grid.Rows.ElementAtOrDefault(grid.Header.Index)?.Number;
            if (
                reader.MergeCells?.FirstOrDefault(range =>
                    range.ToColumn > range.FromColumn && range.FromRow >= header
                ) is
                { } wide
            )
            {
                notes.Add(
                    $"Cell {CellGrid.Address(wide.FromRow + 1, wide.FromColumn)} of the cases is merged across columns, and its value is read for the first of them only."
                );
            }

            return grid;
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged file can fail anywhere in the zip, XML and workbook readers, with any kind of exception.
            throw new InputException(
                "cases",
                "cannot be read as a workbook: it is damaged, or of another kind. Save it again as xlsx or CSV."
            );
        }
    }

    private static CellGrid ReadSheet(IExcelDataReader reader, Limits limits, bool whole)
    {
        if (whole && (long)reader.RowCount * reader.FieldCount > LargestArea)
        {
            throw new InputException(
                "cases",
                $"spans {reader.RowCount:N0} rows and {reader.FieldCount:N0} columns. Delete the unused ones, or copy the table to a new workbook."
            );
        }

        // A value merged down several rows belongs to each of them.
        var mergedFrom = (reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow && range.FromColumn < reader.FieldCount)
            .ToLookup(range => range.FromRow);
        var carried = new (int Until, Cell Cell)[reader.FieldCount];
        var grid = new CellGrid(limits, null);
        for (var row = 0; (whole || (grid.Rows.Count < CellGrid.HeaderReach && row < 1000)) && reader.Read(); row++)
        {
            var cells = new Cell[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = row < carried[column].Until ? carried[column].Cell : ReadCell(reader, column);
            }

            foreach (var range in mergedFrom[row])
            {
                carried[range.FromColumn] = (range.ToRow + 1, cells[range.FromColumn]);
            }

            grid.Add(row + 1, cells);
        }

        return grid;
    }

    // A formula such as 100*1.1 is stored as 110.00000000000001, where a spreadsheet shows 15 digits and so 110.
    private static double AsShown(double number) =>
        !double.IsInteger(number) && number.ToString("G15") is var shown && shown == number.ToString("G12")
            ? double.Parse(shown)
            : number;

    private static Cell ReadCell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => new(""),
            double number => new(Node.Of(AsShown(number), 0), IsNumber: true),
            DateTime date => new(date.ToString("yyyy-MM-dd")),
            var other => new(other.ToString()!.Trim()),
        };
}
