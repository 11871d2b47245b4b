namespace VaxPlan.Imports.Tables;

/// <param name="Letter">As a spreadsheet names it.</param>
/// <param name="Heading">Joined from all its rows.</param>
/// <param name="Name">What a study should call it: its heading, or its letter where that would not do.</param>
/// <param name="Gives">The label and inputs that the study takes from it.</param>
internal sealed record PreviewColumn(string Letter, string Heading, string Name, List<string> Gives);

internal sealed record PreviewRow(int Number, List<string> Cells);

/// <summary>The top of a file as a study reads it, for a user to pick columns from.</summary>
internal sealed record TablePreview(
    IReadOnlyList<string> Sheets,
    string? Sheet,
    List<PreviewColumn> Columns,
    List<PreviewRow> Rows,
    int RowCount
)
{
    // As much as a page can show.
    private const int MostRows = 6;
    private const int MostColumns = 300;

    /// <summary>The names of the sheet's Excel tables.</summary>
    public List<string> Tables { get; init; } = [];

    public bool HasHiddenRows { get; init; }

    public List<Doubt> Doubts { get; init; } = [];

    public List<ValuesRead> Read { get; init; } = [];

    /// <exception cref="InputException">The file holds no table.</exception>
    public static TablePreview Of(byte[] bytes, TableRequest request, Limits limits)
    {
        var layout = new TableLayout(bytes, request, limits, []);
        var reader = new TableReader(layout, request, new Checker(limits));
        try
        {
            reader.Read();
        }
        catch (InputException)
        {
            // The check of the whole study reports these. The preview is how the user mends them.
        }

        var columns = layout.Columns.Take(MostColumns).ToList();
        var rows = (reader.Rows ?? layout.Rows)
            .Take(MostRows)
            .Select(row => new PreviewRow(
                row.Number,
                columns.ConvertAll(column => MessageText.Printable(row[column.Index].Shown))
            ));
        return new(
            layout.Grid.SheetNames,
            layout.Grid.Sheet,
            columns.ConvertAll(column => Describe(column, layout, request)),
            [.. rows],
            (reader.Rows ?? layout.Rows).Count
        )
        {
            Tables = [.. layout.Grid.Tables.Select(table => table.Name)],
            HasHiddenRows = layout.Grid.HiddenRows.Count > 0,
        };
    }

    private static PreviewColumn Describe(Column column, TableLayout layout, TableRequest request)
    {
        bool IsCalled(string name) => layout.AllCalled(name) is [var only] && only == column;
        bool IsTaken(ColumnUse use) =>
            use.Heading is null ? layout.Obvious(use.Name) == column : IsCalled(use.Heading.Text);
        var gives = request.Use.Where(IsTaken).Select(use => use.Name).ToList();
        var own = column.OwnName(request);
        var takesOwnName =
            request.Use.Count == 0 || (own == TableRequest.Label && request.Use.All(use => use.Input is not null));
        if (own is not null && takesOwnName)
        {
            gives.Add(own);
        }

        var name = column.Heading is not "" && IsCalled(column.Heading) ? column.Heading : column.Letter;
        return new(column.Letter, column.Heading, name, gives);
    }
}
