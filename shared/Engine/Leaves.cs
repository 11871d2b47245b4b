namespace VaxPlan.Engine;

/// <summary>The scenarios from <paramref name="First"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct ScenarioRange(long First, long End)
{
    public long Length => End - First;

    public bool Covers(ScenarioRange other) => First <= other.First && other.End <= End;
}

/// <summary>
/// Cuts a study into the ranges whose rows are gathered one after another. The cut follows from the study alone, and
/// every rounding of an analysis from the cut.
/// </summary>
internal readonly struct Leaves
{
    // More than a sketch keeps exactly, so that a leaf can be sorted and thinned by the thread that computed it.
    private const int FewestRows = 9 * 8192;

    // Grid points of up to this many runs are never split.
    private const int LargestWholePoint = 1 << 17;

    private readonly long scenarios;

    public Leaves(Study study)
    {
        scenarios = study.Scenarios;
        var unit = study.RunsPerPoint <= LargestWholePoint ? (int)study.RunsPerPoint : study.Sample!.BlockSize;
        Size = (FewestRows + unit - 1) / unit * unit;
    }

    /// <summary>The scenarios in each but the last: whole blocks of the design.</summary>
    public int Size { get; }

    public long Count => (scenarios + Size - 1) / Size;

    public long LeafOf(long scenario) => scenario / Size;

    /// <summary>The scenarios of a run of leaves.</summary>
    public ScenarioRange RangeOf(long leaf, long count = 1) =>
        new(leaf * Size, Math.Min(scenarios, (leaf + count) * Size));
}
