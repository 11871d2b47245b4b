namespace VaxPlan.Studies.Sampling.Dependence;

/// <summary>A column of a study's <c>draws</c>. Its own distribution is that of its values.</summary>
internal sealed class GivenInput : ObservedInput
{
    private readonly int[] rankOfRow;

    private GivenInput(Input input, double[] sorted, int[] rankOfRow)
        : base(input, sorted) => this.rankOfRow = rankOfRow;

    public static GivenInput Of(Input input, double[] column)
    {
        // Equal values are ranked at random, so that a level says nothing of a row's place or of its other values.
        var key = Hash.Of(0, input.Index);
        var all = Enumerable.Range(0, column.Length).ToArray();
        var rows = all.OrderBy(row => column[row]).ThenBy(row => Hash.Of(key, row)).ToArray();
        return new(input, Array.ConvertAll(rows, row => column[row]), Ranks.Scatter(all, rows));
    }

    /// <summary>The probability whose quantile is the row's value.</summary>
    public double LevelOf(long row) => (rankOfRow[row] + 0.5) / Count;

    public double ValueOf(long row) => Quantile(LevelOf(row));

    public override string Describe(Func<double, string> show) =>
        $"from the {MessageText.Count(Count, "draw")}: {Spread(show)}";
}
