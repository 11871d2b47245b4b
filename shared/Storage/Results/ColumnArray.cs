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
    // The header holds dimensions, flags, element type, count and lower bound, in four bytes each. Then come each
    // element's length, which is −1 for null, and its bytes.
    private const int CountOffset = 12;
    private const int HeaderBytes = 20;

    /// <summary>
    /// Element i goes to row <paramref name="rows"/>[i], or to row i without them. Gives the number of elements.
    /// </summary>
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
        var column = batch.Columns[ordinal];
        var count = column.IsText
            ? DecodeTexts(bytes.AsSpan(0, length), batch.Texts(column), rows)
            : DecodeNumbers(bytes.AsSpan(0, length), column.Kind, batch.Numbers(column), rows);
        ArrayPool<byte>.Shared.Return(bytes);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int DecodeNumbers(ReadOnlySpan<byte> array, ValueKind kind, double[] numbers, int[]? rows)
    {
        var count = BinaryPrimitives.ReadInt32BigEndian(array[CountOffset..]);
        var rest = array[HeaderBytes..];
        for (var i = 0; i < count; i++)
        {
            var row = rows?[i] ?? i;
            numbers[row] = TakeElement(ref rest, out var value) ? ToNumber(kind, value) : double.NaN;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int DecodeTexts(ReadOnlySpan<byte> array, string?[] texts, int[]? rows)
    {
        var count = BinaryPrimitives.ReadInt32BigEndian(array[CountOffset..]);
        var rest = array[HeaderBytes..];

        // Neighbouring rows mostly hold the same word, and then share one string.
        var lastText = "";
        ReadOnlySpan<byte> lastBytes = [];
        for (var i = 0; i < count; i++)
        {
            var row = rows?[i] ?? i;
            if (!TakeElement(ref rest, out var value))
            {
                texts[row] = null;
                continue;
            }

            if (!value.SequenceEqual(lastBytes))
            {
                lastBytes = value;
                lastText = Encoding.UTF8.GetString(value);
            }

            texts[row] = lastText;
        }

        return count;
    }

    /// <summary>Moves past the next element. False if that is null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TakeElement(scoped ref ReadOnlySpan<byte> rest, out ReadOnlySpan<byte> value)
    {
        var length = BinaryPrimitives.ReadInt32BigEndian(rest);
        value = rest.Slice(sizeof(int), Math.Max(0, length));
        rest = rest[(sizeof(int) + value.Length)..];
        return length >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToNumber(ValueKind kind, ReadOnlySpan<byte> value) =>
        kind switch
        {
            ValueKind.Whole => BinaryPrimitives.ReadInt64BigEndian(value),
            ValueKind.Boolean => value[0],
            _ => BinaryPrimitives.ReadDoubleBigEndian(value),
        };
}
