namespace VaxPlan.Analysis.Discovery;

/// <summary>Finds the boxes of inputs in which a condition holds. Failures are sampled apart, so rare ones are all kept.</summary>
internal sealed class DiscoverySink : IRowSink
{
    private const int MostBoxes = 3;
    private const int MostCasesOfAnExactGrid = 40;
    private const int RowsOfEachKind = 30_000;

    private readonly IReadOnlyList<Condition> conditions;
    private readonly List<ResultColumn> inputs;
    private readonly HashedSample failing = new(RowsOfEachKind);
    private readonly HashedSample passing = new(RowsOfEachKind);
    private readonly double rowsPerDraw;
    private long scenarios;

    /// <summary>A failure is a scenario in which all the conditions hold.</summary>
    public DiscoverySink(Study study, IReadOnlyList<Condition> conditions)
    {
        this.conditions =
            conditions.Count > 0
                ? conditions
                : throw new InputException(
                    "condition",
                    $"is missing. Say what counts as a failure, like {UsualFailure(study)?.ToString() ?? Condition.Example(study)}."
                );
        inputs = [.. study.Columns.Where(column => column.Input is not null)];

        // The runs of a Saltelli or Morris block differ in one input at a time. A grid is exact, unless it is a long table of cases.
        rowsPerDraw =
            study.Sample is { } sample ? Math.Max(1, sample.BlockSize / 2.0)
            : study.Cases.Count > MostCasesOfAnExactGrid ? 1
            : 0;
        if (!Suits(study))
        {
            throw new CannotAnalyseException(
                inputs.Count == 0
                    ? "No input varies in this study, so there are no boxes to find. Give some inputs lists, ranges or distributions."
                    : "A one_at_a_time design never moves two inputs together, so it cannot show where a condition holds. Use the sobol design."
            );
        }
    }

    public IEnumerable<ResultColumn> Needs =>
        [ResultColumn.Scenario, .. inputs, .. conditions.Select(condition => condition.Column)];

    public static bool Suits(Study study) =>
        study.Model.Inputs.Any(study.Varies) && study.Sample is not { IsFair: false };

    /// <summary>What most planners would call a failure of this study, if its outputs include one.</summary>
    public static Condition? UsualFailure(Study study) =>
        study.Outputs.Where(output => output.Failure is not null).MaxBy(output => output.Kind == ValueKind.Boolean)
            is { } output
            ? Condition.Parse(study, output.Name + output.Failure, "condition")
            : null;

    public void Add(ResultBatch batch)
    {
        scenarios += batch.Count;
        var numbers = batch.Numbers(ResultColumn.Scenario);
        var tests = conditions.Select(condition => condition.On(batch)).ToArray();
        var empties = conditions
            .Where(condition => !condition.TestsEmptiness)
            .Select(condition => Condition.IsEmpty(condition.Column).On(batch))
            .ToArray();
        Func<int, double[]> read = row =>
            [
                .. inputs.Select(column =>
                    column.IsText ? column.IndexOf(batch.Texts(column)[row]!) : batch.Numbers(column)[row]
                ),
            ];
        for (var row = 0; row < batch.Count; row++)
        {
            if (Holding(empties, row) == 0)
            {
                (Holding(tests, row) == tests.Length ? failing : passing).Offer((long)numbers[row], row, read);
            }
        }
    }

