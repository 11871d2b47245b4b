namespace VaxPlan.Analysis.Summaries;

/// <summary>Numbers the distinct values of some columns in the order that they are first seen.</summary>
internal sealed class Grouping(IReadOnlyList<ResultColumn> columns)
{
    public const int MostGroups = 10_000;

    private readonly Dictionary<double[], int> numbers = new(
        EqualityComparer<double[]>.Create(
            (left, right) => left.AsSpan().SequenceEqual(right),
            key =>
            {
                var hash = default(HashCode);
                foreach (var value in key)
                {
                    hash.Add(value);
                }

                return hash.ToHashCode();
            }
        )
    );

    private readonly Dictionary<string, int> texts = columns
        .SelectMany(column => column.Words)
        .Distinct()
        .Index()
        .ToDictionary(word => word.Item, word => word.Index);

    public IReadOnlyList<ResultColumn> Columns => columns;

    public List<(double[] Key, Dictionary<string, object?> At)> Groups { get; } = [];

    /// <summary>Numbers rise, words follow their declaration, and labels follow the cases.</summary>
    public IEnumerable<int> InReadingOrder() =>
        Enumerable
            .Range(0, Groups.Count)
            .OrderBy(
                group => Groups[group].Key,
                Comparer<double[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right))
            );

    /// <summary>Calls back with the group, the first row and the length of each run of rows in one group.</summary>
    public void ForEachRun(ResultBatch batch, Action<int, int, int> take)
    {
        var data = batch.Arrays(columns);
        var key = new double[columns.Count];
        var (group, start) = (-1, 0);
        for (var row = 0; row < batch.Count; row++)
        {
            var changed = row == 0;
            for (var i = 0; i < key.Length; i++)
            {
                var (_, values, words) = data[i];
                var value = values?[row] ?? (row > 0 && words![row] == words[row - 1] ? key[i] : NumberOf(words![row]));
                changed |= !value.Equals(key[i]);
                key[i] = value;
            }

            if (changed && row > 0)
            {
                take(group, start, row - start);
            }

            (group, start) = changed ? (Find(key, batch, row), row) : (group, start);
        }

        if (batch.Count > 0)
        {
            take(group, start, batch.Count - start);
        }
    }

    private double NumberOf(string? text) =>
        text is null ? double.NaN
        : texts.TryAdd(text, texts.Count) ? texts.Count - 1
        : texts[text];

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
                $"makes more than {MostGroups:N0} groups. Group by columns with fewer values, or narrow the rows with where."
            );
        }

        Groups.Add(([.. key], columns.ToDictionary(column => column.Name, column => batch.Cell(column, row))));
        return numbers[Groups[^1].Key] = Groups.Count - 1;
    }
}
