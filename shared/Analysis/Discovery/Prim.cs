namespace VaxPlan.Analysis.Discovery;

/// <summary>An input's values in the rows. A word is its index.</summary>
internal sealed record Dimension(ResultColumn Column, double[] Values);

/// <summary>What a box allows of one input: a span of numbers, or all words but some.</summary>
internal readonly record struct Side(double Min, double Max, int BarredWords)
{
    public static Side Open { get; } = new(double.NegativeInfinity, double.PositiveInfinity, 0);

    public bool Allows(double value) =>
        value >= Min && value <= Max && (BarredWords == 0 || ((BarredWords >> (int)value) & 1) == 0);
}

/// <summary>How many sampled rows fail and how many pass.</summary>
internal readonly record struct Tally(int Fails, int Passes)
{
    public int Count => Fails + Passes;

    public static Tally operator +(Tally tally, bool fails) =>
        fails ? tally with { Fails = tally.Fails + 1 } : tally with { Passes = tally.Passes + 1 };

    public static Tally operator -(Tally left, Tally right) =>
        new(left.Fails - right.Fails, left.Passes - right.Passes);
}

/// <summary>
/// The patient rule induction method (Friedman and Fisher, 1999), as used for scenario discovery by Bryant and
/// Lempert (2010). Failures and passes were sampled at different rates, so each row has its class's weight.
/// Tests of chance count <c>rowsPerDraw</c> rows as one draw; at 0 nothing is left to chance.
/// </summary>
internal sealed class Prim(
    IReadOnlyList<Dimension> dimensions,
    bool[] fails,
    double failWeight,
    double passWeight,
    double rowsPerDraw
)
{
    private const int OtherStarts = 3;

    // Thicker slices are tried only when no thinner one helps, as when failures lie at both ends of an input.
    private static readonly double[] PeelShares = [0.05, 0.2, 0.5];

    public double Mass(Tally tally) => (tally.Fails * failWeight) + (tally.Passes * passWeight);

    public double Density(Tally tally) => tally.Count == 0 ? 0 : tally.Fails * failWeight / Mass(tally);

    public Tally Count(IEnumerable<int> rows) => rows.Aggregate(default(Tally), (tally, row) => tally + fails[row]);

    /// <summary>Whether a row lies in the box, leaving one of its sides aside if asked.</summary>
    public bool Holds(Side[] box, int row, int except = -1)
    {
        for (var i = 0; i < box.Length; i++)
        {
            if (i != except && !box[i].Allows(dimensions[i].Values[row]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Half the harmonic mean of a box's density and its share of all the failures.</summary>
    public double Balance(Tally box, Tally all) => 1 / ((1 / Density(box)) + ((double)all.Fails / box.Fails));

    /// <summary>
    /// The boxes that no other beats on both failures and density, widest first. One greedy path can pass the main cause
    /// by, so others start from the best limits on each of the inputs that do most alone.
    /// </summary>
    public List<(Side[] Box, Tally Tally)> Explore(int[] rows)
    {
        var sorted = dimensions.Select(dimension => rows.OrderBy(row => dimension.Values[row]).ToArray()).ToArray();
        (Side[] Box, Tally Tally) whole = ([.. dimensions.Select(_ => Side.Open)], Count(rows));
        var fewest = Math.Clamp(whole.Tally.Fails / 20, 2, 200);
        var starts = sorted
            .Select(
                (order, only) =>
                    Peel(whole, [.. sorted.Select((_, i) => i == only ? order : [])], fewest)
                        .MaxBy(step => Balance(step.Tally, whole.Tally))
            )
            .Where(start => start.Box != whole.Box)
            .OrderByDescending(start => Balance(start.Tally, whole.Tally))
            .Take(OtherStarts)
            .Prepend(whole);
        var steps = starts.SelectMany(start =>
            Peel(start, Array.ConvertAll(sorted, order => Array.FindAll(order, row => Holds(start.Box, row))), fewest)
        );

        List<(Side[] Box, Tally Tally)> front = [whole];
        foreach (var step in steps.OrderByDescending(step => step.Tally.Fails).ThenBy(step => step.Tally.Passes))
        {
            if (Density(step.Tally) > Density(front[^1].Tally))
            {
                front.Add(step);
            }
        }

        return front;
    }

    /// <summary>
    /// Undoes what peeling overdid. A limit goes if the scenarios that it excludes are no safer than chance would
    /// explain, and the remaining limits move outwards as far as the density allows.
    /// </summary>
    public Side[] Paste(Side[] box, int[] rows)
    {
        for (var (round, changed) = (0, true); changed && round < 4; round++)
        {
            changed = false;
            for (var i = 0; i < box.Length; i++)
            {
                if (box[i] != Side.Open)
                {
                    var widened = Widen(dimensions[i], box[i], Array.FindAll(rows, row => Holds(box, row, except: i)));
                    changed |= widened != box[i];
                    box = With(box, i, widened);
                }
            }
        }

        return box;
    }

    /// <summary>Whether a box fails more than the best of the very many that peeling could have found by luck.</summary>
    public bool StandsOut(Tally inside, Tally outside) =>
        Contrast(inside, outside) > 4.5 || inside.Passes + outside.Fails == 0;

    private static Side[] With(Side[] box, int dimension, Side side) =>
        [.. box.Select((old, i) => i == dimension ? side : old)];

    // The gap between two failure rates, in standard errors.
    private double Contrast(Tally inside, Tally outside)
    {
        var pooled = (double)(outside.Fails + inside.Fails) / (outside.Count + inside.Count);
        var gap = ((double)inside.Fails / inside.Count) - ((double)outside.Fails / outside.Count);
        return gap / Math.Sqrt(rowsPerDraw * pooled * (1 - pooled) * ((1.0 / inside.Count) + (1.0 / outside.Count)));
    }

    // Shaves off, again and again, the thin slice that raises the density most for the scenarios it costs. The box's rows
    // come sorted by each input that may be peeled.
    private List<(Side[] Box, Tally Tally)> Peel((Side[] Box, Tally Tally) start, int[][] sorted, int fewest)
    {
        List<(Side[] Box, Tally Tally)> path = [start];
        while (path[^1] is (var box, { Passes: > 0 } tally))
        {
            var (dimension, side, left) = PeelShares
                .Select(share =>
                    dimensions
                        .Index()
                        .SelectMany(each =>
                            Slices(each.Item, sorted[each.Index], box[each.Index], share)
                                .Select(slice => (each.Index, slice.Side, Left: tally - slice.Lost))
                        )
                        .Where(peel => peel.Left.Fails >= fewest && Density(peel.Left) > Density(tally) * (1 + 1e-9))
                        .DefaultIfEmpty()
                        .MaxBy(peel => (Density(peel.Left) - Density(tally)) / (Mass(tally) - Mass(peel.Left)))
                )
                .FirstOrDefault(peel => peel.Left.Count > 0);
            if (left.Count == 0)
            {
                break;
            }

            path.Add((With(box, dimension, side), left));
            var values = dimensions[dimension].Values;
            sorted = Array.ConvertAll(sorted, order => Array.FindAll(order, row => side.Allows(values[row])));
        }

        return path;
    }

    private IEnumerable<(Side Side, Tally Lost)> Slices(Dimension dimension, int[] sorted, Side side, double share)
    {
        var values = dimension.Values;
        if (sorted.Length == 0 || values[sorted[0]] == values[sorted[^1]])
        {
            return [];
        }

        if (dimension.Column.IsText)
        {
            return sorted
                .GroupBy(row => (int)values[row])
                .Select(word => (side with { BarredWords = side.BarredWords | (1 << word.Key) }, Count(word)));
        }

        // Ties leave together. If that would be everything, only the rows short of the last value leave.
        (double Edge, Tally Lost) Slice(Func<int, int> rowAt)
        {
            var (wanted, last, lost) = (share * sorted.Length, values[rowAt(sorted.Length - 1)], default(Tally));
            while (
                values[rowAt(lost.Count)] is var value
                && value != last
                && (lost.Count < wanted || value == values[rowAt(lost.Count - 1)])
            )
            {
                lost += fails[rowAt(lost.Count)];
            }

            return (values[rowAt(lost.Count)], lost);
        }

        var (low, high) = (Slice(i => sorted[i]), Slice(i => sorted[^(i + 1)]));
        return [(side with { Min = low.Edge }, low.Lost), (side with { Max = high.Edge }, high.Lost)];
    }

    private Side Widen(Dimension dimension, Side side, int[] rows)
    {
        var values = dimension.Values;
        Tally Inside() => Count(rows.Where(row => side.Allows(values[row])));
        if (dimension.Column.IsText)
        {
            foreach (var word in Enumerable.Range(0, dimension.Column.Words.Count).Where(word => !side.Allows(word)))
            {
                side = IsNoSafer(Count(rows.Where(row => values[row] == word)), Inside())
                    ? side with
                    {
                        BarredWords = side.BarredWords & ~(1 << word),
                    }
                    : side;
            }

            return side;
        }

        side = side with
        {
            Min = Reach(
                [.. rows.Where(row => values[row] < side.Min).OrderByDescending(row => values[row])],
                values,
                Inside(),
                side.Min,
                Side.Open.Min
            ),
        };
        return side with
        {
            Max = Reach(
                [.. rows.Where(row => values[row] > side.Max).OrderBy(row => values[row])],
                values,
                Inside(),
                side.Max,
                Side.Open.Max
            ),
        };
    }

    private double Reach(int[] outwards, double[] values, Tally inside, double edge, double open)
    {
        if (IsNoSafer(Count(outwards), inside))
        {
            return open;
        }

        var added = default(Tally);
        for (var i = 0; i < outwards.Length - 1; i++)
        {
            added += fails[outwards[i]];
            edge =
                values[outwards[i]] != values[outwards[i + 1]] && Density(added) >= Density(inside)
                    ? values[outwards[i]]
                    : edge;
        }

        return edge;
    }

    // Peeling picks the luckiest of many slices, so the bar for a real difference is higher than the usual 2 sd.
    // A large sample finds even a trifling difference real, so one that small is dropped too.
    private bool IsNoSafer(Tally outside, Tally inside) =>
        outside.Count == 0
        || Density(outside) >= 0.97 * Density(inside)
        || (Contrast(inside, outside) <= 3 && inside.Passes + outside.Fails > 0);
}
