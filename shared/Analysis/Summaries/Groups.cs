namespace VaxPlan.Analysis.Summaries;

/// <summary>The distinct values of some columns, numbered in the order that they are first seen.</summary>
internal sealed class Groups(IReadOnlyList<ResultColumn> columns)
{
    /// <summary>Each has a summary of every output, so this many already make a reply of some megabytes.</summary>
    public const int Most = 10_000;

    private static readonly EqualityComparer<double[]> SameKey = EqualityComparer<double[]>.Create(
        (left, right) => left.AsSpan().SequenceEqual(right),
        HashOf
    );

    private static readonly Comparer<double[]> KeyOrder = Comparer<double[]>.Create(
        (left, right) => left.AsSpan().SequenceCompareTo(right)
    );

    // A key has a number for each column: a number itself, or a text's place among the texts.
    private readonly List<double[]> keys = [];
    private readonly Dictionary<double[], int> numbers = new(SameKey);

    // Declared words have their places beforehand, and labels get theirs as they come.
    private readonly OrderedDictionary<string, bool> texts = new(
        columns.SelectMany(column => column.Words).Distinct().Select(word => KeyValuePair.Create(word, true))
    );

    public int Count => keys.Count;

    /// <summary>Numbers rise, words follow their declaration, and labels follow the cases.</summary>
    public IEnumerable<int> InReadingOrder() => Enumerable.Range(0, Count).OrderBy(group => keys[group], KeyOrder);

    /// <summary>The group's value of each column.</summary>
    public Dictionary<string, object?> Describe(int group) =>
        columns
            .Zip(keys[group])
            .ToDictionary(
                cell => cell.First.Name,
                cell => cell.First.IsText ? TextAt(cell.Second) : ResultBatch.Box(cell.First, cell.Second)
            );

    /// <summary>The number here of a group of another range, which is added if it is new.</summary>
    public int Adopt(Groups other, int group) =>
        Find([.. columns.Zip(other.keys[group], (column, cell) => column.IsText ? PlaceOf(other.TextAt(cell)) : cell)]);

    /// <summary>Calls back with the group, the first row and the length of each run of rows in one group.</summary>
    public void ForEachRun(ResultBatch batch, int from, int count, Action<int, int, int> take)
    {
        var data = batch.Arrays(columns);
        var key = new double[columns.Count];
        var group = -1;
        var start = from;
        for (var row = from; row < from + count; row++)
        {
            var changed = row == from;
            for (var i = 0; i < key.Length; i++)
            {
                // Looking a text up is slow, and it is nearly always that of the row before.
                var (_, values, words) = data[i];
                if (words is not null && row > from && words[row] == words[row - 1])
                {
                    continue;
                }

                var value = values?[row] ?? PlaceOf(words![row]);
                changed |= !value.Equals(key[i]);
                key[i] = value;
            }

            if (!changed)
            {
                continue;
            }

            if (row > from)
            {
                take(group, start, row - start);
            }

            group = Find(key);
            start = row;
        }

        take(group, start, from + count - start);
    }

    public void Exchange(StateArchive archive)
    {
        var textCount = archive.Copy(texts.Count);
        for (var place = 0; place < textCount; place++)
        {
            var text = archive.IsReading ? null : TextAt(place);
            archive.Text(ref text);
            PlaceOf(text);
        }

        var groupCount = archive.Copy(Count);
        for (var group = 0; group < groupCount; group++)
        {
            var key = archive.IsReading ? new double[columns.Count] : keys[group];
            archive.Values(key.AsSpan());
            Find(key);
        }
    }

    private static int HashOf(double[] key)
    {
        var hash = default(HashCode);
        foreach (var value in key)
        {
            hash.Add(value);
        }

        return hash.ToHashCode();
    }

    private string? TextAt(double place) => double.IsNaN(place) ? null : texts.GetAt((int)place).Key;

    private double PlaceOf(string? text)
    {
        if (text is null)
        {
            return double.NaN;
        }

        texts.TryAdd(text, true, out var place);
        return place;
    }

    private int Find(double[] key)
    {
        if (numbers.TryGetValue(key, out var group))
        {
            return group;
        }

        if (Count == Most)
        {
            throw new InputException(
                "group_by",
                $"makes more than {Most:N0} groups. Group by columns with fewer values, or narrow the rows with where."
            );
        }

        double[] kept = [.. key];
        numbers[kept] = Count;
        keys.Add(kept);
        return Count - 1;
    }
}
