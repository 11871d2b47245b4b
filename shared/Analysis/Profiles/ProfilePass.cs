using VaxPlan.Analysis.Estimation;

namespace VaxPlan.Analysis.Profiles;

/// <summary>Aggregates one output for all its charts at once.</summary>
internal sealed class ProfilePass : Pass
{
    // A row costs more to chart than to compute, and a map has at most 1,600 cells. So a study larger than any that
    // keeps its rows by default is charted from a sample, which still puts some 10,000 rows in each.
    private const long MostRowsChartedWhole = 100_000_000;
    private const long RowsSampled = 1 << 24;

    public ProfilePass(Study study, ResultColumn output, IReadOnlyList<Condition> where)
        : base(study, where)
    {
        if (!CanProfile(output))
        {
            var message = $"names {output.Name}, which is not an output. Use one such as {study.Headline.Name}.";
            throw new InputException("output", message);
        }

        Output = output;
        Basis = BasisReader.For(study, output.Output!);
        Factors = Profiles.Factors.Of(study, where);

        // A filter may leave few rows, and then all are needed.
        OneIn = where.Count == 0 && study.Scenarios > MostRowsChartedWhole ? study.Scenarios / RowsSampled : 1;
    }

    public ResultColumn Output { get; }

    public BasisReader? Basis { get; }

    public List<Factor> Factors { get; }

    /// <summary>One row, picked at random, stands for each run of this many.</summary>
    public long OneIn { get; init; }

    public override IEnumerable<ResultColumn> Needs =>
        [Output, .. Factors.Select(factor => factor.Column), .. Basis?.Needs ?? []];

    public static bool CanProfile(ResultColumn column) => column.Output is not null;

    public override IState Start() => new ProfileState(this);

    public override ProfileReport Report(IState all, IOrderedScan? scan) => ((ProfileState)all).Finish();
}
