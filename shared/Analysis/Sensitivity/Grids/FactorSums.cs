namespace VaxPlan.Analysis.Sensitivity.Grids;

/// <summary>The sums of an output at each level of one factor of a grid, and along each line that it spans.</summary>
/// <param name="stride">How many rows pass before it moves to the next.</param>
/// <param name="pageSize">How many sums of each kind stay in memory.</param>
internal sealed class FactorSums(long levels, long stride, int pageSize) : IDisposable
{
    // One sum for each line of the grid that runs along this factor and is still being read.
    private readonly CyclicSums lines = new(stride, pageSize);
    private long level;
    private long line;

    public CyclicSums AtLevels { get; } = new(levels, pageSize);

    /// <summary>The sum of the squares of the finished lines' sums.</summary>
    public double LineSquares { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values)
    {
        while (!values.IsEmpty)
        {
            // The fastest factor moves along its levels, and any other across its lines.
            var taken = stride == 1 ? AddAlongLevels(values) : AddAcrossLines(values);
            values = values[taken..];
            if (level == levels)
            {
                level = 0;
                LineSquares += lines.TakeSquares();
            }
        }
    }

    public void Dispose()
    {
        lines.Dispose();
        AtLevels.Dispose();
    }

    /// <summary>Adds each value to its own sum, and gives the total of the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AddTo(Span<double> sums, ReadOnlySpan<double> values)
    {
        var added = MemoryMarshal.Cast<double, Vector<double>>(values);
        var targets = MemoryMarshal.Cast<double, Vector<double>>(sums)[..added.Length];
        var totals = Vector<double>.Zero;
        for (var i = 0; i < added.Length; i++)
        {
            targets[i] += added[i];
            totals += added[i];
        }

        var total = Vector.Sum(totals);
        for (var i = added.Length * Vector<double>.Count; i < values.Length; i++)
        {
            sums[i] += values[i];
            total += values[i];
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddAlongLevels(ReadOnlySpan<double> values)
    {
        var sums = AtLevels.From(level);
        var taken = Math.Min(values.Length, sums.Length);
        lines.From(0)[0] += AddTo(sums, values[..taken]);
        level += taken;
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddAcrossLines(ReadOnlySpan<double> values)
    {
        var sums = lines.From(line);
        var taken = Math.Min(values.Length, sums.Length);
        AtLevels.From(level)[0] += AddTo(sums, values[..taken]);
        line += taken;
        if (line == stride)
        {
            line = 0;
            level++;
        }

        return taken;
    }
}
