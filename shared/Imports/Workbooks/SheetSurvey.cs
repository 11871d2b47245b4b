namespace VaxPlan.Imports.Workbooks;

/// <summary>What must be known of a whole sheet before its rows are read. Its merged cells are listed last.</summary>
internal sealed class SheetSurvey
{
    private readonly HashSet<int> withResults = [];

    public SheetSurvey(Workbook book, Sheet sheet, Limits limits)
    {
        using var xml = book.Open(sheet);
        var column = -1;
        while (xml.NextElement())
        {
            if (xml.Name == "row")
            {
                column = -1;
            }
            else if (xml.Name == "c")
            {
                var cell = StoredCell.Read(xml, column);
                column = cell.Column;
                Count(cell);
            }
            else if (xml.Name == "mergeCell" && CellRange.Parse(xml["ref"] ?? "") is { } merge)
            {
                Merges.Add(Merges.Count < limits.Nodes.Value ? merge : throw new InvalidDataException("Too many."));
            }
        }

        Merges.RemoveAll(merge => merge.Left >= Width);
        ZeroFormulas.ExceptWith(withResults);
    }

    /// <summary>How many columns there are up to the last that holds anything.</summary>
    public int Width { get; private set; }

    public List<CellRange> Merges { get; } = [];

    /// <summary>
    /// The columns whose formulas all give 0. That is what a program stores when it cannot calculate them.
    /// </summary>
    public HashSet<int> ZeroFormulas { get; } = [];

    /// <summary>Whether any formula of the sheet gives something else.</summary>
    public bool HasResults => withResults.Count > 0;

    private void Count(StoredCell cell)
    {
        if (cell.HasFormula || cell.Value is not "")
        {
            Width = Math.Max(Width, cell.Column + 1);
        }

        if (cell is { HasFormula: true, Value: not "" })
        {
            (cell.Value == "0" ? ZeroFormulas : withResults).Add(cell.Column);
        }
    }
}
