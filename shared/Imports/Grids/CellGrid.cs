using System.Buffers;

namespace VaxPlan.Imports.Grids;

/// <summary>Cells that a workbook shows as one. Rows are numbered from 1 and columns from 0.</summary>
internal sealed record Merge(int Top, int Bottom, int Left, int Right)
{
    public bool Covers(int row, int column) => row >= Top && row <= Bottom && column >= Left && column <= Right;
}

/// <summary>The rows of a file that hold anything, before it is known which are headings.</summary>
internal sealed class CellGrid(TableRequest request, Limits limits)
{
    /// <summary>How far down the headings are looked for, under any titles.</summary>
    public const int HeaderReach = 30;

    // Titles, headings and footnotes.
    private const int SpareRows = 2 * HeaderReach;

    // How many times the limit on cases a file may have for `where` to choose from. More would not fit in memory.
    private const int FilteredRoom = 5;

    private const int Alphabet = 26;

    private readonly ArrayBufferWriter<byte> scratch = new();
    private long cells;

    /// <summary>Null for a workbook.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Null for a text file.</summary>
    public string? Sheet { get; init; }

    /// <summary>Of a workbook's visible sheets.</summary>
    public IReadOnlyList<string> SheetNames { get; init; } = [];

    public IReadOnlyList<Merge> Merges { get; init; } = [];

    /// <summary>What to do about garbled text, where a text file's encoding had to be guessed.</summary>
    public string? EncodingAdvice { get; set; }

    public List<GridRow> Rows { get; } = [];

    public static string Letters(int column) =>
        (column < Alphabet ? "" : Letters((column / Alphabet) - 1)) + (char)('A' + (column % Alphabet));

    public void Add(int number, Cell[] row)
    {
        var used = Array.FindLastIndex(row, cell => cell.IsFilled) + 1;
        if (used == 0)
        {
            return;
        }

        cells += used;
        if (cells > limits.Nodes.Value)
        {
            throw new InputException(
                request.Field,
                $"has more cells than {limits.Nodes}. Delete unused columns, or split the study."
            );
        }

        var room = request.Where.Count > 0 ? FilteredRoom : 1;
        if (Rows.Count >= (room * limits.Cases.Value) + SpareRows)
        {
            throw new InputException(request.Field, $"has more rows than {limits.Cases}. Split the study.");
        }

        Rows.Add(new(number, row.AsSpan(0, used), row.Length, scratch));
    }
}
