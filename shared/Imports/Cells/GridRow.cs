using System.Buffers;
using System.Runtime.InteropServices;
using VaxPlan.Imports.Workbooks;

namespace VaxPlan.Imports.Cells;

/// <summary>
/// A row's cells, packed in one array because a table has millions and a string for each would take four times the
/// room. The array holds where each cell ends, and then each cell's kind with its UTF-8, or with its number and
/// the index of any format.
/// </summary>
internal readonly struct GridRow
{
    private readonly byte[] packed;
    private readonly IReadOnlyList<NumberFormat> formats;

    // Whether a byte is enough to say where a cell ends, as it is in most rows.
    private readonly bool isShort;

    public GridRow(
        int number,
        ReadOnlySpan<Cell> cells,
        int width,
        IReadOnlyList<NumberFormat> formats,
        ArrayBufferWriter<byte> scratch
    )
    {
        this.formats = formats;
        Number = number;
        Count = cells.Length;
        Width = width;

        scratch.ResetWrittenCount();
        var ends = new int[cells.Length];
        for (var column = 0; column < cells.Length; column++)
        {
            Write(cells[column], scratch);
            ends[column] = scratch.WrittenCount;
        }

        isShort = scratch.WrittenCount <= byte.MaxValue;
        ReadOnlySpan<byte> index = isShort
            ? Array.ConvertAll(ends, end => (byte)end)
            : MemoryMarshal.AsBytes(ends.AsSpan());
        packed = new byte[index.Length + scratch.WrittenCount];
        index.CopyTo(packed);
        scratch.WrittenSpan.CopyTo(packed.AsSpan(index.Length));
    }

    /// <summary>As a spreadsheet shows it, from 1.</summary>
    public int Number { get; }

    /// <summary>How many cells there are up to the last that is not empty.</summary>
    public int Count { get; }

    /// <summary>How many the file had, empty ones included.</summary>
    public int Width { get; }

    public IEnumerable<Cell> Cells
    {
        get
        {
            var row = this;
            return Enumerable.Range(0, Count).Select(column => row[column]);
        }
    }

    public int Filled => Cells.Count(cell => cell.IsFilled);

    public int FirstFilled => Cells.TakeWhile(cell => !cell.IsFilled).Count();

    public Cell this[int column]
    {
        get
        {
            if (column >= Count)
            {
                return default;
            }

            var start = column == 0 ? 0 : EndOf(column - 1);
            var bytes = packed.AsSpan(isShort ? Count : Count * sizeof(int))[start..EndOf(column)];
            var kind = (CellKind)bytes[0];
            if (kind < CellKind.Date)
            {
                return new(kind, Encoding.UTF8.GetString(bytes[1..]));
            }

            var index = bytes[(1 + sizeof(double))..];
            var format = index.IsEmpty ? null : formats[BitConverter.ToUInt16(index)];
            return new(kind, BitConverter.ToDouble(bytes[1..]), format);
        }
    }

    public string Address(int column) => $"{CellRange.Letters(column)}{Number}";

    private int EndOf(int column) => isShort ? packed[column] : BitConverter.ToInt32(packed, column * sizeof(int));

    private static void Write(Cell cell, ArrayBufferWriter<byte> bytes)
    {
        bytes.Write([(byte)cell.Kind]);
        if (cell.Kind < CellKind.Date)
        {
            Encoding.UTF8.GetBytes(cell.Text, bytes);
            return;
        }

        bytes.Write(MemoryMarshal.AsBytes([cell.Number]));
        if (cell.Format is { } format)
        {
            bytes.Write(MemoryMarshal.AsBytes([format.Index]));
        }
    }
}
