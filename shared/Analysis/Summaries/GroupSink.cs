namespace VaxPlan.Analysis.Summaries;

/// <summary>Counts the rows of every group, and summarises the groups that are wanted in this pass.</summary>
internal sealed class GroupSink(Study study, Grouping grouping, Func<int, bool> wanted) : IRowSink
{
    private readonly Dictionary<int, SummarySink> sinks = [];

    public IEnumerable<ResultColumn> Needs => grouping.Columns.Concat(new SummarySink(study).Needs);

    public Dictionary<int, long> Sizes { get; } = [];

    public void Add(ResultBatch batch)
    {
        grouping.ForEachRun(batch, AddRun);

        void AddRun(int group, int from, int count)
        {
            Sizes[group] = Sizes.GetValueOrDefault(group) + count;
            if (wanted(group))
            {
                SinkOf(group).Add(batch, from, count);
            }
        }
    }

    public Dictionary<int, GroupSummary> Finish() => sinks.Keys.ToDictionary(group => group, Summarise);

    private SummarySink SinkOf(int group)
    {
        if (!sinks.TryGetValue(group, out var sink))
        {
            sink = new(study);
            sinks[group] = sink;
        }

        return sink;
    }

    private GroupSummary Summarise(int group)
    {
        var sink = sinks[group];
        return new(grouping.Groups[group].At, sink.Scenarios, sink.Invalid, sink.FinishOutputs());
    }
}
