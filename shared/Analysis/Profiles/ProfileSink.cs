using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis.Profiles;

/// <summary>Aggregates one output for all its charts in a single pass.</summary>
internal sealed class ProfileSink : IRowSink
{
    private readonly ResultColumn output;
    private readonly List<Factor> factors;
    private readonly List<Cells> lines;
    private readonly List<(int X, int Y, Cells Cells)> maps;
    private readonly NumberSketch sketch = new(inBackground: false);
    private int[][] bins = [];
    private int[] rows = [];
    private double[] values = [];
    private long scenarios;
    private long leftOut;

    public ProfileSink(Study study, ResultColumn output)
    {
        this.output = output.Output is not null
            ? output
            : throw new InputException(
                "output",
                $"names {output.Name}, which is not an output. Use one such as {study.Headline.Name}."
            );
        factors = Factor.Of(study);
        lines = factors.ConvertAll(factor => new Cells(factor.Bins, output));
        maps =
        [
            .. from x in factors.Index()
            from y in factors.Index().Skip(x.Index + 1)
            select (x.Index, y.Index, new Cells(x.Item.Bins * y.Item.Bins, output)),
        ];
    }

    public IEnumerable<ResultColumn> Needs =>
        [ResultColumn.Scenario, output, .. factors.Select(factor => factor.Column).OfType<ResultColumn>()];

    public void Add(ResultBatch batch)
    {
        if (rows.Length < batch.Count)
        {
            (rows, values, bins) = (
                new int[batch.Capacity],
                new double[batch.Capacity],
                [.. factors.Select(_ => new int[batch.Capacity])]
            );
        }

        var ((_, numbers, texts), count) = (batch.Arrays([output])[0], 0);
        for (var row = 0; row < batch.Count; row++)
        {
            (rows[count], values[count]) = (
                row,
                numbers?[row] ?? (texts![row] is { } word ? output.IndexOf(word) : double.NaN)
            );
            count += double.IsNaN(values[count]) ? 0 : 1;
        }

        (scenarios, leftOut) = (scenarios + count, leftOut + batch.Count - count);
        var present = values.AsSpan(0, count);
        sketch.Add(output.IsText ? [] : present);
        for (var i = 0; i < factors.Count; i++)
        {
            factors[i].Assign(batch, rows.AsSpan(0, count), bins[i]);
            lines[i].Add(present, bins[i], 0, bins[i]);
        }

        foreach (var (x, y, cells) in maps)
        {
            cells.Add(present, bins[x], factors[y].Bins, bins[y]);
        }
    }

    public ProfileReport Finish() =>
        new(
            output.Name,
            scenarios,
            leftOut,
            sketch.Finish() is { } distribution ? Bin(distribution) : null,
            [.. factors.Zip(lines, (factor, cells) => factor.ToLine(cells.Counts, cells.Values, cells.Words))],
            maps.ConvertAll(map => new ProfileMap(
                factors[map.X].Name,
                factors[map.Y].Name,
                map.Cells.Values,
                map.Cells.Words
            ))
        );

    // Edges are round numbers: multiples of 1, 2 or 5 times a power of ten.
    private static Histogram Bin(Distribution distribution)
    {
        var (count, _, _, min, max) = distribution.Moments;
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        var rough = Math.Max(max - min, Math.Max(1e-9 * size, 1e-100)) / Math.Clamp(2 * Math.Cbrt(count), 5, 40);
        var power = (int)Math.Floor(Math.Log10(rough));
        var multiple = Array.Find([1, 2, 5, 10], candidate => candidate * Math.Pow(10, power) >= rough * (1 - 1e-9));
        double Edge(long index) => double.Parse($"{index * multiple}e{power}");
        var first = (long)Math.Floor(min / Edge(1));
        List<double> edges = [Edge(first = Edge(first) > min ? first - 1 : first)];
        while (edges.Count < 2 || edges[^1] < max)
        {
            edges.Add(Edge(first + edges.Count));
        }

        var (counts, bin) = (new long[edges.Count - 1], 0);
        foreach (var (value, weight) in distribution.Values.Zip(distribution.Weights))
        {
            while (bin < counts.Length - 1 && value >= edges[bin + 1])
            {
                bin++;
            }

            counts[bin] += weight;
        }

        return new([.. edges], counts);
    }

    /// <summary>A sum for each cell, or for a word a count of each.</summary>
    private sealed class Cells(int size, ResultColumn output)
    {
        private readonly int words = output.Words.Count;
        private readonly double[] sums = new double[size * Math.Max(1, output.Words.Count)];

        public long[] Counts { get; } = new long[size];

        public double?[] Values =>
            [
                .. Counts.Select(
                    (count, cell) =>
                        count == 0
                            ? null
                            : (double?)(words == 0 ? sums[cell] : sums[(cell * words) + Commonest(cell)]) / count
                ),
            ];

        public string?[]? Words =>
            words == 0 ? null : [.. Counts.Select((count, cell) => count == 0 ? null : output.Words[Commonest(cell)])];

        public void Add(ReadOnlySpan<double> values, int[] slow, int width, int[] fast)
        {
            var counts = Counts;
            for (var i = 0; i < values.Length; i++)
            {
                var cell = (slow[i] * width) + fast[i];
                counts[cell]++;
                if (words == 0)
                {
                    sums[cell] += values[i];
                }
                else
                {
                    sums[(cell * words) + (int)values[i]]++;
                }
            }
        }

        private int Commonest(int cell) => Enumerable.Range(0, words).MaxBy(word => sums[(cell * words) + word]);
    }
}
