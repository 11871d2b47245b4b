namespace VaxPlan.Analysis.Discovery;

/// <summary>An input's values in the rows. A word is its index.</summary>
internal sealed record Dimension(ResultColumn Column, double[] Values);

/// <summary>What a box allows of one input: a span of numbers, or all words but some, with a bit for each.</summary>
internal readonly record struct Side(double Min, double Max, ulong BarredWords)
{
    public static Side Open { get; } = new(double.NegativeInfinity, double.PositiveInfinity, 0);

    public bool Allows(double value) => value >= Min && value <= Max && (BarredWords == 0 || !Bars((int)value));

    public Side Barring(int word) => this with { BarredWords = BarredWords | (1UL << word) };

    public Side Admitting(int word) => this with { BarredWords = BarredWords & ~(1UL << word) };

    /// <summary>A box with this in place of one of its sides.</summary>
    public Side[] In(Side[] box, int dimension) => [.. box[..dimension], this, .. box[(dimension + 1)..]];

    private bool Bars(int word) => (BarredWords & (1UL << word)) != 0;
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

/// <summary>The rows that boxes are drawn around, and the measures by which a box is judged.</summary>
/// <param name="fails">Whether each row is a failure.</param>
/// <param name="failWeight">The scenarios that a failing row stands for.</param>
/// <param name="passWeight">The scenarios that a passing row stands for.</param>
/// <param name="rowsPerDraw">How many rows tests of chance count as one draw; at 0 nothing is left to chance.</param>
internal sealed class LabelledRows(
    IReadOnlyList<Dimension> dimensions,
    bool[] fails,
    double failWeight,
    double passWeight,
    double rowsPerDraw
)
{
    // In standard errors. Peeling picks the luckiest of many slices, so the bar for one limit is above the usual 2,
    // and that for a whole box, the best of very many, is higher still.
    private const double RealLimit = 3;
    private const double RealBox = 4.5;

    // A large sample finds even a trifling difference real. Rows this dense beside a box's are as bad as it is.
    private const double AsDense = 0.97;

    public IReadOnlyList<Dimension> Dimensions => dimensions;

    public int Rows => fails.Length;

    public bool Fails(int row) => fails[row];

    /// <summary>The scenarios that some rows stand for.</summary>
    public double Mass(Tally tally) => (tally.Fails * failWeight) + (tally.Passes * passWeight);

    /// <summary>The share of those scenarios that fail.</summary>
    public double Density(Tally tally) => tally.Count == 0 ? 0 : tally.Fails * failWeight / Mass(tally);

    /// <summary>Half the harmonic mean of a box's density and its share of all the failures.</summary>
    public double Balance(Tally box, Tally all) => 1 / ((1 / Density(box)) + ((double)all.Fails / box.Fails));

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

    /// <summary>Whether a box fails more than the best of the many that peeling could have found by luck.</summary>
    public bool StandsOut(Tally inside, Tally outside) =>
        Contrast(inside, outside) > RealBox || PartsPerfectly(inside, outside);

    /// <summary>Whether, for all that can be told, the rows outside a limit fail as often as those within.</summary>
    public bool IsNoSafer(Tally outside, Tally inside)
    {
        if (outside.Count == 0 || Density(outside) >= AsDense * Density(inside))
        {
            return true;
        }

        return Contrast(inside, outside) <= RealLimit && !PartsPerfectly(inside, outside);
    }

    private static bool PartsPerfectly(Tally inside, Tally outside) => inside.Passes == 0 && outside.Fails == 0;

    // The gap between two failure rates in standard errors: (p₁ − p₂) / √(p·(1 − p)·(1/n₁ + 1/n₂)), where p is the
    // rate of both together and each n counts draws.
    private double Contrast(Tally inside, Tally outside)
    {
        var pooled = (double)(outside.Fails + inside.Fails) / (outside.Count + inside.Count);
        var gap = ((double)inside.Fails / inside.Count) - ((double)outside.Fails / outside.Count);
        var variance = rowsPerDraw * pooled * (1 - pooled) * ((1.0 / inside.Count) + (1.0 / outside.Count));
        return gap / Math.Sqrt(variance);
    }
}
