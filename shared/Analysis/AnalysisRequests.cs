using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis;

/// <summary>The analyses, from arguments as users type them. The CLI and the API both come through here.</summary>
internal static class AnalysisRequests
{
    /// <summary>All that a report shows, which is also what a study has ready when it completes.</summary>
    public static AnalysisRequest<Overview> Illustrated { get; } =
        new()
        {
            Arguments = new(AnalysisKind.Overview, [], []),
            Key = "overview",
            NeedsAllRows = true,
            Plan = study => new OverviewPass(study, illustrated: true),
            FindIn = overview => overview,
        };

    public static AnalysisRequest<SummaryReport> Summary(
        Study study,
        IEnumerable<string>? groupBy = null,
        IEnumerable<string>? where = null
    )
    {
        var columns = ResultColumn.FindAll(study, groupBy, "group_by");
        var conditions = Condition.ParseAll(study, where);
        var isUsual = conditions.Count == 0 && (columns.Count == 0 || columns.SequenceEqual(Overview.GroupBy(study)));
        return new()
        {
            Arguments = new(AnalysisKind.Summary, NamesOf(columns), [.. where ?? []]),
            Key = Key("summary", columns, conditions),
            NeedsAllRows = false,
            Plan = _ => new SummaryPass(study, conditions, columns),
            Runner = (source, cancellation) => Summariser.SummariseAsync(source, conditions, columns, cancellation),
            FindIn = isUsual ? FindIn : null,
        };

        SummaryReport FindIn(Overview overview) =>
            columns.Count > 0 ? overview.Summary : overview.Ungrouped ?? overview.Summary;
    }

    public static AnalysisRequest<SensitivityReport> Sensitivity(
        Study study,
        IEnumerable<string>? outputs = null,
        IEnumerable<string>? where = null
    )
    {
        var columns = ResultColumn.FindAll(study, outputs, "output", SensitivityPass.CanExplain);
        var conditions = Condition.ParseAll(study, where);
        var isUsual = conditions.Count == 0 && columns.TrueForAll(SensitivityPass.CanExplain);
        return new()
        {
            Arguments = new(AnalysisKind.Sensitivity, NamesOf(columns), [.. where ?? []]),
            Key = Key("sensitivity", columns, conditions),
            NeedsAllRows = true,
            Plan = _ => new SensitivityPass(study, columns, conditions),
            FindIn = isUsual ? FindIn : null,
        };

        SensitivityReport? FindIn(Overview overview)
        {
            if (overview.Sensitivity is { } all)
            {
                return SensitivityPass.Narrow(study, all, columns);
            }

            // The overview keeps only the headline's refusal.
            var isOfHeadline = columns.Count == 0 || columns.Exists(column => column.Output == study.Headline);
            return isOfHeadline ? throw new CannotAnalyseException(overview.Refusal!) : null;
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
        DiscoveryPass.Check(study, tests);
        var isUsual = conditions.Count == 0 && tests is [var only] && $"{only}" == $"{Overview.Failure(study)}";
        return new()
        {
            Arguments = new(AnalysisKind.Discovery, [.. failure ?? []], [.. where ?? []]),
            Key = Key($"discovery {tests.Count}", [], [.. tests, .. conditions]),
            NeedsAllRows = true,
            Plan = _ => new DiscoveryPass(study, tests, conditions),
            FindIn = isUsual ? FindIn : null,
        };

        // A stored overview may be of what an earlier version called the usual failure.
        DiscoveryReport? FindIn(Overview overview) =>
            overview.Discovery?.Condition == $"{tests[0]}" ? overview.Discovery : null;
    }

    public static AnalysisRequest<ProfileReport> Profile(
        Study study,
        string? output = null,
        IEnumerable<string>? where = null
    )
    {
        var name = string.IsNullOrEmpty(output) ? study.Headline.Name : output;
        var column = ResultColumn.Find(study, name, "output", ProfilePass.CanProfile);
        var conditions = Condition.ParseAll(study, where);
        var isUsual = conditions.Count == 0 && Overview.Profiled(study).Contains(column);
        return new()
        {
            Arguments = new(AnalysisKind.Profile, [column.Name], [.. where ?? []]),
            Key = Key("profile", [column], conditions),
            NeedsAllRows = false,
            Plan = _ => new ProfilePass(study, column, conditions),
            FindIn = isUsual ? overview => overview.Profiles.Find(profile => profile.Output == column.Name) : null,
        };
    }

    private static string[] NamesOf(List<ResultColumn> columns) => [.. columns.Select(column => column.Name)];

    // No label can hold a NUL, so no two requests share a key.
    private static string Key(string kind, List<ResultColumn> columns, List<Condition> conditions)
    {
        var names = string.Join(',', NamesOf(columns));
        var tests = conditions.Select(condition => $"{condition.Operator} {condition}");
        return string.Join('\0', [kind, names, .. tests]);
    }
}
