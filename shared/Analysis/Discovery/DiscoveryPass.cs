using VaxPlan.Analysis.Estimation;
using VaxPlan.Analysis.Findings;

namespace VaxPlan.Analysis.Discovery;

/// <summary>
/// Finds the boxes of inputs in which a condition holds. Failures are sampled apart, so rare ones are all kept.
/// </summary>
internal sealed class DiscoveryPass : Pass
{
    // A longer table of cases is a sample of some population, and a box can fit it by luck.
    private const int MostCasesOfAnExactGrid = 40;

    // Enough to place a limit to a fraction of a percent, and few enough to peel in about a second.
    private const int RowsOfEachKind = 30_000;

    private readonly IReadOnlyList<Condition> conditions;
    private readonly SharedThreshold failingBar = new();
    private readonly SharedThreshold passingBar = new();

    /// <summary>A failure is a scenario in which all the conditions hold.</summary>
    public DiscoveryPass(Study study, IReadOnlyList<Condition> conditions, IReadOnlyList<Condition> where)
        : base(study, where) => this.conditions = conditions;

    public override IEnumerable<ResultColumn> Needs => conditions.Select(condition => condition.Column);

    /// <summary>Refuses a study or a failure that allows no discovery.</summary>
    public static void Check(Study study, IReadOnlyList<Condition> conditions)
    {
        if (conditions.Count == 0)
        {
            throw new InputException("condition", DiscoveryFindings.NoCondition(study));
        }

        if (!Suits(study))
        {
            throw new CannotAnalyseException(DiscoveryFindings.Unsuited(study));
        }
    }

    public static bool Suits(Study study) =>
        study.Model.Inputs.Any(study.Varies) && study.Sample is not { IsFair: false };

    /// <summary>What most planners would call a failure of this study, if its outputs include one.</summary>
    public static Condition? UsualFailure(Study study)
    {
        // A yes or no, such as whether a target is met, says it better than a threshold of ours.
        var candidates = study.Outputs.Where(output => output.Failure is not null).ToList();
        var chosen = candidates.Find(output => output.Kind == ValueKind.Boolean) ?? candidates.FirstOrDefault();
        if (chosen is null)
        {
            return null;
        }

        var usual = Condition.Parse(study, chosen.Name + chosen.Failure, "condition");
        return chosen.Acceptable is { } bar && study.Has(bar) && !study.Varies(bar)
            ? usual with
            {
                Number = study.ConstantOf(bar),
            }
            : usual;
    }

    public override IState Start() =>
        new DiscoveryState(conditions, new(RowsOfEachKind, failingBar), new(RowsOfEachKind, passingBar));

    public override DiscoveryReport Report(IState all, IOrderedScan? scan)
    {
        var state = (DiscoveryState)all;
        var counted = state.Failing.Seen + state.Passing.Seen;
        var used = state.Failing.Scenarios.Count + state.Passing.Scenarios.Count;
        var subsampled = used < counted;
        var rowsPerDraw = RowsPerDraw();

        // A sample of an exact grid's rows is no longer exact.
        var covering = Cover(state.Failing, state.Passing, subsampled ? Math.Max(1, rowsPerDraw) : rowsPerDraw);
        var report = new DiscoveryReport(
            string.Join(" and ", conditions),
            state.Scenarios,
            Invalid: state.Scenarios - counted,
            Matches: state.Failing.Seen,
            subsampled,
            used,
            covering?.Boxes ?? [],
            covering?.TradeOff ?? [],
            Findings: []
        );
        return report with
        {
            Findings = [.. new DiscoveryFindings(Study, conditions, report, rowsPerDraw).Sentences()],
        };
    }

    // How many rows count as one independent draw. A grid is exact, so it leaves nothing to chance.
    private double RowsPerDraw()
    {
        if (Study.Sample is not { } sample)
        {
            return Study.Cases.Count > MostCasesOfAnExactGrid ? 1 : 0;
        }

        // The runs of a Saltelli or Morris block differ in one input at a time, and are worth about two draws.
        var ofBlocks = sample.BlockSize / 2.0;
        return Math.Max(ofBlocks, RepeatedDraws.RowsPerDraw(sample, mostRuns: 2 * RowsOfEachKind));
    }

    private Covering? Cover(HashedSample failing, HashedSample passing, double rowsPerDraw)
    {
        if (failing.Seen == 0 || passing.Seen == 0)
        {
            return null;
        }

        // An input that only some cases give cannot bound the others.
        long[] rows = [.. failing.Scenarios, .. passing.Scenarios];
        var dimensions = Study
            .Columns.Where(column => column.Input is not null)
            .Select(column => new Dimension(column, Array.ConvertAll(rows, Study.ValuesOf(column.Input!).Invoke)))
            .Where(dimension => !dimension.Values.Contains(double.NaN))
            .ToList();
        bool[] fails = [.. rows.Select((_, i) => i < failing.Scenarios.Count)];
        return new(new LabelledRows(dimensions, fails, failing.Weight, passing.Weight, rowsPerDraw), Study.Vocabulary);
    }
}
