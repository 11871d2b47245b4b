using VaxPlan.Analysis.Estimation;

namespace VaxPlan.Analysis.Profiles;

/// <summary>The cells of a line or a map: in each, an output's sum, or for a word a count of each.</summary>
internal sealed class ProfileCells(int size, ResultColumn output, bool hasBases)
{
    private readonly int words = output.Words.Count;
    private readonly double[] sums = new double[size * Math.Max(1, output.Words.Count)];
    private readonly BasisTally[] bases = new BasisTally[hasBases ? size : 0];

    public long[] Counts { get; } = new long[size];

    /// <summary>Adds each row, with its basis if it has one, to its cell: <c>slow · width + fast</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values, ReadOnlySpan<int> ofRows, int[] slow, int width, int[] fast)
    {
        if (words == 0)
        {
            AddNumbers(values, slow, width, fast);
        }
        else
        {
            AddWords(values, slow, width, fast);
        }

        for (var i = 0; i < ofRows.Length; i++)
        {
            bases[(slow[i] * width) + fast[i]].Add(ofRows[i]);
        }
    }

    public void Absorb(ProfileCells later)
    {
        Sums.AddTo<long>(Counts, later.Counts);
        Sums.AddTo<double>(sums, later.sums);
        for (var cell = 0; cell < bases.Length; cell++)
        {
            bases[cell].Absorb(later.bases[cell]);
        }
    }

    public void Exchange(StateArchive archive)
    {
        archive.Values(Counts.AsSpan());
        archive.Values(sums.AsSpan());
        archive.Values(bases.AsSpan());
    }

    /// <summary>Each cell's mean, or the share of its commonest word.</summary>
    public double?[] Values() => [.. Enumerable.Range(0, size).Select(ValueOf)];

    public string?[]? Words() => words == 0 ? null : [.. Enumerable.Range(0, size).Select(WordOf)];

    /// <summary>Null unless some cell mixes bases.</summary>
    public bool[]? MixedBasis()
    {
        var mixed = Array.ConvertAll(bases, tally => tally.IsMixed);
        return mixed.Contains(true) ? mixed : null;
    }

    // A grid's rows stay in one cell for long runs, and each would otherwise wait for the last one's write to memory.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNumbers(ReadOnlySpan<double> values, int[] slow, int width, int[] fast)
    {
        var row = 0;
        while (row < values.Length)
        {
            var first = row;
            var cell = (slow[row] * width) + fast[row];
            var sum = sums[cell];
            do
            {
                sum += values[row];
                row++;
            } while (row < values.Length && (slow[row] * width) + fast[row] == cell);

            sums[cell] = sum;
            Counts[cell] += row - first;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWords(ReadOnlySpan<double> values, int[] slow, int width, int[] fast)
    {
        for (var row = 0; row < values.Length; row++)
        {
            var cell = (slow[row] * width) + fast[row];
            Counts[cell]++;
            sums[(cell * words) + (int)values[row]]++;
        }
    }

    private double? ValueOf(int cell)
    {
        if (Counts[cell] == 0)
        {
            return null;
        }

        var sum = words == 0 ? sums[cell] : sums[(cell * words) + Commonest(cell)];
        return sum / Counts[cell];
    }

    private string? WordOf(int cell) => Counts[cell] == 0 ? null : output.Words[Commonest(cell)];

    private int Commonest(int cell) => Enumerable.Range(0, words).MaxBy(word => sums[(cell * words) + word]);
}
