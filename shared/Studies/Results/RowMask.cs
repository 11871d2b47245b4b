namespace VaxPlan.Studies.Results;

/// <summary>Whether some conditions all hold in each of a run of rows, found a column at a time.</summary>
internal readonly ref struct RowMask
{
    private readonly bool[] rented;

    private RowMask(int count)
    {
        rented = ArrayPool<bool>.Shared.Rent(count);
        Holds = rented.AsSpan(0, count);
        Holds.Fill(true);
    }

    public Span<bool> Holds { get; }

    public static RowMask Where(IEnumerable<Condition> conditions, ResultBatch batch, int from, int count)
    {
        var mask = new RowMask(count);
        foreach (var condition in conditions)
        {
            if (condition.Column.IsText)
            {
                mask.Narrow(condition, batch.Texts(condition.Column).AsSpan(from, count));
            }
            else
            {
                mask.Narrow(condition, batch.Numbers(condition.Column).AsSpan(from, count));
            }
        }

        return mask;
    }

    /// <summary>Unmarks the rows that the others mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Except(RowMask others)
    {
        var holds = Holds;
        var otherHolds = others.Holds;
        for (var row = 0; row < holds.Length; row++)
        {
            holds[row] &= !otherHolds[row];
        }
    }

    /// <summary>Moves the cells of the rows in which they hold to the start of a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep<T>(Span<T> column)
    {
        var holds = Holds;
        var kept = 0;
        for (var row = 0; row < holds.Length; row++)
        {
            column[kept] = column[row];
            kept += holds[row] ? 1 : 0;
        }
    }

    public void Dispose() => ArrayPool<bool>.Shared.Return(rented);

    // A condition on a number can tell only four cases apart, so it is asked once about each.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Narrow(Condition condition, ReadOnlySpan<double> values)
    {
        var pivot = condition.TestsEmptiness ? 0 : condition.Number;
        var ifBelow = condition.Holds(Math.BitDecrement(pivot));
        var ifEqual = condition.Holds(pivot);
        var ifAbove = condition.Holds(Math.BitIncrement(pivot));
        var ifEmpty = condition.Holds(double.NaN);
        var holds = Holds;
        for (var row = 0; row < holds.Length; row++)
        {
            var value = values[row];
            var isOrdered = (ifBelow & value < pivot) | (ifEqual & value == pivot) | (ifAbove & value > pivot);
            holds[row] &= isOrdered | (ifEmpty & double.IsNaN(value));
        }
    }

    private void Narrow(Condition condition, ReadOnlySpan<string?> texts)
    {
        var last = false;
        for (var row = 0; row < texts.Length; row++)
        {
            // A text is nearly always the very one of the row before.
            if (row == 0 || !ReferenceEquals(texts[row], texts[row - 1]))
            {
                last = condition.Holds(texts[row]);
            }

            Holds[row] &= last;
        }
    }
}
