namespace VaxPlan.Analysis.Discovery;

/// <summary>A box that peeling passed through, and its rows.</summary>
internal sealed record PeelStep(Side[] Box, Tally Tally);

/// <summary>
/// The first half of the patient rule induction method (Friedman and Fisher, 1999), as used for scenario discovery by
/// Bryant and Lempert (2010). It shaves off a box, again and again, the thin slice with the largest
/// (density after − density before) / (scenarios lost).
/// </summary>
internal sealed class Peeling(LabelledRows labelled)
{
    // A box seldom limits more inputs than this, and each start costs a whole path.
    private const int OtherStarts = 3;

    // A box keeps a twentieth of the failures, within these bounds, so that it is never drawn around a few lucky rows.
    private const int FailuresPerOneKept = 20;
    private const int FewestKept = 2;
    private const int EnoughKept = 200;

    // A smaller rise in density is rounding.
    private const double Rise = 1 + 1e-9;

    // Thicker slices are tried only when no thinner one helps, as when failures lie at both ends of an input.
    private static readonly double[] PeelShares = [0.05, 0.2, 0.5];

    private IReadOnlyList<Dimension> Dimensions => labelled.Dimensions;

    /// <summary>
    /// The boxes that no other beats on both failures and density, widest first. One greedy path can pass the main
    /// cause by, so others start from the best limits on each of the inputs that do most alone.
    /// </summary>
    public List<PeelStep> Explore(int[] rows)
    {
        var sorted = Dimensions.Select(dimension => rows.OrderBy(row => dimension.Values[row]).ToArray()).ToArray();
        var whole = new PeelStep([.. Dimensions.Select(_ => Side.Open)], labelled.Count(rows));
        var fewest = Math.Clamp(whole.Tally.Fails / FailuresPerOneKept, FewestKept, EnoughKept);
        var starts = Enumerable
            .Range(0, Dimensions.Count)
            .Select(BestOnOneInput)
            .Where(start => start != whole)
            .OrderByDescending(Balance)
            .Take(OtherStarts)
            .Prepend(whole);
        var steps = starts.SelectMany(PeelEveryInput);

        List<PeelStep> front = [whole];
        foreach (var step in steps.OrderByDescending(step => step.Tally.Fails).ThenBy(step => step.Tally.Passes))
        {
            if (labelled.Density(step.Tally) > labelled.Density(front[^1].Tally))
            {
                front.Add(step);
            }
        }

        return front;

        double Balance(PeelStep step) => labelled.Balance(step.Tally, whole.Tally);

        PeelStep BestOnOneInput(int only)
        {
            int[][] peelable = [.. sorted.Select((order, i) => i == only ? order : [])];
            return Peel(whole, peelable, fewest).MaxBy(Balance)!;
        }

        List<PeelStep> PeelEveryInput(PeelStep start) =>
            Peel(start, Keep(sorted, row => labelled.Holds(start.Box, row)), fewest);
    }

    private static int[][] Keep(int[][] sorted, Predicate<int> wanted) =>
        Array.ConvertAll(sorted, order => Array.FindAll(order, wanted));

    // The box's rows come sorted by each input that may be peeled.
    private List<PeelStep> Peel(PeelStep start, int[][] sorted, int fewest)
    {
        List<PeelStep> path = [start];
        while (path[^1].Tally.Passes > 0 && BestSlice(path[^1], sorted, fewest) is { } slice)
        {
            var (box, tally) = path[^1];
            path.Add(new(slice.Side.In(box, slice.Dimension), tally - slice.Lost));
            var values = Dimensions[slice.Dimension].Values;
            var side = slice.Side;
            sorted = Keep(sorted, row => side.Allows(values[row]));
        }

        return path;
    }

    private Slice? BestSlice(PeelStep from, int[][] sorted, int fewest)
    {
        var (box, tally) = from;
        var density = labelled.Density(tally);
        bool Helps(Slice slice) =>
            tally.Fails - slice.Lost.Fails >= fewest && labelled.Density(tally - slice.Lost) > density * Rise;
        double Worth(Slice slice)
        {
            var left = tally - slice.Lost;
            return (labelled.Density(left) - density) / (labelled.Mass(tally) - labelled.Mass(left));
        }

        foreach (var share in PeelShares)
        {
            var slices = sorted.SelectMany((order, i) => Slices(i, order, box[i], share));
            if (slices.Where(Helps).MaxBy(Worth) is { } best)
            {
                return best;
            }
        }

        return null;
    }

    private IEnumerable<Slice> Slices(int dimension, int[] sorted, Side side, double share)
    {
        var (column, values) = Dimensions[dimension];
        if (sorted.Length == 0 || values[sorted[0]] == values[sorted[^1]])
        {
            return [];
        }

        if (column.IsText)
        {
            var words = sorted.GroupBy(row => (int)values[row]);
            return words.Select(word => new Slice(dimension, side.Barring(word.Key), labelled.Count(word)));
        }

        var low = Shave(values, sorted.Length, share, i => sorted[i]);
        var high = Shave(values, sorted.Length, share, i => sorted[^(i + 1)]);
        return
        [
            new(dimension, side with { Min = low.Edge }, low.Lost),
            new(dimension, side with { Max = high.Edge }, high.Lost),
        ];
    }

    // Takes a share of the rows from one end. Ties leave together. If that would be everything, only the rows short of
    // the last value leave.
    private (double Edge, Tally Lost) Shave(double[] values, int rows, double share, Func<int, int> rowAt)
    {
        var last = values[rowAt(rows - 1)];
        var lost = default(Tally);
        var edge = values[rowAt(0)];
        var isTied = false;
        while (edge != last && (lost.Count < share * rows || isTied))
        {
            lost += labelled.Fails(rowAt(lost.Count));
            var next = values[rowAt(lost.Count)];
            isTied = next == edge;
            edge = next;
        }

        return (edge, lost);
    }

    /// <summary>A new side for one input, and the rows that it would shut out.</summary>
    private sealed record Slice(int Dimension, Side Side, Tally Lost);
}
