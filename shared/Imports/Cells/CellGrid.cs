using System.Buffers;
using VaxPlan.Imports.Workbooks;

namespace VaxPlan.Imports.Cells;

/// <summary>The rows of a file that hold anything, before it is known which are headings.</summary>
internal sealed class CellGrid(TableRequest request, Limits limits)
{
    /// <summary>How far down the headings are looked for, under any titles.</summary>
    public const int HeaderReach = 30;

    // Titles, headings and footnotes.
    private const int SpareRows = 2 * HeaderReach;

    // A title, a subtitle and the empty rows under them.
    private const int CaptionReach = 4;

    // How many times the limit on cases a file may have for `where` to choose from. More would not fit in memory.
    private const int FilteredRoom = 5;

    private readonly ArrayBufferWriter<byte> scratch = new();
    private readonly TextLimits textLimits = new(request.Field, limits);
    private long cells;
    private long packedBytes;

    /// <summary>The cells that are read. Those outside it are taken for empty.</summary>
    public CellRange Block { get; init; } = CellRange.All;

    /// <summary>Null for a workbook.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Null for a text file.</summary>
    public string? Sheet { get; init; }

    /// <summary>Of a workbook's visible sheets.</summary>
    public IReadOnlyList<string> SheetNames { get; init; } = [];

    /// <summary>Those of this sheet.</summary>
    public IReadOnlyList<ExcelTable> Tables { get; init; } = [];

    /// <summary>Cells that a workbook shows as one.</summary>
    public IReadOnlyList<CellRange> Merges { get; init; } = [];

    public IReadOnlyList<NumberFormat> Formats { get; init; } = [];

    /// <summary>The columns with formulas, if every formula of the sheet gives 0.</summary>
    public HashSet<int> ZeroFormulas { get; init; } = [];

    /// <summary>The numbers of the rows that are hidden, by hand or by a filter.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    /// <summary>What to do about garbled text, where a text file's encoding had to be guessed.</summary>
    public string? EncodingAdvice { get; set; }

    /// <summary>The texts that stand alone in their rows just above the block, and may give its units.</summary>
    public List<string> Captions { get; } = [];

    public List<GridRow> Rows { get; } = [];

    /// <param name="number">As a spreadsheet shows it.</param>
    /// <param name="row">Its cells, of which those outside the block may be cleared.</param>
    /// <param name="width">How many cells the file has in it, empty ones included.</param>
    public void Add(int number, Span<Cell> row, int width)
    {
        if (
            number < Block.Top
            && number >= Block.Top - CaptionReach
            && row.ToArray().Where(cell => cell.IsFilled).ToList() is [var caption]
        )
        {
            Captions.Add(caption.Text);
        }

        row[..Math.Min(row.Length, Block.Left)].Clear();
        var used = Math.Min(row.Length, Block.Right + 1);
        while (used > 0 && !row[used - 1].IsFilled)
        {
            used--;
        }

        if (used == 0 || number < Block.Top || number > Block.Bottom)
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
        if (Rows.Count >= (room * request.MostRows(limits).Value) + SpareRows)
        {
            throw new InputException(request.Field, $"has more rows than {request.MostRows(limits)}. Split the study.");
        }

        Rows.Add(new(number, row[..used], width, Formats, scratch));

        // A workbook stores a text once, however many cells hold it.
        packedBytes += scratch.WrittenCount;
        textLimits.CheckTotal(packedBytes - (cells * sizeof(double)));
    }
}
