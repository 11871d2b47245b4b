using System.Buffers;
using System.Runtime.CompilerServices;

namespace VaxPlan.Storage.Results;

/// <summary>
/// Takes a query's rows into a batch. Plain rows stream, and so cost the database a quarter of what gathering each
/// column into an array does. They are sorted here for the same reason.
/// </summary>
internal static class FetchedRows
{
    /// <summary>The query must give these of the batch's columns. The rows end up in order of scenario.</summary>
    public static async Task ReadAsync(
        NpgsqlDataReader reader,
        ResultBatch batch,
        IReadOnlyList<ResultColumn> fetched,
        CancellationToken cancellation
    )
    {
        var columns = batch.Arrays(fetched);
        var count = 0;
        while (await reader.ReadAsync(cancellation))
        {
            ReadRow(reader, columns, count);
            count++;
        }

        batch.Count = count;
        PutInOrder(batch, fetched);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadRow(NpgsqlDataReader reader, (ValueKind, double[]?, string?[]?)[] columns, int row)
    {
        for (var field = 0; field < columns.Length; field++)
        {
            var (kind, numbers, texts) = columns[field];
            var isEmpty = reader.IsDBNull(field);
            if (numbers is not null)
            {
                numbers[row] = isEmpty ? double.NaN : ReadNumber(reader, field, kind);
                continue;
            }

            // Neighbouring rows mostly hold the same word, and then share one string.
            var text = isEmpty ? null : reader.GetString(field);
            var above = row > 0 ? texts![row - 1] : null;
            texts![row] = text == above ? above : text;
        }
    }

    private static double ReadNumber(NpgsqlDataReader reader, int field, ValueKind kind) =>
        kind switch
        {
            ValueKind.Whole => reader.GetInt64(field),
            ValueKind.Boolean => reader.GetBoolean(field) ? 1 : 0,
            _ => reader.GetDouble(field),
        };

    // A chunk is written in order, so a window of one chunk mostly needs no sorting.
    private static void PutInOrder(ResultBatch batch, IReadOnlyList<ResultColumn> fetched)
    {
        var scenarios = batch.Numbers(ResultColumn.Scenario).AsSpan(0, batch.Count);
        if (IsRising(scenarios))
        {
            return;
        }

        var sources = Enumerable.Range(0, batch.Count).ToArray();
        scenarios.Sort(sources.AsSpan());
        foreach (var column in fetched.Except([ResultColumn.Scenario]))
        {
            if (column.IsText)
            {
                Rearrange(batch.Texts(column), sources);
            }
            else
            {
                Rearrange(batch.Numbers(column), sources);
            }
        }
    }

    private static bool IsRising(ReadOnlySpan<double> values)
    {
        for (var i = 1; i < values.Length; i++)
        {
            if (values[i] <= values[i - 1])
            {
                return false;
            }
        }

        return true;
    }

    private static void Rearrange<T>(T[] values, int[] sources)
    {
        var before = ArrayPool<T>.Shared.Rent(sources.Length);
        Array.Copy(values, before, sources.Length);
        for (var row = 0; row < sources.Length; row++)
        {
            values[row] = before[sources[row]];
        }

        ArrayPool<T>.Shared.Return(before);
    }
}
