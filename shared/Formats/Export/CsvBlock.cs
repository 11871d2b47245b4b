using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace VaxPlan.Formats.Export;

/// <summary>Some rows and their CSV. Numbers have the fewest digits that read back to the same bits.</summary>
internal sealed class CsvBlock(IReadOnlyList<ResultColumn> columns)
{
    private const int RememberedBits = 11;

    // A grid's inputs, and many outputs, repeat a few values, so their texts are kept by a hash of their bits.
    private readonly NumberText[] remembered = new NumberText[1 << RememberedBits];
    private byte[] bytes = [];

    public ResultBatch Rows { get; } = new(columns, 8192);

    public ReadOnlyMemory<byte> Text { get; private set; }

    /// <summary>Turns the rows into text, and empties them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CsvBlock Format()
    {
        var data = Rows.Arrays(columns);
        var lastText = new (string? Text, byte[] Bytes)[data.Length];
        var (at, rowRoom) = (0, (NumberText.Room + 1) * data.Length);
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
                    lastText[i] = text == lastText[i].Text ? lastText[i] : (text, Encoding.UTF8.GetBytes(Escape(text)));
                    MakeRoom(at + lastText[i].Bytes.Length + rowRoom);
                    at += Copy(lastText[i].Bytes, bytes.AsSpan(at));
                }

                // Readers skip a blank line, which would lose the row of a single empty cell.
                at += data.Length == 1 && at == start ? Copy("\"\""u8, bytes.AsSpan(at)) : 0;
                bytes[at++] = (byte)',';
            }

            bytes[at - 1] = (byte)'\n';
        }

        (Text, Rows.Count) = (bytes.AsMemory(0, at), 0);
        return this;
    }

    // A spreadsheet would run text that starts like a formula, quoted or not. An apostrophe keeps it text.
    private static string Escape(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text;
        return text.Any(letter => letter is ',' or ';' or '"' or '\t' or '\n' or '\r')
            ? $"\"{text.Replace("\"", "\"\"")}\""
            : text;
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
        if (kind == ValueKind.Boolean || double.IsNaN(value))
        {
            return Copy(
                value switch
                {
                    0 => "false"u8,
                    1 => "true"u8,
                    _ => [],
                },
                room
            );
        }

        if (kind == ValueKind.Whole)
        {
            ((long)value).TryFormat(room, out var digits);
            return digits;
        }

        ref var text = ref remembered[
            (int)((BitConverter.DoubleToUInt64Bits(value) * 0x9E3779B97F4A7C15) >> (64 - RememberedBits))
        ];
        if (text.Value != value || text.Length == 0)
        {
            (text.Value = value + 0).TryFormat(text.Digits, out text.Length);
        }

        MemoryMarshal.Write(room, text.Digits);
        return text.Length;
    }

    private struct NumberText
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
