using VaxPlan.Models;
using VaxPlan.Studies.Documents;

namespace VaxPlan.Imports.Tables;

/// <param name="Value">Trimmed.</param>
/// <param name="IsNumber">A workbook held it as a number, so its marks are ours and not the user's.</param>
internal readonly record struct Cell(Node Value, bool IsNumber = false)
{
    public Cell(string text)
        : this(Node.Of(text, 0)) { }

    public string Text => Value.Text ?? "";

    public bool IsFilled => !Value.IsEmpty;
}

/// <param name="Number">As a spreadsheet shows it, from 1.</param>
/// <param name="Cells">Up to the last that is not empty.</param>
/// <param name="Width">How many the file had, empty ones included.</param>
internal sealed record GridRow(int Number, Cell[] Cells, int Width);

/// <summary>The rows of a file that hold anything, before it is known which is the header.</summary>
internal sealed class CellGrid(Limits limits, char? delimiter)
{
    /// <summary>How far down a header is looked for, under any titles.</summary>
    public const int HeaderReach = 30;

    private static readonly HashSet<string> KnownNames =
    [
        "label",
        .. ModelCatalogue.All.SelectMany(model => model.Inputs).Select(input => input.Name),
    ];

    private long cells;

    /// <summary>Null for a workbook.</summary>
    public char? Delimiter => delimiter;

    public List<GridRow> Rows { get; } = [];

    /// <summary>The row with the most names of inputs, and how many it has.</summary>
    public (int Index, int Names) Header =>
        Rows.Take(HeaderReach)
            .Index()
            .Select(row =>
                (
                    row.Index,
                    Names: row.Item.Cells.Count(cell =>
                        cell.Text.Length < 60 && KnownNames.Contains(Wording.Name(cell.Text))
                    ),
                    Filled: row.Item.Cells.Count(cell => cell.IsFilled)
                )
            )
            .OrderByDescending(row => row.Names)
            .ThenByDescending(row => row.Filled)
            .Select(row => (row.Index, row.Names))
            .FirstOrDefault();

    public static string Address(int row, int column) => $"{Letters(column)}{row}";

    public void Add(int number, Cell[] row)
    {
        var used = Array.FindLastIndex(row, cell => cell.IsFilled) + 1;
        if (used > 0)
        {
            Rows.Add(new(number, used == row.Length ? row : row[..used], row.Length));
        }

        if (Rows.Count > limits.Cases.Value + HeaderReach || (cells += used) > limits.Nodes.Value)
        {
            throw new InputException(
                "cases",
                cells > limits.Nodes.Value
                    ? $"has more cells than {limits.Nodes}. Delete unused columns, or split the study."
                    : $"has more rows than {limits.Cases}. Split the study."
            );
        }
    }

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
