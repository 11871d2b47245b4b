namespace VaxPlan.Analysis.Summaries;

/// <summary>Numbers the distinct values of some columns in the order that they are first seen.</summary>
internal sealed class Grouping(IReadOnlyList<ResultColumn> columns)
{
    /// <summary>Each has a summary of every output, so this many already make a reply of some megabytes.</summary>
    public const int MostGroups = 10_000;

    private static readonly EqualityComparer<double[]> SameKey = EqualityComparer<double[]>.Create(
        (left, right) => left.AsSpan().SequenceEqual(right),
        HashOf
    );

    private static readonly Comparer<double[]> KeyOrder = Comparer<double[]>.Create(
        (left, right) => left.AsSpan().SequenceCompareTo(right)
    );

    private readonly Dictionary<double[], int> numbers = new(SameKey);

    // A text's number in a key. Declared words have theirs beforehand, and labels get theirs as they come.
    private readonly Dictionary<string, int> texts = columns
        .SelectMany(column => column.Words)
        .Distinct()
        .Index()
        .ToDictionary(word => word.Item, word => word.Index);

    public IReadOnlyList<ResultColumn> Columns => columns;

    public List<(double[] Key, Dictionary<string, object?> At)> Groups { get; } = [];

    /// <summary>Numbers rise, words follow their declaration, and labels follow the cases.</summary>
    public IEnumerable<int> InReadingOrder() =>
        Enumerable.Range(0, Groups.Count).OrderBy(group => Groups[group].Key, KeyOrder);

    /// <summary>Calls back with the group, the first row and the length of each run of rows in one group.</summary>
    public void ForEachRun(ResultBatch batch, Action<int, int, int> take)
    {
        var data = batch.Arrays(columns);
        var key = new double[columns.Count];
        var group = -1;
        var start = 0;
        for (var row = 0; row < batch.Count; row++)
        {
            var changed = row == 0;
            for (var i = 0; i < key.Length; i++)
            {
                // Looking a text up is slow, and it is nearly always that of the row before.
                var (_, values, words) = data[i];
                if (words is not null && row > 0 && words[row] == words[row - 1])
                {
                    continue;
                }

                var value = values?[row] ?? NumberOf(words![row]);
                changed |= !value.Equals(key[i]);
                key[i] = value;
            }

            if (!changed)
            {
                continue;
            }

            if (row > 0)
            {
                take(group, start, row - start);
            }

            group = Find(key, batch, row);
            start = row;
        }

        if (batch.Count > 0)
        {
            take(group, start, batch.Count - start);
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

    private double NumberOf(string? text)
    {
        if (text is null)
        {
            return double.NaN;
        }

        texts.TryAdd(text, texts.Count);
        return texts[text];
    }

    private int Find(double[] key, ResultBatch batch, int row)
    {
        if (numbers.TryGetValue(key, out var group))
        {
            return group;
        }

        if (Groups.Count == MostGroups)
        {
            throw new InputException(
                "group_by",
                $"makes more than {MostGroups:N0} groups. "
                    + "Group by columns with fewer values, or narrow the rows with where."
            );
        }

        var added = Groups.Count;
        double[] kept = [.. key];
        Groups.Add((kept, columns.ToDictionary(column => column.Name, column => batch.Cell(column, row))));
        numbers[kept] = added;
        return added;
    }
}
