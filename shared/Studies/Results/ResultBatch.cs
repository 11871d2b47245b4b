namespace VaxPlan.Studies.Results;

/// <summary>Rows of results as columns. An empty number is NaN, a boolean is 0 or 1, and empty text is null.</summary>
internal sealed class ResultBatch
{
    private readonly Dictionary<string, Array> data;

    /// <param name="borrow">Offers an array that already holds a column, to save copying it.</param>
    public ResultBatch(IEnumerable<ResultColumn> columns, int capacity, Func<ResultColumn, Array?>? borrow = null)
    {
        Columns = [.. columns.Distinct()];
        Capacity = capacity;
        Array Allocate(ResultColumn column) => column.IsText ? new string?[capacity] : new double[capacity];
        data = Columns.ToDictionary(column => column.Name, column => borrow?.Invoke(column) ?? Allocate(column));
    }

    public IReadOnlyList<ResultColumn> Columns { get; }

    public int Capacity { get; }

    public int Count { get; set; }

    public double[] Numbers(ResultColumn column) => (double[])data[column.Name];

    public string?[] Texts(ResultColumn column) => (string?[])data[column.Name];

    /// <summary>An input or an output as numbers, even if it holds words.</summary>
    public ColumnValues Values(ResultColumn column) =>
        new(column, data[column.Name] as double[], data[column.Name] as string?[]);

    /// <summary>Each column's array, of numbers or else of texts, for loops that go row by row.</summary>
    public (ValueKind Kind, double[]? Numbers, string?[]? Texts)[] Arrays(IEnumerable<ResultColumn> columns) =>
        [.. columns.Select(column => (column.Kind, data[column.Name] as double[], data[column.Name] as string?[]))];

    /// <summary>Copies as many of another batch's rows as there is room for, and says how many.</summary>
    public int Append(ResultBatch other, int from)
    {
        var count = Math.Min(other.Count - from, Capacity - Count);
        foreach (var (name, column) in data)
        {
            Array.Copy(other.data[name], from, column, Count, count);
        }

        Count += count;
        return count;
    }

    public int CountProblems(int from, int count)
    {
        // Comparing the references as addresses lets the count use vectors. Only whether each is null matters.
        var problems = Texts(ResultColumn.Problem).AsSpan(from, count);
        ref var first = ref Unsafe.As<string?, nint>(ref MemoryMarshal.GetReference(problems));
        var addresses = MemoryMarshal.CreateReadOnlySpan(ref first, count);
        return count - addresses.Count(0);
    }

    /// <summary>A cell as the object that JSON would hold. For small results only.</summary>
    public object? Cell(ResultColumn column, int row) =>
        column.IsText ? Texts(column)[row] : Box(column, Numbers(column)[row]);

    /// <summary>A number of a model or a batch as the object that JSON would hold.</summary>
    public static object? Box(ResultColumn column, double value) =>
        column.Kind switch
        {
            _ when double.IsNaN(value) => null,
            ValueKind.Word => column.Words[(int)value],
            ValueKind.Boolean => value != 0,
            ValueKind.Whole => (long)value,
            _ => value,
        };

    public long ScenarioAt(int row) => (long)Numbers(ResultColumn.Scenario)[row];

    /// <summary>
    /// The first row, from <paramref name="row"/> on, of this scenario or a later one; else the count.
    /// </summary>
    public int FirstRowFrom(long scenario, int row)
    {
        // No scenario's number ends in a half, so the search gives the place where it would go.
        return ~Array.BinarySearch(Numbers(ResultColumn.Scenario), row, Count - row, scenario - 0.5);
    }

    /// <summary>Drops the rows in which any condition fails, and closes the gaps.</summary>
    public void Keep(IReadOnlyList<Condition> where)
    {
        if (where.Count == 0)
        {
            return;
        }

        using var mask = RowMask.Where(where, this, 0, Count);
        foreach (var column in data.Values)
        {
            if (column is double[] numbers)
            {
                mask.Keep<double>(numbers);
            }
            else
            {
                mask.Keep<string?>((string?[])column);
            }
        }

        Count = mask.Holds.Count(true);
    }
}
