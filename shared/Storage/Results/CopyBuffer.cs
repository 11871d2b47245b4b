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
    // A row is its count of fields, and then each field's length and bytes.
    private const int CountBytes = sizeof(short);
    private const int LengthBytes = sizeof(int);
    private const int NullLength = -1;
    private const int MostUtf8BytesPerChar = 3;

    private readonly ArrayBufferWriter<byte> bytes = new();

    public static ReadOnlyMemory<byte> Header { get; } =
        (byte[])[.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8, 0, 0, 0, 0, 0, 0, 0, 0];

    public static ReadOnlyMemory<byte> Trailer { get; } = (byte[])[0xFF, 0xFF];

    public ReadOnlyMemory<byte> Bytes => bytes.WrittenMemory;

    public void Clear() => bytes.ResetWrittenCount();

    public void Add(ResultBatch batch)
    {
        var columns = batch.Arrays(batch.Columns);
        var texts = batch.Columns.Where(column => column.IsText).Select(batch.Texts).ToArray();
        for (var row = 0; row < batch.Count; row++)
        {
            var most = CountBytes + ((LengthBytes + sizeof(double)) * columns.Length);
            foreach (var column in texts)
            {
                most += MostUtf8BytesPerChar * (column[row]?.Length ?? 0);
            }

            var room = bytes.GetSpan(most);
            BinaryPrimitives.WriteInt16BigEndian(room, (short)columns.Length);
            var at = CountBytes;
            foreach (var (kind, numbers, words) in columns)
            {
                var field = room[(at + LengthBytes)..];
                var length = numbers is null ? WriteText(words![row], field) : WriteNumber(kind, numbers[row], field);
                BinaryPrimitives.WriteInt32BigEndian(room[at..], length);
                at += LengthBytes + Math.Max(0, length);
            }

            bytes.Advance(at);
        }
    }

    private static int WriteText(string? text, Span<byte> field) =>
        text is null ? NullLength : Encoding.UTF8.GetBytes(text, field);

    private static int WriteNumber(ValueKind kind, double value, Span<byte> field)
    {
        if (double.IsNaN(value))
        {
            return NullLength;
        }

        switch (kind)
        {
            case ValueKind.Boolean:
                field[0] = value == 1 ? (byte)1 : (byte)0;
                return sizeof(byte);
            case ValueKind.Whole:
                BinaryPrimitives.WriteInt64BigEndian(field, (long)value);
                return sizeof(long);
            default:
                BinaryPrimitives.WriteDoubleBigEndian(field, value);
                return sizeof(double);
        }
    }
}
