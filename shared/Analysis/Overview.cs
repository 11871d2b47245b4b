using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis;

/// <summary>The analyses that a reader wants without asking, from one pass over the rows.</summary>
/// <param name="Summary">Grouped as <see cref="Comparison"/> says.</param>
/// <param name="Sensitivity">Null where it was refused.</param>
/// <param name="Refusal">Why it was.</param>
/// <param name="Profiles">Of the headline output and of any word; empty unless illustrated.</param>
/// <param name="Discovery">Of the usual failure, if the study has one and is illustrated.</param>
/// <param name="Rows">All rows of a small study.</param>
internal sealed record Overview(
    SummaryReport Summary,
    SensitivityReport? Sensitivity,
    string? Refusal,
    List<ProfileReport> Profiles,
    DiscoveryReport? Discovery,
    List<object?[]>? Rows
)
{
    // About as many rows as someone will scroll through. A sample's rows are rarely read one by one.
    private const int MostRows = 400;
    private const int MostSampledRows = 50;

    // A table with a row for each still fits on one screen.
    private const int MostComparedPoints = 40;

    /// <summary>
    /// The columns that tell a sample's grid points apart, or a grid's named cases, if there are few enough to compare
    /// side by side.
    /// </summary>
    public static List<ResultColumn> Comparison(Study study)
    {
        if (study is { Sample.IsFair: true, Points: > 1 and <= MostComparedPoints })
        {
            return [.. CaseColumns(study), .. study.Axes.Select(axis => ResultColumn.Of(axis.Input))];
        }

        var isGrid = study is { Sample: null, Axes.Count: > 0 };
        var hasFewNamedCases = study.Cases is { Labels: not null, Count: > 1 and <= MostComparedPoints };
        return isGrid && hasFewNamedCases ? CaseColumns(study) : [];
    }

    public static async Task<Overview> RunAsync(
        IResultSource source,
        bool illustrated,
        bool inBackground,
        CancellationToken cancellation
    )
    {
        var study = source.Study;
        string? refusal = null;
        using var sensitivity = UnlessRefused(() => new SensitivitySink(study, [], []), ref refusal);
        var rows = RowsIfFew(study);
        var profiles = illustrated ? ProfilesOf(study) : [];
        var discovery = illustrated ? DiscoveryOfUsualFailure(study) : null;

        IRowSink?[] wanted = [sensitivity, rows, discovery, .. profiles];
        var alongside = wanted.OfType<IRowSink>().ToList();
        var groupBy = Comparison(study);
        var summary = await Summariser.SummariseAsync(source, [], groupBy, cancellation, alongside, inBackground);
        var drivers = UnlessRefused(() => sensitivity?.Finish(), ref refusal);
        return new(
            summary,
            drivers,
            refusal,
            profiles.ConvertAll(profile => profile.Finish()),
            discovery?.Finish(),
            rows?.Rows
        );
    }

    private static List<ResultColumn> CaseColumns(Study study)
    {
        var columns = study.Cases.NamingInputs.Select(ResultColumn.Of).ToList();
        if (study.Cases.Labels is not null)
        {
            columns.Insert(0, ResultColumn.Label);
        }

        return columns;
    }

    private static RowList? RowsIfFew(Study study)
    {
        var most = study.Sample is null ? MostRows : MostSampledRows;
        return study.Scenarios <= most ? new RowList(study.Columns) : null;
    }

    private static List<ProfileSink> ProfilesOf(Study study) =>
        study
            .Outputs.Where(output => output == study.Headline || output.Kind == ValueKind.Word)
            .Select(output => new ProfileSink(study, ResultColumn.Of(output)))
            .ToList();

    private static DiscoverySink? DiscoveryOfUsualFailure(Study study) =>
        DiscoverySink.Suits(study) && DiscoverySink.UsualFailure(study) is { } failure ? new(study, [failure]) : null;

    // One analysis that refuses does not stop the others.
    private static T? UnlessRefused<T>(Func<T?> attempt, ref string? refusal)
        where T : class
    {
        try
        {
            return attempt();
        }
        catch (CannotAnalyseException refused)
        {
            refusal = refused.Message;
            return null;
        }
    }
}
