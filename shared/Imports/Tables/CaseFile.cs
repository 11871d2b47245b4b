using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Imports.Tables;

/// <summary>Reads cases from CSV, TSV or a workbook, going by what the file holds and not by its name.</summary>
internal static class CaseFile
{
    /// <exception cref="InputException">The file cannot be read, or can be read in two ways.</exception>
    public static CaseSheet Read(byte[] bytes, Limits limits)
    {
        if (bytes.Length > limits.BodyBytes.Value)
        {
            throw new InputException("cases", $"has more bytes than {limits.BodyBytes}. Split the study.");
        }

        List<string> notes = [];
        var grid = bytes switch
        {
            [0x50, 0x4B, 3, 4, ..] => WorkbookReader.Read(bytes, limits, notes),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
                "cases",
                "is an old xls workbook, or one locked with a password. Save it as xlsx without a password, or as CSV."
            ),
            _ => DelimitedReader.Read(TextFile.Decode(bytes, "cases", notes), limits),
        };
        return new SheetLayout(grid, notes).ToSheet();
    }
}
