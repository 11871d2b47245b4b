namespace VaxPlan.Analysis.Profiles;

/// <summary>How the value of a case or an axis follows from a scenario's number.</summary>
/// <param name="Stride">How many scenarios pass before it moves to its next level.</param>
/// <param name="Levels">How many levels it has before it starts again.</param>
/// <param name="ValueAt">Its value at a level.</param>
internal sealed record Cycle(long Stride, long Levels, Func<long, double> ValueAt);

/// <summary>Something that varies in a study, cut into a few bins that are known before any row is read.</summary>
internal sealed class Factor
{
    // A bin takes the values from its start up to the next bin's.
    private readonly double[] starts;
    private readonly string[]? words;
    private readonly Cycle? cycle;

    /// <summary>A factor whose value follows from the scenario's number, which saves reading it.</summary>
    public Factor(string name, IEnumerable<double> starts, Func<double, string>? word, Cycle cycle)
        : this(name, starts, word, ResultColumn.Scenario) => this.cycle = cycle;

    /// <summary>A factor whose value is read from a column.</summary>
    public Factor(string name, IEnumerable<double> starts, Func<double, string>? word, ResultColumn column)
    {
        Name = name;
        this.starts = [.. starts.Distinct().Order()];
        Column = column;
        words = word is null ? null : [.. this.starts.Select(word)];
    }

    public string Name { get; }

    /// <summary>What must be read to find a row's bin.</summary>
    public ResultColumn Column { get; }

    public int Bins => starts.Length;

    /// <summary>
    /// Writes the bin of each of the rows, and adds how far it lies above the bin's start to its sum.
    /// </summary>
    public void Assign(ResultBatch batch, ReadOnlySpan<int> rows, Span<int> bins, Span<double> sums)
    {
        if (cycle is not null)
        {
            AssignByScenario(cycle, batch.Numbers(Column), rows, bins, sums);
            return;
        }

        var values = batch.Values(Column);
        for (var i = 0; i < rows.Length; i++)
        {
            var value = values[rows[i]];
            var bin = BinOf(value);
            bins[i] = bin;
            sums[bin] += value - starts[bin];
        }
    }

    public ProfileLine ToLine(ProfileCells cells, double[] sums)
    {
        var counts = cells.Counts;
        double MeanIn(double start, int bin) => counts[bin] == 0 ? start : start + (sums[bin] / counts[bin]);
        double[] means = [.. starts.Select(MeanIn)];
        var names = words ?? [.. means.Select(ValueFormat.Distinguishing(means))];
        var positions = words is null ? means : null;
        return new(Name, names, positions, counts, cells.Values(), cells.Words()) { MixedBasis = cells.MixedBasis() };
    }

    // A value holds for a whole stride, so it is looked up once for each.
    private void AssignByScenario(
        Cycle of,
        double[] scenarios,
        ReadOnlySpan<int> rows,
        Span<int> bins,
        Span<double> sums
    )
    {
        var until = 0.0;
        var aboveStart = 0.0;
        var bin = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            if (scenarios[rows[i]] >= until)
            {
                var step = (long)scenarios[rows[i]] / of.Stride;
                var value = of.ValueAt(step % of.Levels);
                until = (step + 1) * of.Stride;
                bin = BinOf(value);
                aboveStart = value - starts[bin];
            }

            bins[i] = bin;
            sums[bin] += aboveStart;
        }
    }

    private int BinOf(double value)
    {
        var found = starts.AsSpan().BinarySearch(value);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }
}
