using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis;

/// <summary>An analysis that has been checked against its study, and can be run on its rows from any source.</summary>
/// <param name="Key">The same for requests that give the same report.</param>
/// <param name="NeedsAllRows">Whether the first rows alone would mislead, as they are not a fair sample.</param>
/// <param name="RunAsync">Reads the rows and makes the report.</param>
internal sealed record AnalysisRequest<TReport>(
    string Key,
    bool NeedsAllRows,
    Func<IResultSource, CancellationToken, Task<TReport>> RunAsync
);

/// <summary>The analyses, from arguments as users type them. The CLI and the API both come through here.</summary>
internal static class AnalysisRequests
{
    /// <summary>All that a report shows.</summary>
    public static AnalysisRequest<Overview> Illustrated { get; } = new("overview", NeedsAllRows: true, IllustrateAsync);

    public static AnalysisRequest<SummaryReport> Summary(
        Study study,
        IEnumerable<string>? groupBy = null,
        IEnumerable<string>? where = null
    )
    {
        var columns = ResultColumn.FindAll(study, groupBy, "group_by");
        var conditions = Condition.ParseAll(study, where);
        return new(Key("summary", columns, conditions), NeedsAllRows: false, RunAsync);

        Task<SummaryReport> RunAsync(IResultSource source, CancellationToken cancellation) =>
            Summariser.SummariseAsync(source, conditions, columns, cancellation);
    }

    public static AnalysisRequest<SensitivityReport> Sensitivity(
        Study study,
        IEnumerable<string>? outputs = null,
        IEnumerable<string>? where = null
    )
    {
        var columns = ResultColumn.FindAll(study, outputs, "output", SensitivitySink.CanExplain);
        var conditions = Condition.ParseAll(study, where);
        return new(Key("sensitivity", columns, conditions), NeedsAllRows: true, RunAsync);

        async Task<SensitivityReport> RunAsync(IResultSource source, CancellationToken cancellation)
        {
            using var sink = new SensitivitySink(study, columns, conditions);
            await source.ScanAsync(conditions, [sink], cancellation);
            return sink.Finish();
        }
    }

    public static AnalysisRequest<DiscoveryReport> Discovery(
        Study study,
        IEnumerable<string>? failure,
        IEnumerable<string>? where = null
    )
    {
        var tests = Condition.ParseAll(study, failure, "condition");
        var conditions = Condition.ParseAll(study, where);

        // Made at once, so that a study that allows no discovery is refused before anything is computed.
        var sink = new DiscoverySink(study, tests);
        return new(Key($"discovery {tests.Count}", [], [.. tests, .. conditions]), NeedsAllRows: true, RunAsync);

        async Task<DiscoveryReport> RunAsync(IResultSource source, CancellationToken cancellation)
        {
            await source.ScanAsync(conditions, [sink], cancellation);
            return sink.Finish();
        }
    }

    public static AnalysisRequest<ProfileReport> Profile(
        Study study,
        string? output = null,
        IEnumerable<string>? where = null
    )
    {
        var name = string.IsNullOrEmpty(output) ? study.Headline.Name : output;
        var column = ResultColumn.Find(study, name, "output", ProfileSink.CanProfile);
        var conditions = Condition.ParseAll(study, where);
        return new(Key("profile", [column], conditions), NeedsAllRows: false, RunAsync);

        async Task<ProfileReport> RunAsync(IResultSource source, CancellationToken cancellation)
        {
            var sink = new ProfileSink(study, column);
            await source.ScanAsync(conditions, [sink], cancellation);
            return sink.Finish();
        }
    }

    private static Task<Overview> IllustrateAsync(IResultSource source, CancellationToken cancellation) =>
        Overview.RunAsync(source, illustrated: true, inBackground: false, cancellation);

    // No label can hold a NUL, so no two requests share a key.
    private static string Key(string kind, List<ResultColumn> columns, List<Condition> conditions)
    {
        var names = string.Join(',', columns.Select(column => column.Name));
        var tests = conditions.Select(condition => $"{condition.Operator} {condition}");
        return string.Join('\0', [kind, names, .. tests]);
    }
}
