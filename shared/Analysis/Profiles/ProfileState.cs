using System.Buffers;
using VaxPlan.Analysis.Estimation;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Profiles;

/// <summary>An output's distribution, and its sums against each factor and each pair of them.</summary>
internal sealed class ProfileState : IState
{
    private const ulong SampleKey = 0xc4a27;

    private readonly ProfilePass pass;
    private readonly List<Line> lines;
    private readonly List<Map> maps = [];
    private readonly NumberSketch sketch = new();
    private BasisTally basesSeen;
    private long scenarios;
    private long leftOut;

    public ProfileState(ProfilePass pass)
    {
        this.pass = pass;
        var factors = pass.Factors;
        ProfileCells Cells(int size) => new(size, pass.Output, hasBases: pass.Basis is not null);
        lines = factors.ConvertAll(factor => new Line(factor, Cells(factor.Bins), new double[factor.Bins]));
        for (var x = 0; x < factors.Count; x++)
        {
            for (var y = x + 1; y < factors.Count; y++)
            {
                maps.Add(new(x, y, Cells(factors[x].Bins * factors[y].Bins)));
            }
        }
    }

    private IEnumerable<ProfileCells> AllCells =>
        lines.Select(line => line.Cells).Concat(maps.Select(map => map.Cells));

    public void Add(ResultBatch batch, int from, int count)
    {
        var rows = ArrayPool<int>.Shared.Rent(count);
        var values = ArrayPool<double>.Shared.Rent(count);
        var picked = PickRows(batch, from, count, rows);
        var present = KeepThoseWithValues(batch.Values(pass.Output), rows.AsSpan(0, picked), values);
        scenarios += present;
        leftOut += picked - present;
        AddRows(batch, rows.AsSpan(0, present), values.AsSpan(0, present));
        ArrayPool<int>.Shared.Return(rows);
        ArrayPool<double>.Shared.Return(values);
    }

    public void Absorb(IState later)
    {
        var other = (ProfileState)later;
        scenarios += other.scenarios;
        leftOut += other.leftOut;
        basesSeen.Absorb(other.basesSeen);
        sketch.Absorb(other.sketch);
        foreach (var (line, otherLine) in lines.Zip(other.lines))
        {
            Sums.AddTo<double>(line.AboveStarts, otherLine.AboveStarts);
        }

        foreach (var (cells, otherCells) in AllCells.Zip(other.AllCells))
        {
            cells.Absorb(otherCells);
        }
    }

    public void Settle(ScenarioRange seen) => sketch.Settle(seen);

    public void Exchange(StateArchive archive)
    {
        archive.Value(ref scenarios);
        archive.Value(ref leftOut);
        archive.Value(ref basesSeen);
        sketch.Exchange(archive);
        lines.ForEach(line => archive.Values(line.AboveStarts.AsSpan()));
        foreach (var cells in AllCells)
        {
            cells.Exchange(archive);
        }
    }

    public ProfileReport Finish()
    {
        var histogram = sketch.Finish() is { } distribution ? Histograms.Of(distribution) : null;
        var byFactor = lines.ConvertAll(line => line.Factor.ToLine(line.Cells, line.AboveStarts));
        return new(pass.Output.Name, scenarios, leftOut, histogram, byFactor, maps.ConvertAll(Finish))
        {
            MixedBasis = basesSeen.IsMixed,
            Subsampled = pass.OneIn > 1,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int KeepThoseWithValues(ColumnValues column, Span<int> rows, Span<double> values)
    {
        var present = 0;
        foreach (var row in rows)
        {
            rows[present] = row;
            values[present] = column[row];
            present += double.IsNaN(values[present]) ? 0 : 1;
        }

        return present;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PickRows(ResultBatch batch, int from, int count, Span<int> rows)
    {
        var oneIn = pass.OneIn;
        if (oneIn == 1)
        {
            for (var i = 0; i < count; i++)
            {
                rows[i] = from + i;
            }

            return count;
        }

        // Only rows that no filter has touched are sampled, so their scenarios are consecutive.
        var first = batch.ScenarioAt(from);
        var picked = 0;
        for (var run = first / oneIn; run * oneIn < first + count; run++)
        {
            var place = (run * oneIn) + (long)(Hash.Uniform(SampleKey, run) * oneIn) - first;
            if (place >= 0 && place < count)
            {
                rows[picked] = from + (int)place;
                picked++;
            }
        }

        return picked;
    }

    private void AddRows(ResultBatch batch, ReadOnlySpan<int> rows, ReadOnlySpan<double> values)
    {
        if (!pass.Output.IsText)
        {
            sketch.Add(values);
        }

        var bases = pass.Basis is null ? [] : Array.ConvertAll(rows.ToArray(), pass.Basis.On(batch).Invoke);
        foreach (var basis in bases)
        {
            basesSeen.Add(basis);
        }

        var bins = new int[lines.Count][];
        foreach (var (i, line) in lines.Index())
        {
            bins[i] = ArrayPool<int>.Shared.Rent(rows.Length);
            line.Factor.Assign(batch, rows, bins[i], line.AboveStarts);
            line.Cells.Add(values, bases, bins[i], width: 0, bins[i]);
        }

        foreach (var (x, y, cells) in maps)
        {
            cells.Add(values, bases, bins[x], lines[y].Factor.Bins, bins[y]);
        }

        Array.ForEach(bins, each => ArrayPool<int>.Shared.Return(each));
    }

    private ProfileMap Finish(Map map) =>
        new(lines[map.X].Factor.Name, lines[map.Y].Factor.Name, map.Cells.Values(), map.Cells.Words())
        {
            MixedBasis = map.Cells.MixedBasis(),
        };

    /// <summary>The cells over a factor, and for each the sum of how far its rows lie above its start.</summary>
    private sealed record Line(Factor Factor, ProfileCells Cells, double[] AboveStarts);

    /// <summary>The cells over two factors, given by their places in the list.</summary>
    private sealed record Map(int X, int Y, ProfileCells Cells);
}
