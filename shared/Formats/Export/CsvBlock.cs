using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VaxPlan.Formats.Export;

/// <summary>Some rows and their CSV. Numbers have the fewest digits that read back to the same bits.</summary>
internal sealed class CsvBlock(IReadOnlyList<ResultColumn> columns)
{
    private const int RowsInBlock = 8192;

    // 2,048 texts take 96 kB, which stays in a core's own cache.
    private const int RememberedBits = 11;

    // 2⁶⁴ over the golden ratio. Multiplying by it stirs every bit of a number into the top ones.
    private const ulong HashFactor = 0x9E3779B97F4A7C15;

    // A grid's inputs, and many outputs, repeat a few values, so their texts are kept by a hash of their bits.
    private readonly RememberedText[] remembered = new RememberedText[1 << RememberedBits];
    private byte[] bytes = [];

    public ResultBatch Rows { get; } = new(columns, RowsInBlock);

    public ReadOnlyMemory<byte> Text { get; private set; }

    /// <summary>Turns the rows into text, and empties them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CsvBlock Format()
    {
        var data = Rows.Arrays(columns);
        var lastText = new (string? Text, byte[] Bytes)[data.Length];
        var rowRoom = (RememberedText.Room + 1) * data.Length;
        var at = 0;
        for (var row = 0; row < Rows.Count; row++)
        {
            var start = at;
            MakeRoom(at + rowRoom);
            for (var i = 0; i < data.Length; i++)
            {
                if (data[i].Numbers is { } numbers)
                {
                    at += FormatNumber(data[i].Kind, numbers[row], bytes.AsSpan(at));
                }
                else if (data[i].Texts![row] is { } text)
                {
                    if (text != lastText[i].Text)
                    {
                        lastText[i] = (text, Encoding.UTF8.GetBytes(Escape(text)));
                    }

                    MakeRoom(at + lastText[i].Bytes.Length + rowRoom);
                    at += Copy(lastText[i].Bytes, bytes.AsSpan(at));
                }

                // Readers skip a blank line, which would lose the row of a single empty cell.
                if (data.Length == 1 && at == start)
                {
                    at += Copy("\"\""u8, bytes.AsSpan(at));
                }

                bytes[at++] = (byte)',';
            }

            bytes[at - 1] = (byte)'\n';
        }

        Text = bytes.AsMemory(0, at);
        Rows.Count = 0;
        return this;
    }

    /// <summary>A spreadsheet runs text that starts like a formula, quoted or not. An apostrophe stops it.</summary>
    public static string Escape(string text)
    {
        var isLikeFormula = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
        var safe = isLikeFormula ? $"'{text}" : text;
        var needsQuotes = safe.Any(letter => letter is ',' or ';' or '"' or '\t' or '\n' or '\r');
        return needsQuotes ? $"\"{safe.Replace("\"", "\"\"")}\"" : safe;
    }

    private static int Copy(ReadOnlySpan<byte> text, Span<byte> room)
    {
        text.CopyTo(room);
        return text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom(int length)
    {
        if (length > bytes.Length)
        {
            Array.Resize(ref bytes, 2 * length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FormatNumber(ValueKind kind, double value, Span<byte> room)
    {
        if (double.IsNaN(value))
        {
            return 0;
        }

        if (kind == ValueKind.Boolean)
        {
            return Copy(value == 0 ? "false"u8 : "true"u8, room);
        }

        if (kind == ValueKind.Whole)
        {
            ((long)value).TryFormat(room, out var digits);
            return digits;
        }

        var slot = (BitConverter.DoubleToUInt64Bits(value) * HashFactor) >> (64 - RememberedBits);
        ref var text = ref remembered[(int)slot];
        if (text.Value != value || text.Length == 0)
        {
            // Adding 0 turns -0 into 0.
            text.Value = value + 0;
            text.Length = ShortestText.Write(text.Value, text.Digits);
        }

        MemoryMarshal.Write(room, text.Digits);
        return text.Length;
    }

    private struct RememberedText
    {
        public const int Room = 32;

        public double Value;
        public int Length;
        public Letters Digits;

        [InlineArray(Room)]
        public struct Letters
        {
            private byte first;
        }
    }
}