    public DiscoveryReport Finish()
    {
        var (text, counted) = (string.Join(" and ", conditions), failing.Seen + passing.Seen);
        var rows = failing.Rows.Concat(passing.Rows).ToList();
        var report = new DiscoveryReport(
            text,
            scenarios,
            scenarios - counted,
            failing.Seen,
            rows.Count < counted,
            rows.Count,
            [],
            [],
            []
        );
        if (failing.Seen > 0 && passing.Seen > 0)
        {
            // An input that only some cases give cannot bound the others.
            var dimensions = inputs
                .Select((column, i) => new Dimension(column, [.. rows.Select(row => row[i])]))
                .Where(dimension => !dimension.Values.Contains(double.NaN))
                .ToList();
            Cover(
                report,
                dimensions,
                new(
                    dimensions,
                    [.. rows.Select((_, i) => i < failing.Count)],
                    (double)failing.Seen / failing.Count,
                    (double)passing.Seen / passing.Count,
                    report.Subsampled ? Math.Max(1, rowsPerDraw) : rowsPerDraw
                )
            );
        }

        report.Findings.AddRange(Findings(report, Wording.Printable(text, 200)));
        return report;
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

    private IEnumerable<string> Findings(DiscoveryReport report, string condition)
    {
        var counted = report.Scenarios - report.Invalid;
        yield return counted == 0 ? $"No scenario has the values to test {condition} on."
        : report.Matches == 0 ? $"{condition} holds in none of the {Wording.Count(counted, "scenario")}."
        : report.Matches == counted ? $"{condition} holds in every scenario, whatever the inputs."
        : $"{condition} holds in {Readable.Percent((double)report.Matches / counted)} of scenarios ({report.Matches:N0} of {counted:N0}).";
        foreach (var (index, box) in report.Boxes.Index())
        {
            yield return index == 0
                ? $"{Readable.Percent(box.Coverage)} of those are where {box.Description}. There it holds in {Readable.Percent(box.Density)} of scenarios."
                : $"Another {Readable.Percent(box.Coverage)} are where {box.Description}.";
        }

        if (report.Boxes.Count == 0 && report.Matches > 0 && report.Matches < counted)
        {
            yield return $"No box of inputs sets those scenarios apart{(rowsPerDraw > 0 ? " by more than chance would" : "")}.";
        }

        if (report.Matches > 0 && report.Matches < 30 * rowsPerDraw && report.Matches < counted)
        {
            yield return "So few scenarios are too small a sample to draw reliable limits around. Run more.";
        }

        if (report.Subsampled)
        {
            yield return $"The boxes come from a sample of {report.RowsUsed:N0} scenarios, weighted to stand for all.";
        }

        if (report.Invalid > 0)
        {
            yield return $"{Wording.Count(report.Invalid, "scenario")} with a problem or without a value {(report.Invalid == 1 ? "is" : "are")} left out.";
        }
    }

    private void Cover(DiscoveryReport report, List<Dimension> dimensions, Prim prim)
    {
        var rows = Enumerable.Range(0, (int)report.RowsUsed).ToArray();
        var all = prim.Count(rows);
        while (report.Boxes.Count < MostBoxes && prim.Count(rows).Fails > 0.1 * all.Fails)
        {
            var candidates = Candidates(prim.Explore(rows))
                .Select(sides => prim.Paste(sides, rows))
                .Select(sides =>
                {
                    var tally = prim.Count(rows.Where(row => prim.Holds(sides, row)));
                    return (
                        Sides: sides,
                        Tally: tally,
                        Box: BoxWording.Describe(
                            sides,
                            dimensions,
                            (double)tally.Fails / failing.Count,
                            prim.Density(tally),
                            prim.Mass(tally) / prim.Mass(all)
                        )
                    );
                })
                .Where(candidate =>
                    candidate.Box.Limits.Count == 0
                    || prim.StandsOut(candidate.Tally, prim.Count(rows) - candidate.Tally)
                )
                .ToList();
            var best = candidates
                .Where(candidate => candidate.Box.Limits.Count > 0)
                .OrderByDescending(candidate => prim.Balance(candidate.Tally, all))
                .FirstOrDefault();
            if (report.Boxes.Count == 0)
            {
                // Only boxes that no other beats on both counts.
                var boxes = candidates
                    .Select(candidate => candidate.Box)
                    .OrderByDescending(box => box.Coverage)
                    .ThenByDescending(box => box.Density)
                    .ThenBy(box => box.Limits.Count)
                    .ToList();
                report.TradeOff.AddRange(
                    boxes.Where((box, i) => i == 0 || boxes.Take(i).All(wider => wider.Density < box.Density))
                );
            }

            if (
                best.Box is null
                || (
                    report.Boxes.Count > 0
                    && (best.Box.Coverage < 0.05 || best.Box.Density < report.Boxes[0].Density / 2)
                )
            )
            {
                return;
            }

            report.Boxes.Add(best.Box);
            rows = Array.FindAll(rows, row => !prim.Holds(best.Sides, row));
        }

        // A dozen steps spread over the densities that peeling passed through, and the best balanced of all.
        IEnumerable<Side[]> Candidates(List<(Side[] Box, Tally Tally)> path)
        {
            var (first, last) = (prim.Density(path[0].Tally), prim.Density(path[^1].Tally));
            return Enumerable
                .Range(0, 12)
                .Select(step =>
                    path.FirstOrDefault(
                        each => prim.Density(each.Tally) >= first + ((last - first) * step / 11),
                        path[^1]
                    )
                )
                .Append(path.MaxBy(each => prim.Balance(each.Tally, all)))
                .Select(each => each.Box)
                .Distinct();
        }
    }
}
