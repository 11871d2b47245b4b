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
    private const int MostRows = 400;

    // A sample's rows are rarely read one by one.
    private const int MostSampledRows = 50;
    private const int MostComparedPoints = 40;

    /// <summary>The columns that tell a sample's grid points apart, or a grid's named cases, if there are few enough to compare side by side.</summary>
    public static List<ResultColumn> Comparison(Study study)
    {
        List<ResultColumn> cases =
        [
            .. study.Cases.Labels is null ? [] : new[] { ResultColumn.Label },
            .. study.Cases.NamingInputs.Select(ResultColumn.Of),
        ];
        return study switch
        {
            { Sample.IsFair: true, Points: > 1 and <= MostComparedPoints } =>
            [
                .. cases,
                .. study.Axes.Select(axis => ResultColumn.Of(axis.Input)),
            ],
            { Sample: null, Axes.Count: > 0, Cases: { Labels: not null, Count: > 1 and <= MostComparedPoints } } =>
                cases,
            _ => [],
        };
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
        T? UnlessRefused<T>(Func<T?> attempt)
        {
            try
            {
                return attempt();
            }
            catch (CannotAnalyseException refused)
            {
                refusal = refused.Message;
                return default;
            }
        }

        using var sensitivity = UnlessRefused(() => new SensitivitySink(study, [], []));
        var rows =
            study.Scenarios <= (study.Sample is null ? MostRows : MostSampledRows) ? new RowList(study.Columns) : null;
        var profiles = study
            .Outputs.Where(output => illustrated && (output == study.Headline || output.Kind == ValueKind.Word))
            .Select(output => new ProfileSink(study, ResultColumn.Of(output)))
            .ToList();
        var discovery =
            illustrated && DiscoverySink.Suits(study) && DiscoverySink.UsualFailure(study) is { } failure
                ? new DiscoverySink(study, [failure])
                : null;

        IRowSink?[] sinks = [sensitivity, rows, discovery, .. profiles];
        var summary = await Summariser.SummariseAsync(
            source,
            [],
            Comparison(study),
            cancellation,
            [.. sinks.OfType<IRowSink>()],
            inBackground
        );
        var drivers = UnlessRefused(() => sensitivity?.Finish());
        return new(
            summary,
            drivers,
            refusal,
            profiles.ConvertAll(profile => profile.Finish()),
            discovery?.Finish(),
            rows?.Rows
        );
    }
}
