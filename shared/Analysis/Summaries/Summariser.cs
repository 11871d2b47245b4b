namespace VaxPlan.Analysis.Summaries;

/// <summary>Summarises a study's rows within one process, in bounded memory.</summary>
internal static class Summariser
{
    /// <summary>
    /// Groups that would not fit in memory together are counted first and then taken in several passes, to the same
    /// numbers.
    /// </summary>
    public static async Task<SummaryReport> SummariseAsync(
        IResultSource source,
        IReadOnlyList<Condition> where,
        IReadOnlyList<ResultColumn> groupBy,
        CancellationToken cancellation,
        long budget = SummaryPass.UsualBudget
    )
    {
        var study = source.Study;
        var whole = new SummaryPass(study, where, groupBy, budget);
        if (whole.Fits || !study.KeepsRows)
        {
            return (SummaryReport)await PassRunner.RunAsync(whole, source, cancellation);
        }

        async Task<SummaryState> GatherAsync(Func<Groups, int, bool> wanted)
        {
            var pass = new SummaryPass(study, where, groupBy) { Wanted = wanted };
            return (SummaryState)await PassRunner.GatherAsync(pass, source, scan: null, cancellation);
        }

        var counted = await GatherAsync((_, _) => false);
        var summaries = new GroupSummary[counted.Groups.Count];
        foreach (var some in Share(counted, whole))
        {
            // Every group has been seen, so adopting one only looks it up. It gets the same number in every pass.
            var state = await GatherAsync((groups, group) => some.Contains(counted.Groups.Adopt(groups, group)));
            foreach (var group in some)
            {
                summaries[group] = state.Summarise(group);
            }
        }

        return counted.Report([.. counted.Groups.InReadingOrder().Select(group => summaries[group])]);
    }

    private static List<HashSet<int>> Share(SummaryState counted, SummaryPass whole)
    {
        List<HashSet<int>> passes = [];
        var room = 0.0;
        for (var group = 0; group < counted.Groups.Count; group++)
        {
            // A sketch's array grows by doubling.
            var needed = 2 * whole.Footprint(counted.SizeOf(group));
            if (needed > room)
            {
                passes.Add([]);
                room = whole.Budget;
            }

            room -= needed;
            passes[^1].Add(group);
        }

        return passes;
    }
}
