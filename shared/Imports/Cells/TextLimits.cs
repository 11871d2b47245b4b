namespace VaxPlan.Imports.Cells;

/// <summary>Bounds a file's text while it is read. A small workbook can unpack to far more than memory holds.</summary>
internal sealed class TextLimits(string field, Limits limits)
{
    // A workbook may hold more than could be sent as CSV, since it is compressed.
    private const int BodiesOfText = 2;

    public InputException CellTooLong(string cure = "Shorten it, or delete its column.") =>
        new(field, $"has a cell with more characters than {limits.CellCharacters}. {cure}");

    public void CheckCell(long characters)
    {
        if (characters > limits.CellCharacters.Value)
        {
            throw CellTooLong();
        }
    }

    public void CheckTotal(long characters)
    {
        if (characters > BodiesOfText * limits.BodyBytes.Value)
        {
            throw new InputException(
                field,
                $"holds more text than twice {limits.BodyBytes}. Delete unused columns and sheets."
            );
        }
    }
}
