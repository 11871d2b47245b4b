using VaxPlan.Analysis.Findings;

namespace VaxPlan.Analysis.Discovery;

/// <summary>
/// Finds the boxes of inputs in which a condition holds. Failures are sampled apart, so rare ones are all kept.
/// </summary>
internal sealed class DiscoverySink : IRowSink
{
    // A longer table of cases is a sample of some population, and a box can fit it by luck.
    private const int MostCasesOfAnExactGrid = 40;

    // Enough to place a limit to a fraction of a percent, and few enough to peel in about a second.
    private const int RowsOfEachKind = 30_000;

    private readonly Study study;
    private readonly IReadOnlyList<Condition> conditions;
    private readonly List<ResultColumn> inputs;
    private readonly HashedSample failing = new(RowsOfEachKind);
    private readonly HashedSample passing = new(RowsOfEachKind);
    private long scenarios;

    /// <summary>A failure is a scenario in which all the conditions hold.</summary>
    public DiscoverySink(Study study, IReadOnlyList<Condition> conditions)
    {
        if (conditions.Count == 0)
        {
            throw new InputException("condition", DiscoveryFindings.NoCondition(study));
        }

        if (!Suits(study))
        {
            throw new CannotAnalyseException(DiscoveryFindings.Unsuited(study));
        }

        this.study = study;
        this.conditions = conditions;
        inputs = [.. study.Columns.Where(column => column.Input is not null)];
    }

    public IEnumerable<ResultColumn> Needs =>
        [ResultColumn.Scenario, .. inputs, .. conditions.Select(condition => condition.Column)];

    public static bool Suits(Study study) =>
        study.Model.Inputs.Any(study.Varies) && study.Sample is not { IsFair: false };

    /// <summary>What most planners would call a failure of this study, if its outputs include one.</summary>
    public static Condition? UsualFailure(Study study)
    {
        // A yes or no, such as whether a target is met, says it better than a threshold of ours.
        var candidates = study.Outputs.Where(output => output.Failure is not null).ToList();
        var chosen = candidates.Find(output => output.Kind == ValueKind.Boolean) ?? candidates.FirstOrDefault();
        return chosen is null ? null : Condition.Parse(study, chosen.Name + chosen.Failure, "condition");
    }

    public void Add(ResultBatch batch)
    {
        scenarios += batch.Count;
        var numbers = batch.Numbers(ResultColumn.Scenario);
        var tests = conditions.Select(condition => condition.On(batch)).ToArray();
        var needValues = conditions.Where(condition => !condition.TestsEmptiness);
        var empties = needValues.Select(condition => Condition.IsEmpty(condition.Column).On(batch)).ToArray();
        var columns = inputs.Select(batch.Values).ToArray();
        Func<int, double[]> read = row => Array.ConvertAll(columns, column => column[row]);
        for (var row = 0; row < batch.Count; row++)
        {
            if (Holding(empties, row) == 0)
            {
                var kind = Holding(tests, row) == tests.Length ? failing : passing;
                kind.Offer((long)numbers[row], row, read);
            }
        }
    }

    public DiscoveryReport Finish()
    {
        var counted = failing.Seen + passing.Seen;
        var used = failing.Count + passing.Count;
        var subsampled = used < counted;
        var rowsPerDraw = RowsPerDraw();

        // A sample of an exact grid's rows is no longer exact.
        var covering = Cover(subsampled ? Math.Max(1, rowsPerDraw) : rowsPerDraw);
        var report = new DiscoveryReport(
            string.Join(" and ", conditions),
            scenarios,
            Invalid: scenarios - counted,
            Matches: failing.Seen,
            subsampled,
            used,
            covering?.Boxes ?? [],
            covering?.TradeOff ?? [],
            Findings: []
        );
        return report with
        {
            Findings = [.. new DiscoveryFindings(study, conditions, report, rowsPerDraw).Sentences()],
        };
    }

    private static int Holding(Func<int, bool>[] tests, int row)
    {
        var holding = 0;
        foreach (var test in tests)
        {
            holding += test(row) ? 1 : 0;
        }

        return holding;
    }

    // How many rows count as one independent draw. A grid is exact, so it leaves nothing to chance.
    private double RowsPerDraw()
    {
        if (study.Sample is not { } sample)
        {
            return study.Cases.Count > MostCasesOfAnExactGrid ? 1 : 0;
        }

        // The runs of a Saltelli or Morris block differ in one input at a time, and are worth about two draws.
        var ofBlocks = sample.BlockSize / 2.0;
        return Math.Max(ofBlocks, RepeatedDraws.RowsPerDraw(sample, mostRuns: 2 * RowsOfEachKind));
    }

    private Covering? Cover(double rowsPerDraw)
    {
        if (failing.Seen == 0 || passing.Seen == 0)
        {
            return null;
        }

        // An input that only some cases give cannot bound the others.
        var rows = failing.Rows.Concat(passing.Rows).ToList();
        var dimensions = inputs
            .Select((column, i) => new Dimension(column, [.. rows.Select(row => row[i])]))
            .Where(dimension => !dimension.Values.Contains(double.NaN))
            .ToList();
        bool[] fails = [.. rows.Select((_, i) => i < failing.Count)];
        return new(new Evidence(dimensions, fails, failing.Weight, passing.Weight, rowsPerDraw));
    }
}
