namespace VaxPlan.Analysis.Summaries;

/// <summary>Counts the rows of every group, and summarises the groups that are wanted in this pass.</summary>
internal sealed class GroupSink(Study study, Grouping grouping, Func<int, bool> wanted) : IRowSink
{
    private readonly Dictionary<int, SummarySink> sinks = [];

    public IEnumerable<ResultColumn> Needs => grouping.Columns.Concat(new SummarySink(study).Needs);

    public Dictionary<int, long> Sizes { get; } = [];

    public void Add(ResultBatch batch) => grouping.ForEachRun(batch, (group, from, count) =>
        {
            Sizes[group] = Sizes.GetValueOrDefault(group) + count;
            if (wanted(group))
            {
                (sinks.GetValueOrDefault(group) ?? (sinks[group] = new(study))).Add(batch, from, count);
            }
        });

    public Dictionary<int, GroupSummary> Finish() =>
        sinks.ToDictionary(
            pair => pair.Key,
            pair => new GroupSummary(
                grouping.Groups[pair.Key].At,
                pair.Value.Scenarios,
                pair.Value.Invalid,
                pair.Value.FinishOutputs()
            )
        );
}
