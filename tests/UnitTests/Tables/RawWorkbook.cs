using System.IO.Compression;
using System.Security;

namespace VaxPlan.UnitTests.Tables;

/// <summary>A workbook written part by part, for what spreadsheet libraries will not write on request.</summary>
internal sealed record RawWorkbook(params string[] Rows)
{
    /// <summary>Style 1 has this: a code, or the number of a built-in format.</summary>
    public string Format { get; init; } = "0";

    /// <summary>Elements of the workbook's own part, such as <c>calcPr</c>.</summary>
    public string Settings { get; init; } = "";

    public string SharedTexts { get; init; } = "";

    public bool IsStrict { get; init; }

    public static string Texts(params string[] texts) =>
        string.Concat(texts.Select(text => $"""<c t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>"""));

    public static string Plain(double number) => $"<c><v>{number}</v></c>";

    public static string Styled(double number) => $"""<c s="1"><v>{number}</v></c>""";

    public byte[] Save()
    {
        var main = IsStrict
            ? "http://purl.oclc.org/ooxml/spreadsheetml/main"
            : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        var links = IsStrict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string Links(params (string Kind, string Target)[] all) =>
            """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
            + string.Concat(
                all.Select(link =>
                    $"""<Relationship Id="{link.Kind}" Type="{links}/{link.Kind}" Target="{link.Target}"/>"""
                )
            )
            + "</Relationships>";

        var isBuiltIn = Format[0] != '0' && Format.All(char.IsDigit);
        var custom = $"""<numFmts><numFmt numFmtId="164" formatCode="{SecurityElement.Escape(Format)}"/></numFmts>""";
        var styles = $"""<cellXfs><xf numFmtId="0"/><xf numFmtId="{(isBuiltIn ? Format : "164")}"/></cellXfs>""";
        var sheets = """<sheets><sheet name="Data" sheetId="1" r:id="worksheet"/></sheets>""";
        var rows = string.Concat(Rows.Select(row => $"<row>{row}</row>"));
        Dictionary<string, string> parts = new()
        {
            ["_rels/.rels"] = Links(("officeDocument", "xl/workbook.xml")),
            ["xl/_rels/workbook.xml.rels"] = Links(
                ("worksheet", "/xl/s.xml"),
                ("styles", "styles.xml"),
                ("sharedStrings", "../xl/t.xml")
            ),
            ["xl/workbook.xml"] = $"""<workbook xmlns="{main}" xmlns:r="{links}">{Settings}{sheets}</workbook>""",
            ["xl/styles.xml"] = $"""<styleSheet xmlns="{main}">{custom}{styles}</styleSheet>""",
            ["xl/t.xml"] = $"""<sst xmlns="{main}">{SharedTexts}</sst>""",
            ["xl/s.xml"] = $"""<worksheet xmlns="{main}"><sheetData>{rows}</sheetData></worksheet>""",
        };
        return Zip(parts);
    }

    public static byte[] Zip(Dictionary<string, string> parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, xml) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(path, CompressionLevel.Fastest).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }
}
