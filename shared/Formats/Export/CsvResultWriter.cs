using System.Buffers;
using System.Text;

namespace VaxPlan.Formats.Export;

/// <summary>UTF-8 with line feeds. Numbers have the fewest digits that read back to the same bits.</summary>
internal sealed class CsvResultWriter(Stream stream, IReadOnlyList<ResultColumn> columns, int threads) : IResultWriter
{
    // Writing numbers costs more than computing them, so each batch is cut into a slice for each thread.
    private readonly Slice[] slices = [.. Enumerable.Range(0, threads).Select(_ => new Slice(columns))];
    private bool started;

    public async ValueTask WriteAsync(ResultBatch batch, CancellationToken cancellation)
    {
        await StartAsync(cancellation);
        Parallel.For(0, threads, i => slices[i].Format(batch, (int)((long)batch.Count * i / threads), (int)((long)batch.Count * (i + 1) / threads)));
        foreach (var slice in slices)
        {
            await stream.WriteAsync(slice.Bytes.WrittenMemory, cancellation);
        }
    }

    public ValueTask CompleteAsync(CancellationToken cancellation) => StartAsync(cancellation);

    // A spreadsheet would run text that starts like a formula, quoted or not. An apostrophe keeps it text.
    private static string Escape(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text;
        return text.Any(letter => letter is ',' or ';' or '"' or '\t' or '\n' or '\r') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private async ValueTask StartAsync(CancellationToken cancellation)
    {
        if (!started)
        {
            started = true;
            await stream.WriteAsync(Encoding.UTF8.GetBytes($"{string.Join(',', columns.Select(column => column.Name))}\n"), cancellation);
        }
    }

    private sealed class Slice(IReadOnlyList<ResultColumn> columns)
    {
        private const int NumberRoom = 32;
        private const int RememberedBits = 12;

        // A grid's inputs, and many outputs, repeat a few values. Each slot remembers one, with its length last.
        private readonly long[] remembered = [.. Enumerable.Repeat(-1L, 1 << RememberedBits)];
        private readonly byte[] rememberedText = new byte[NumberRoom << RememberedBits];
        private readonly (string? Text, byte[] Bytes)[] lastText = new (string?, byte[])[columns.Count];

        public ArrayBufferWriter<byte> Bytes { get; } = new();

        public void Format(ResultBatch batch, int from, int to)
        {
            Bytes.ResetWrittenCount();
            var data = batch.Arrays(columns);
            for (var row = from; row < to; row++)
            {
                var start = Bytes.WrittenCount;
                for (var i = 0; i < data.Length; i++)
                {
                    var (kind, numbers, texts) = data[i];
                    if (texts?[row] is { } text)
                    {
                        lastText[i] = text == lastText[i].Text ? lastText[i] : (text, Encoding.UTF8.GetBytes(Escape(text)));
                        Bytes.Write(lastText[i].Bytes);
                    }

                    var room = Bytes.GetSpan(NumberRoom + 1);
                    var length = numbers is null || double.IsNaN(numbers[row]) ? 0 : FormatNumber(kind, numbers[row], room);

                    // Readers skip a blank line, which would lose the row of a single empty cell.
                    if (data.Length == 1 && length == 0 && Bytes.WrittenCount == start)
                    {
                        length = Copy("\"\""u8, room);
                    }

                    room[length] = (byte)(i == data.Length - 1 ? '\n' : ',');
                    Bytes.Advance(length + 1);
                }
            }
        }

        private static int Copy(ReadOnlySpan<byte> text, Span<byte> room)
        {
            text.CopyTo(room);
            return text.Length;
        }

        private int FormatNumber(ValueKind kind, double value, Span<byte> room)
        {
            int length;
            if (kind == ValueKind.Boolean)
            {
                return Copy(value == 0 ? "false"u8 : "true"u8, room);
            }

            if (Math.Abs(value) < 1e15 && (long)value == value)
            {
                ((long)value).TryFormat(room, out length);
                return length;
            }

            var bits = BitConverter.DoubleToInt64Bits(value);
            var slot = (int)(((ulong)bits * 0x9E3779B97F4A7C15) >> (64 - RememberedBits));
            var text = rememberedText.AsSpan(slot * NumberRoom, NumberRoom);
            if (remembered[slot] != bits)
            {
                value.TryFormat(text, out length);
                (remembered[slot], text[^1]) = (bits, (byte)length);
            }

            text.CopyTo(room);
            return text[^1];
        }
    }
}
