using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis;

/// <summary>An analysis that has been checked against its study and can be run on the study's rows, from any source.</summary>
/// <param name="Key">The same for requests that give the same report.</param>
/// <param name="NeedsAllRows">Whether the first rows alone would mislead, as they are not a fair sample.</param>
/// <param name="RunAsync">Reads the rows and makes the report.</param>
internal sealed record AnalysisRequest<TReport>(
    string Key,
    bool NeedsAllRows,
    Func<IResultSource, CancellationToken, Task<TReport>> RunAsync
);

/// <summary>The analyses, from their arguments as users type them. The CLI and the API both come through here.</summary>
internal static class AnalysisRequests
{
    public static AnalysisRequest<SummaryReport> Summary(
        Study study,
        IEnumerable<string>? groupBy = null,
        IEnumerable<string>? where = null
    )
    {
        var (columns, conditions) = (
            ResultColumn.FindAll(study, groupBy, "group_by"),
            Condition.ParseAll(study, where)
        );
        return new(Key("summary", columns, conditions), NeedsAllRows: false, (source, cancellation) =>
            Summariser.SummariseAsync(source, conditions, columns, cancellation)
        );
    }

    public static AnalysisRequest<SensitivityReport> Sensitivity(
        Study study,
        IEnumerable<string>? outputs = null,
        IEnumerable<string>? where = null
    )
    {
        var (columns, conditions) = (ResultColumn.FindAll(study, outputs, "output"), Condition.ParseAll(study, where));
        return new(Key("sensitivity", columns, conditions), NeedsAllRows: true, async (source, cancellation) =>
        {
            using var sink = new SensitivitySink(study, columns, conditions);
            await source.ScanAsync(conditions, [sink], cancellation);
            return sink.Finish();
        });
    }

    public static AnalysisRequest<DiscoveryReport> Discovery(
        Study study,
        IEnumerable<string>? failure,
        IEnumerable<string>? where = null
    )
    {
        var (tests, conditions) = (Condition.ParseAll(study, failure, "condition"), Condition.ParseAll(study, where));
        var sink = new DiscoverySink(study, tests);
        return new(
            Key($"discovery {tests.Count}", [], [.. tests, .. conditions]),
            NeedsAllRows: true,
            async (source, cancellation) =>
            {
                await source.ScanAsync(conditions, [sink], cancellation);
                return sink.Finish();
            }
        );
    }

    public static AnalysisRequest<ProfileReport> Profile(
        Study study,
        string? output = null,
        IEnumerable<string>? where = null
    )
    {
        var (column, conditions) = (
            ResultColumn.Find(study, string.IsNullOrEmpty(output) ? study.Headline.Name : output, "output"),
            Condition.ParseAll(study, where)
        );
        return new(Key("profile", [column], conditions), NeedsAllRows: false, async (source, cancellation) =>
        {
            var sink = new ProfileSink(study, column);
            await source.ScanAsync(conditions, [sink], cancellation);
            return sink.Finish();
        });
    }

    /// <summary>All that a report shows.</summary>
    public static AnalysisRequest<Overview> Illustrated { get; } =
        new("overview", NeedsAllRows: true, (source, cancellation) =>
            Overview.RunAsync(source, illustrated: true, inBackground: false, cancellation)
        );

    // No label can hold a NUL, so no two requests share a key.
    private static string Key(string kind, List<ResultColumn> columns, List<Condition> conditions) =>
        string.Join(
            '\0',
            [
                kind,
                string.Join(',', columns.Select(column => column.Name)),
                .. conditions.Select(condition => $"{condition.Operator} {condition}"),
            ]
        );
}
