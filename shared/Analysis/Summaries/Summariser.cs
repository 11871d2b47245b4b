namespace VaxPlan.Analysis.Summaries;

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
        foreach (var pass in fits ? [] : Passes(first.Sizes, budget / study.Outputs.Count))
        {
            var sink = new GroupSink(study, grouping, pass.Contains);
            await source.ScanAsync(where, [sink], cancellation);
            groups = groups.Concat(sink.Finish()).ToDictionary();
        }

        return overall.Finish([.. grouping.InReadingOrder().Where(groups.ContainsKey).Select(group => groups[group])]);
    }

    private static bool FitsInOnePass(Study study, IReadOnlyList<ResultColumn> groupBy, long budget)
    {
        var mostGroups = groupBy.Aggregate(1.0, (product, column) => product
            * column switch
            {
                { Words.Count: > 0 } or { Kind: ValueKind.Boolean } => Math.Max(2, column.Words.Count) + 1,
                { Input: { } input } when study.AxisOf(input) is { } axis => axis.Count,
                _ => column == ResultColumn.Label ? study.Cases.Count : Grouping.MostGroups,
            });
        return study.Outputs.Count
                * Math.Min(2.0 * study.Scenarios, mostGroups * NumberSketch.Footprint(study.Scenarios))
            <= budget;
    }

    private static List<HashSet<int>> Passes(Dictionary<int, long> sizes, long budget)
    {
        List<HashSet<int>> passes = [];
        var room = 0L;
        foreach (var (group, size) in sizes)
        {
            if ((room -= NumberSketch.Footprint(size)) < 0)
            {
                passes.Add([]);
                room = budget - NumberSketch.Footprint(size);
            }

            passes[^1].Add(group);
        }

        return passes;
    }
}
