namespace VaxPlan.Analysis.Profiles;

/// <summary>Something that varies in a study, cut into a few bins that are known before any row is read.</summary>
internal sealed class Factor
{
    private const int MostLevels = 40;

    // A bin takes the values from its start up to the next bin's.
    private readonly double[] starts;
    private readonly string[]? words;
    private readonly long stride;
    private readonly long levels;
    private readonly Func<long, double>? valueAt;

    private Factor(
        string name,
        IEnumerable<double> starts,
        Func<double, string>? word,
        ResultColumn? column,
        long stride = 1,
        long levels = 1,
        Func<long, double>? valueAt = null
    )
    {
        (Name, Column, this.stride, this.levels, this.valueAt) = (name, column, stride, levels, valueAt);
        this.starts = [.. starts.Distinct().Order()];
        words = word is null ? null : Array.ConvertAll(this.starts, start => word(start));
        Sums = new double[Bins];
    }

    public string Name { get; }

    /// <summary>Null where the value follows from the scenario's number, which saves reading it.</summary>
    public ResultColumn? Column { get; }

    public int Bins => starts.Length;

    private double[] Sums { get; }

    public static List<Factor> Of(Study study)
    {
        // Averages over a one-at-a-time design would be averages over its medians.
        if (study.Sample is { IsFair: false })
        {
            return [];
        }

        static Func<double, string>? WordOf(Input input) => input.Kind == ValueKind.Word ? input.Show : null;
        var (cases, perCase) = (study.Cases, study.Scenarios / study.Cases.Count);
        var ofCases =
            cases.Count <= MostLevels && (cases.Labels is not null || cases.Columns.Count != 1)
                ?
                [
                    new Factor(
                        "cases",
                        Enumerable.Range(0, cases.Count).Select(row => (double)row),
                        row =>
                            cases.Labels?[(int)row] is not { } label ? $"case {row + 1}"
                            : cases.Labels.Count(label.Equals) > 1 ? $"{label} (case {row + 1})"
                            : label,
                        null,
                        perCase,
                        cases.Count,
                        row => row
                    ),
                ]
                : cases
                    .Columns.Select(column =>
                        (column.Input, ValueAt: (Func<long, double>)(row => study.CaseValue(column.Input, (int)row)))
                    )
                    .Where(column => Enumerable.Range(0, cases.Count).All(row => !double.IsNaN(column.ValueAt(row))))
                    .Select(column => new Factor(
                        column.Input.Name,
                        Starts(cases.Count, column.ValueAt),
                        WordOf(column.Input),
                        null,
                        perCase,
                        cases.Count,
                        column.ValueAt
                    ));
        var ofAxes = study.Axes.Select(axis => new Factor(
            axis.Input.Name,
            Starts(axis.Count, level => axis[level]),
            WordOf(axis.Input),
            null,
            study.StrideOf(axis),
            axis.Count,
            level => axis[level]
        ));
        var bins = (int)Math.Clamp(Math.Sqrt(study.Sample?.Plan.Samples ?? 0) / 4, 2, 20);
        var ofSample = (study.Sample?.Inputs ?? []).Select(uncertain => new Factor(
            uncertain.Input.Name,
            uncertain.Choices is { Count: <= MostLevels } choices
                ? choices
                : Enumerable.Range(0, bins).Select(bin => uncertain.Quantile((double)bin / bins)),
            WordOf(uncertain.Input),
            ResultColumn.Of(uncertain.Input)
        ));
        return [.. ofCases.Concat(ofAxes).Concat(ofSample).Where(factor => factor.Bins > 1)];
    }

    /// <summary>Writes the bin of each of the rows, and adds their values to the bins' sums.</summary>
    public void Assign(ResultBatch batch, ReadOnlySpan<int> rows, Span<int> bins)
    {
        var (_, numbers, texts) = batch.Arrays([Column ?? ResultColumn.Scenario])[0];
        var (until, value, bin) = (0.0, 0.0, 0);
        for (var i = 0; i < rows.Length; i++)
        {
            if (valueAt is null || numbers![rows[i]] >= until)
            {
                var step = valueAt is null ? 0 : (long)numbers![rows[i]] / stride;
                (until, value) = (
                    (step + 1) * stride,
                    valueAt?.Invoke(step % levels) ?? numbers?[rows[i]] ?? Column!.IndexOf(texts![rows[i]]!)
                );
                bin = starts.AsSpan().BinarySearch(value) is var found && found < 0 ? Math.Max(0, ~found - 1) : found;
            }

            bins[i] = bin;
            Sums[bin] += value - starts[bin];
        }
    }

    public ProfileLine ToLine(long[] counts, double?[] values, string?[]? commonest)
    {
        double[] positions =
        [
            .. starts.Select((start, bin) => start + (counts[bin] == 0 ? 0 : Sums[bin] / counts[bin])),
        ];
        return new(
            Name,
            words ?? [.. positions.Select(Readable.Distinguishing(positions))],
            words is null ? positions : null,
            counts,
            values,
            commonest
        );
    }

    // Each value if there are few, and otherwise bins that hold about equal numbers of them.
    private static IEnumerable<double> Starts(long count, Func<long, double> valueAt)
    {
        var looked = (int)Math.Min(count, 200_000);
        var values = Enumerable
            .Range(0, looked)
            .Select(i => valueAt(i * (count - 1) / Math.Max(1, looked - 1)))
            .Order()
            .ToList();
        return values.Distinct().Count() <= MostLevels
            ? values
            : Enumerable.Range(0, MostLevels).Select(bin => values[(int)((long)bin * looked / MostLevels)]);
    }
}
