using System.IO.Compression;
using System.Xml;

namespace VaxPlan.Imports.Grids;

/// <summary>
/// Finds cells such as #DIV/0!, and formulas that a script wrote and nothing calculated. The workbook reader gives
/// both as empty, which would silently fall back to the study's constant.
/// </summary>
internal static class BrokenCells
{
    private static readonly Cell NotAvailable = Cell.Of("#N/A");
    private static readonly Cell Error = new(CellKind.Broken, "#ERROR", 0);
    private static readonly Cell Uncalculated = new(CellKind.Broken, "#UNCALCULATED", 0);

    public static string Complaint(Cell cell) =>
        cell.Text == Error.Text
            ? "shows a spreadsheet error, such as #DIV/0!. Mend or clear it."
            : "has a formula that was never calculated. Open the workbook in a spreadsheet program and save it.";

    /// <summary>In the sheet's order, with rows numbered from 1 and columns from 0.</summary>
    public static IEnumerable<(int Row, int Column, Cell Cell)> In(ZipArchive package, string sheetName)
    {
        var link = Find(package, "workbook.xml", "name", sheetName, "id");
        using var xml = Open(package, Find(package, "workbook.xml.rels", "Id", link, "Target").TrimStart('/'));
        var row = 0;
        var column = -1;
        while (xml.Read())
        {
            // Rows and cells may leave their places unsaid, and then follow the one before.
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                row = int.TryParse(xml.GetAttribute("r"), out var number) ? number : row + 1;
                column = -1;
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1;
                if (!xml.IsEmptyElement && ReadCell(xml) is { IsFilled: true } broken)
                {
                    yield return (row, column, broken);
                }
            }
        }
    }

    private static int ColumnOf(string address)
    {
        var number = 0;
        for (var at = 0; at < address.Length && char.IsAsciiLetterUpper(address[at]); at++)
        {
            number = (number * ('Z' - 'A' + 1)) + (address[at] - 'A' + 1);
        }

        return number - 1;
    }

    // Empty unless the cell is broken.
    private static Cell ReadCell(XmlReader xml)
    {
        var type = xml.GetAttribute("t");
        var depth = xml.Depth;
        var hasFormula = false;
        var hasResult = type is "str" or "inlineStr";
        var error = Error;
        while (xml.Read() && xml.Depth > depth)
        {
            hasFormula |= xml is { NodeType: XmlNodeType.Element, LocalName: "f" };
            var opensValue = xml is { NodeType: XmlNodeType.Element, LocalName: "v", IsEmptyElement: false };
            if (opensValue && xml.Read() && xml.NodeType == XmlNodeType.Text)
            {
                hasResult = true;
                error = type == "e" && xml.Value == NotAvailable.Text ? NotAvailable : Error;
            }
        }

        if (type == "e")
        {
            return error;
        }

        return hasFormula && !hasResult ? Uncalculated : default;
    }

    private static XmlReader Open(ZipArchive package, string pathEnd) =>
        XmlReader.Create(
            package.Entries.First(entry => entry.FullName.EndsWith(pathEnd, StringComparison.OrdinalIgnoreCase)).Open(),
            new() { CloseInput = true }
        );

    // One attribute of the element that has another with the given value.
    private static string Find(ZipArchive package, string part, string key, string value, string wanted)
    {
        using var xml = Open(package, part);
        while (xml.Read())
        {
            var found = xml.GetAttribute(key) == value;
            while (found && xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted)
                {
                    return xml.Value;
                }
            }
        }

        throw new InvalidDataException($"{part} has no {value}.");
    }
}
