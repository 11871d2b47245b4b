namespace VaxPlan.Studies;

/// <summary>A limit and the setting that changes it, so that a refusal can name both.</summary>
internal readonly record struct Limit(string Setting, long Value)
{
    public override string ToString() => $"the limit of {Value:N0} ({Setting})";
}

/// <summary>What a study may ask of us.</summary>
internal sealed class Limits(Func<string, string?> settings)
{
    public static Limits Default { get; } = new(_ => null);

    /// <summary>For studies that were accepted under whatever limits held then.</summary>
    public static Limits None { get; } = new(_ => (1L << 53).ToString());

    public Limit Scenarios { get; } = Read(settings, "VAXPLAN_MAX_SCENARIOS", 100_000_000);

    /// <summary>For a study that keeps only its findings.</summary>
    public Limit FindingsScenarios { get; } = Read(settings, "VAXPLAN_MAX_FINDINGS_SCENARIOS", 100_000_000_000);

    /// <summary>Of any study's work. It allows the most scenarios at 36 µs each.</summary>
    public Limit CoreHours { get; } = Read(settings, "VAXPLAN_MAX_CORE_HOURS", 1000);

    /// <summary>Of estimated work in one part of a decision that the platform's workers cannot share.</summary>
    public Limit UnsplitSeconds { get; } = Read(settings, "VAXPLAN_MAX_UNSPLIT_SECONDS", 15);

    /// <summary>How many rows of a study that keeps none one request may have computed.</summary>
    public Limit RecomputedScenarios { get; } = Read(settings, "VAXPLAN_MAX_RECOMPUTE_SCENARIOS", 100_000_000);

    /// <summary>The same in estimated work.</summary>
    public Limit RecomputedSeconds { get; } = Read(settings, "VAXPLAN_MAX_RECOMPUTE_SECONDS", 120);

    public Limit BodyBytes { get; } = Read(settings, "VAXPLAN_MAX_BODY_BYTES", 32 << 20);

    public Limit WorkbookBytes { get; } = Read(settings, "VAXPLAN_MAX_WORKBOOK_BYTES", 256 << 20);

    /// <summary>More than Excel allows, since an unused column of a CSV file may hold a map's outlines.</summary>
    public Limit CellCharacters { get; } = Read(settings, "VAXPLAN_MAX_CELL_CHARACTERS", 1_000_000);

    public Limit Cases { get; } = Read(settings, "VAXPLAN_MAX_CASES", 200_000);

    /// <summary>Of <c>received</c> or <c>given</c>. A year of weeks for 5,000 regions has 260,000.</summary>
    public Limit LogRows { get; } = Read(settings, "VAXPLAN_MAX_LOG_ROWS", 500_000);

    /// <summary>Of those in cells that need a search or a table, which every process makes again.</summary>
    public Limit SlowDistributions { get; } = Read(settings, "VAXPLAN_MAX_SLOW_DISTRIBUTIONS", 10_000);

    public Limit Depth { get; } = Read(settings, "VAXPLAN_MAX_DEPTH", 32);

    /// <summary>Enough for the most cases with every input, and few enough to hold in memory.</summary>
    public Limit Nodes { get; } = Read(settings, "VAXPLAN_MAX_NODES", 4_000_000);

    public static Limit Read(Func<string, string?> settings, string name, long standard, long least = 1) =>
        settings(name) switch
        {
            null or "" => new(name, standard),
            var text when long.TryParse(text, out var value) && value >= least && value <= 1L << 53 => new(name, value),
            var text => throw new InputException(
                name,
                $"is {MessageText.Quote(text)} but must be a whole number, at least {least}."
            ),
        };
}
