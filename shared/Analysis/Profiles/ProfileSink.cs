using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis.Profiles;

/// <summary>Aggregates one output for all its charts in a single pass.</summary>
internal sealed class ProfileSink : IRowSink
{
    private readonly ResultColumn output;
    private readonly List<Factor> factors;
    private readonly List<ProfileCells> lines;
    private readonly List<Map> maps = [];
    private readonly NumberSketch sketch = new(inBackground: false);
    private readonly BasisReader? basis;
    private BasisTally basesSeen;
    private long scenarios;
    private long leftOut;

    // Scratch for the rows of a batch that have a value: which they are, that value, and each one's bin of each factor.
    private int[] rows = [];
    private double[] values = [];
    private int[][] bins = [];

    public ProfileSink(Study study, ResultColumn output)
    {
        if (!CanProfile(output))
        {
            var message = $"names {output.Name}, which is not an output. Use one such as {study.Headline.Name}.";
            throw new InputException("output", message);
        }

        this.output = output;
        basis = BasisReader.For(study, output.Output!);
        factors = Factors.Of(study);
        lines = factors.ConvertAll(factor => new ProfileCells(factor.Bins, output));
        for (var x = 0; x < factors.Count; x++)
        {
            for (var y = x + 1; y < factors.Count; y++)
            {
                maps.Add(new(x, y, new(factors[x].Bins * factors[y].Bins, output)));
            }
        }
    }

    public IEnumerable<ResultColumn> Needs =>
        [ResultColumn.Scenario, output, .. factors.Select(factor => factor.Column), .. basis?.Needs ?? []];

    public static bool CanProfile(ResultColumn column) => column.Output is not null;

    public void Add(ResultBatch batch)
    {
        var count = GatherValues(batch);
        scenarios += count;
        leftOut += batch.Count - count;
        var present = values.AsSpan(0, count);
        if (!output.IsText)
        {
            sketch.Add(present);
        }

        for (var i = 0; i < factors.Count; i++)
        {
            factors[i].Assign(batch, rows.AsSpan(0, count), bins[i]);
            lines[i].Add(present, bins[i], width: 0, bins[i]);
        }

        foreach (var (x, y, cells) in maps)
        {
            cells.Add(present, bins[x], factors[y].Bins, bins[y]);
        }

        if (basis is not null)
        {
            basis.AddTo(ref basesSeen, batch, 0, batch.Count);
            AddBases([.. rows.Take(count).Select(basis.On(batch))]);
        }
    }

    public ProfileReport Finish()
    {
        var histogram = sketch.Finish() is { } distribution ? Histograms.Of(distribution) : null;
        List<ProfileLine> byFactor = [.. factors.Zip(lines, (factor, cells) => factor.ToLine(cells))];
        return new(output.Name, scenarios, leftOut, histogram, byFactor, maps.ConvertAll(Finish))
        {
            MixedBasis = basesSeen.IsMixed,
        };
    }

    private ProfileMap Finish(Map map) =>
        new(factors[map.X].Name, factors[map.Y].Name, map.Cells.Values(), map.Cells.Words())
        {
            MixedBasis = map.Cells.MixedBasis(),
        };

    private int GatherValues(ResultBatch batch)
    {
        if (rows.Length < batch.Count)
        {
            rows = new int[batch.Capacity];
            values = new double[batch.Capacity];
            bins = [.. factors.Select(_ => new int[batch.Capacity])];
        }

        var column = batch.Values(output);
        var count = 0;
        for (var row = 0; row < batch.Count; row++)
        {
            var value = column[row];
            if (!double.IsNaN(value))
            {
                rows[count] = row;
                values[count] = value;
                count++;
            }
        }

        return count;
    }

    private void AddBases(int[] ofRows)
    {
        for (var i = 0; i < factors.Count; i++)
        {
            lines[i].AddBases(ofRows, bins[i], width: 0, bins[i]);
        }

        foreach (var (x, y, cells) in maps)
        {
            cells.AddBases(ofRows, bins[x], factors[y].Bins, bins[y]);
        }
    }

    /// <summary>The cells over two factors, given by their places in the list.</summary>
    private sealed record Map(int X, int Y, ProfileCells Cells);
}
