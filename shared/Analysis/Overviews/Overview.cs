using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis.Overviews;

/// <summary>The analyses that a reader wants without asking, from one pass over the rows.</summary>
/// <param name="Summary">Grouped as <see cref="GroupBy"/> says.</param>
/// <param name="Sensitivity">Null where it was refused.</param>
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
    public const int MostRows = 400;
    private const int MostSampledRows = 50;

    // Enough for a country's regions, in a table that can still be scrolled through.
    private const int MostComparedPoints = 100;

    /// <summary>The summary as if no groups had been asked for; null if none were.</summary>
    public SummaryReport? Ungrouped { get; init; }

    /// <summary>
    /// The columns that tell a sample's grid points apart, or a grid's named cases, if there are few enough to compare
    /// side by side.
    /// </summary>
    public static List<ResultColumn> GroupBy(Study study)
    {
        if (study is { Sample.IsFair: true, Points: > 1 and <= MostComparedPoints })
        {
            return [.. CaseColumns(study), .. study.Axes.Select(axis => ResultColumn.Of(axis.Input))];
        }

        var isGrid = study is { Sample: null, Axes.Count: > 0 };
        var hasFewNamedCases = study.Cases is { Labels: not null, Count: > 1 and <= MostComparedPoints };
        return isGrid && hasFewNamedCases ? CaseColumns(study) : [];
    }

    /// <summary>Whether the study is small enough to show every row.</summary>
    public static bool ListsRows(Study study) => study.Scenarios <= (study.Sample is null ? MostRows : MostSampledRows);

    /// <summary>The outputs that are charted unasked.</summary>
    public static IEnumerable<ResultColumn> Profiled(Study study) =>
        study
            .Outputs.Where(output => output == study.Headline || output.Kind == ValueKind.Word)
            .Select(ResultColumn.Of);

    /// <summary>The failure that is looked for unasked, if any.</summary>
    public static Condition? Failure(Study study) =>
        DiscoveryPass.Suits(study) ? DiscoveryPass.UsualFailure(study) : null;

    public static async Task<Overview> RunAsync(
        IResultSource source,
        bool illustrated,
        CancellationToken cancellation
    ) => (Overview)await PassRunner.RunAsync(new OverviewPass(source.Study, illustrated), source, cancellation);

    private static List<ResultColumn> CaseColumns(Study study)
    {
        var columns = study.Cases.NamingInputs.Select(ResultColumn.Of).ToList();
        if (study.Cases.Labels is not null)
        {
            columns.Insert(0, ResultColumn.Label);
        }

        return columns;
    }
}
