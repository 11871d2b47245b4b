using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace VaxPlan.Storage.Results;

/// <summary>
/// One column of a window, as a PostgreSQL array in binary form. Fetching columns this way costs both ends a fraction
/// of what rows do, and decoding it here allocates nothing for each value.
/// </summary>
internal static class ColumnArray
{
    // Dimensions, flags, element type, length and lower bound; then each element's length, or −1 for null, and its bytes.
    private const int HeaderBytes = 20;

    /// <summary>Element i goes to row <paramref name="rows"/>[i], or to row i without them. Gives the number of elements.</summary>
    public static async Task<int> ReadAsync(
        NpgsqlDataReader reader,
        int ordinal,
        ResultBatch batch,
        int[]? rows,
        CancellationToken cancellation
    )
    {
        if (await reader.IsDBNullAsync(ordinal, cancellation))
        {
            return 0;
        }

        await using var stream = await reader.GetStreamAsync(ordinal, cancellation);
        var length = (int)stream.Length;
        var bytes = ArrayPool<byte>.Shared.Rent(length);
        await stream.ReadExactlyAsync(bytes.AsMemory(0, length), cancellation);
        var count = Decode(bytes.AsSpan(0, length), batch, batch.Columns[ordinal], rows);
        ArrayPool<byte>.Shared.Return(bytes);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Decode(ReadOnlySpan<byte> bytes, ResultBatch batch, ResultColumn column, int[]? rows)
    {
        var (kind, numbers, texts) = batch.Arrays([column])[0];
        var (count, at, text) = (BinaryPrimitives.ReadInt32BigEndian(bytes[12..]), HeaderBytes, "");
        ReadOnlySpan<byte> textBytes = [];
        for (var i = 0; i < count; i++)
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(bytes[at..]);
            var value = bytes.Slice(at + 4, Math.Max(0, length));
            at += 4 + value.Length;
            if (texts is not null && length >= 0 && !value.SequenceEqual(textBytes))
            {
                text = Encoding.UTF8.GetString(textBytes = value);
            }

            texts?[rows?[i] ?? i] = length < 0 ? null : text;
            numbers?[rows?[i] ?? i] =
                length < 0
                    ? double.NaN
                    : kind switch
                    {
                        ValueKind.Whole => BinaryPrimitives.ReadInt64BigEndian(value),
                        ValueKind.Boolean => value[0],
                        _ => BinaryPrimitives.ReadDoubleBigEndian(value),
                    };
        }

        return count;
    }
}
