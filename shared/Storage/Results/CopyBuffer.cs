using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace VaxPlan.Storage.Results;

/// <summary>
/// A chunk's rows in PostgreSQL's binary COPY format. They are encoded before a connection is taken, so a worker
/// holds one only while writing, and can write the same bytes again after an outage.
/// </summary>
internal sealed class CopyBuffer
{
    private readonly ArrayBufferWriter<byte> bytes = new();

    public static ReadOnlyMemory<byte> Header { get; } =
        (byte[])[.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8, 0, 0, 0, 0, 0, 0, 0, 0];

    public static ReadOnlyMemory<byte> Trailer { get; } = (byte[])[0xFF, 0xFF];

    public ReadOnlyMemory<byte> Bytes => bytes.WrittenMemory;

    public long Rows { get; private set; }

    public long Invalid { get; private set; }

    public void Clear()
    {
        bytes.ResetWrittenCount();
        (Rows, Invalid) = (0, 0);
    }

    public void Add(ResultBatch batch)
    {
        (Rows, Invalid) = (Rows + batch.Count, Invalid + batch.CountProblems(0, batch.Count));
        var columns = batch.Arrays(batch.Columns);
        var texts = batch.Columns.Where(column => column.IsText).Select(batch.Texts).ToArray();
        for (var row = 0; row < batch.Count; row++)
        {
            var most = 2 + (12 * columns.Length);
            foreach (var column in texts)
            {
                most += 3 * (column[row]?.Length ?? 0);
            }

            var room = bytes.GetSpan(most);
            BinaryPrimitives.WriteInt16BigEndian(room, (short)columns.Length);
            var at = 2;
            foreach (var (kind, numbers, words) in columns)
            {
                var length =
                    numbers is not null ? Write(kind, numbers[row], room[(at + 4)..])
                    : words![row] is { } word ? Encoding.UTF8.GetBytes(word, room[(at + 4)..])
                    : -1;
                BinaryPrimitives.WriteInt32BigEndian(room[at..], length);
                at += 4 + Math.Max(0, length);
            }

            bytes.Advance(at);
        }
    }

    private static int Write(ValueKind kind, double value, Span<byte> room)
    {
        if (kind == ValueKind.Boolean)
        {
            room[0] = value == 1 ? (byte)1 : (byte)0;
        }
        else
        {
            BinaryPrimitives.WriteInt64BigEndian(
                room,
                kind == ValueKind.Whole ? (long)value : BitConverter.DoubleToInt64Bits(value)
            );
        }

        return double.IsNaN(value) ? -1
            : kind == ValueKind.Boolean ? 1
            : 8;
    }
}
