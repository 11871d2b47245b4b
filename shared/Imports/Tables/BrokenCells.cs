using System.IO.Compression;
using System.Xml;

namespace VaxPlan.Imports.Tables;

/// <summary>
/// Finds cells such as #DIV/0!, and formulas that a script wrote and nothing calculated. The workbook reader gives
/// both as empty, which would silently fall back to the study's constant.
/// </summary>
internal static class BrokenCells
{
    public static void Check(ZipArchive package, string sheetName)
    {
        var link = Find(package, "workbook.xml", "name", sheetName, "id");
        using var xml = Open(package, Find(package, "workbook.xml.rels", "Id", link, "Target").TrimStart('/'));
        var (address, type, pending) = ("", (string?)null, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    (address, type, pending) = (xml.GetAttribute("r") ?? "", xml.GetAttribute("t"), false);
                    break;
                case (XmlNodeType.Element, "f"):
                    pending = type is not ("str" or "inlineStr");
                    break;
                case (XmlNodeType.Element, "v") when !xml.IsEmptyElement:
                    pending &= xml.Read() && xml.NodeType != XmlNodeType.Text;
                    break;
                case (XmlNodeType.EndElement, "c") when pending || type == "e":
                    throw new InputException(
                        $"cases cell {Wording.Printable(address)}",
                        type == "e"
                            ? "shows a spreadsheet error, such as #DIV/0! or #N/A. Mend or clear it."
                            : "has a formula that was never calculated. Open the workbook in a spreadsheet program and save it."
                    );
            }
        }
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
