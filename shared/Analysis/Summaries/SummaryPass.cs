namespace VaxPlan.Analysis.Summaries;

/// <summary>Summarises the matching rows, overall and by group.</summary>
internal sealed class SummaryPass : Pass
{
    /// <summary>Numbers that the groups of one pass may hold: 80 MB.</summary>
    public const long UsualBudget = 10_000_000;

    public SummaryPass(
        Study study,
        IReadOnlyList<Condition> where,
        IReadOnlyList<ResultColumn> groupBy,
        long budget = UsualBudget
    )
        : base(study, where)
    {
        GroupBy = groupBy;
        Budget = budget;
        Outputs = [.. study.Outputs.Select(output => new SummarisedOutput(study, output))];
        GroupLength = groupBy.Count == 0 ? study.Scenarios : FindGroupLength();
        var mostGroups = groupBy.Aggregate(1.0, (product, column) => product * MostValues(column));
        Fits = GroupLength is not null || mostGroups * Footprint(study.Scenarios / mostGroups) <= budget;
    }

    public IReadOnlyList<ResultColumn> GroupBy { get; }

    public List<SummarisedOutput> Outputs { get; }

    public long Budget { get; }

    /// <summary>
    /// Where each group is one range of scenarios, their length. Such groups are finished one by one.
    /// </summary>
    public long? GroupLength { get; }

    /// <summary>Whether the groups surely fit the budget together, with their quantiles as exact as any.</summary>
    public bool Fits { get; }

    /// <summary>Whether groups that do not fit are thinned sooner, since there are no rows to read again.</summary>
    public bool IsCramped => !Fits && !Study.KeepsRows;

    /// <summary>Which groups to summarise, if not all. The others' rows are only counted.</summary>
    public Func<Groups, int, bool>? Wanted { get; init; }

    public override IEnumerable<ResultColumn> Needs =>
        [
            ResultColumn.Problem,
            .. GroupBy,
            .. Outputs.Select(output => output.Column),
            .. Outputs.SelectMany(output => output.Basis?.Needs ?? []),
        ];

    /// <summary>The most numbers that a group of this many rows holds at once.</summary>
    public double Footprint(double rows) => Outputs.Count * Math.Min(rows, NumberSketch.UsuallyExact);

    public override IState Start() => new SummaryState(this);

    public override SummaryReport Report(IState all, IOrderedScan? scan)
    {
        var state = (SummaryState)all;
        return state.Report(GroupBy.Count == 0 ? null : [.. state.Groups.InReadingOrder().Select(state.Summarise)]);
    }

    // The groups are ranges if the column that changes most often never repeats a combination of them all.
    private long? FindGroupLength()
    {
        var length = GroupBy.Min(StrideOf);
        if (Study.Scenarios / length > Groups.Most || length == 1)
        {
            return null;
        }

        string KeyOf(long scenario) => string.Join('\0', GroupBy.Select(column => CellOf(column, scenario)));
        var keys = Enumerable.Range(0, (int)(Study.Scenarios / length)).Select(group => KeyOf(group * length)).ToList();
        return keys.Distinct().Count() == keys.Count ? length : null;
    }

    private long StrideOf(ResultColumn column) =>
        column.Input switch
        {
            { } input when Study.AxisOf(input) is { } axis => Study.StrideOf(axis),
            _ when IsOfCases(column) => Study.Scenarios / Study.Cases.Count,
            _ => 1,
        };

    // Adding 0 turns -0 into 0, which is the same group.
    private string? CellOf(ResultColumn column, long scenario) =>
        column.Input is { } input
            ? $"{Study.ValueIn(scenario, input) + 0}"
            : Study.Cases.Labels![Study.CaseIn(scenario)];

    private bool IsOfCases(ResultColumn column) =>
        column == ResultColumn.Label || (column.Input is { } input && Study.Cases.ValuesOf(input) is not null);

    // An empty cell makes a group too.
    private long MostValues(ResultColumn column) =>
        column switch
        {
            { Input: { } input } when Study.AxisOf(input) is { } axis => axis.Count,
            { Kind: ValueKind.Boolean } => 3,
            { Words.Count: > 0 } => column.Words.Count + 1,
            _ when IsOfCases(column) => Study.Cases.Count,
            _ => Groups.Most,
        };
}
