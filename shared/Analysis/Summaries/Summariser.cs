namespace VaxPlan.Analysis.Summaries;

/// <summary>Summarises a study's rows, overall and by group, in bounded memory.</summary>
internal static class Summariser
{
    /// <summary>Numbers that the groups of one pass may hold: 80 MB.</summary>
    public const long Budget = 10_000_000;

    /// <summary>
    /// Summarises the matching rows, and feeds <paramref name="alongside"/> from the same pass. Groups that would not
    /// fit in memory together are counted first and then taken in several passes, to the same numbers.
    /// </summary>
    public static async Task<SummaryReport> SummariseAsync(
        IResultSource source,
        IReadOnlyList<Condition> where,
        IReadOnlyList<ResultColumn> groupBy,
        CancellationToken cancellation,
        IReadOnlyList<IRowSink>? alongside = null,
        bool inBackground = false,
        long budget = Budget
    )
    {
        var study = source.Study;
        var overall = new SummarySink(study, inBackground);
        if (groupBy.Count == 0)
        {
            await source.ScanAsync(where, [overall, .. alongside ?? []], cancellation);
            return overall.Finish();
        }

        var grouping = new Grouping(groupBy);
        var fits = FitsInOnePass(study, groupBy, budget);
        var first = new GroupSink(study, grouping, _ => fits);
        await source.ScanAsync(where, [overall, first, .. alongside ?? []], cancellation);
        var groups = first.Finish();
        var laterPasses = fits ? [] : Passes(first.Sizes, budget / study.Outputs.Count);
        foreach (var pass in laterPasses)
        {
            var sink = new GroupSink(study, grouping, pass.Contains);
            await source.ScanAsync(where, [sink], cancellation);
            groups = groups.Concat(sink.Finish()).ToDictionary();
        }

        return overall.Finish([.. grouping.InReadingOrder().Where(groups.ContainsKey).Select(group => groups[group])]);
    }

    private static bool FitsInOnePass(Study study, IReadOnlyList<ResultColumn> groupBy, long budget)
    {
        var mostGroups = groupBy.Aggregate(1.0, (product, column) => product * MostValues(study, column));

        // A sketch's arrays grow by doubling, so they never hold more than twice their values.
        var perOutput = Math.Min(2.0 * study.Scenarios, mostGroups * NumberSketch.Footprint(study.Scenarios));
        return study.Outputs.Count * perOutput <= budget;
    }

    // An empty cell makes a group too.
    private static long MostValues(Study study, ResultColumn column) =>
        column switch
        {
            { Kind: ValueKind.Boolean } => 3,
            { Words.Count: > 0 } => column.Words.Count + 1,
            { Input: { } input } when study.AxisOf(input) is { } axis => axis.Count,
            _ when column == ResultColumn.Label => study.Cases.Count,
            _ => Grouping.MostGroups,
        };

    private static List<HashSet<int>> Passes(Dictionary<int, long> sizes, long budget)
    {
        List<HashSet<int>> passes = [];
        var room = 0L;
        foreach (var (group, size) in sizes)
        {
            var needed = NumberSketch.Footprint(size);
            if (needed > room)
            {
                passes.Add([]);
                room = budget;
            }

            room -= needed;
            passes[^1].Add(group);
        }

        return passes;
    }
}
