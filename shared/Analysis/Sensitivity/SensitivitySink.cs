using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>Chooses the method that the study's design supports, and applies it to each grid point in turn.</summary>
internal sealed class SensitivitySink : IRowSink, IDisposable
{
    public const int MostPoints = 1000;

    private readonly Study study;
    private readonly List<Output> outputs;
    private readonly string method;
    private readonly Func<IEstimator> start;
    private readonly List<OutputSensitivity> results = [];
    private readonly List<string> notes = [];
    private IEstimator? estimator;
    private long point;
    private long scenarios;
    private long invalid;

    /// <param name="study">Its rows must all be there.</param>
    /// <param name="wanted">The outputs to explain; none means all that are numbers or booleans.</param>
    /// <param name="where">The conditions that the rows will be read with.</param>
    /// <exception cref="CannotAnalyseException">The design, or the conditions, allow no honest answer.</exception>
    public SensitivitySink(Study study, IReadOnlyList<ResultColumn> wanted, IReadOnlyList<Condition> where)
    {
        this.study = study;
        outputs =
            wanted.Count == 0
                ? [.. study.Outputs.Where(output => output.Kind != ValueKind.Word)]
                :
                [
                    .. wanted.Select(column =>
                        column is { Output: { } output, IsText: false }
                            ? output
                            : throw new InputException(
                                "output",
                                $"names {column.Name}, which is not a numeric output. Use one such as {study.Headline.Name}."
                            )
                    ),
                ];
        var factors = GridShape.Factors(study, where);
        var points = factors.Aggregate(1L, (product, factor) => product * factor.Levels);
        (method, start) = study.Sample switch
        {
            null => ("grid", () => new GridEstimator([.. factors.Where(factor => factor.Levels > 1)], outputs)),
            { Plan.Design: Design.Saltelli } sample => ("sobol", () =>
                new BlockEstimator(sample, outputs, output => new SobolMethod(sample, output))
            ),
            { Plan.Design: Design.Morris } sample => ("morris", () =>
                new BlockEstimator(sample, outputs, output => new MorrisMethod(sample, output))
            ),
            { Plan.Design: Design.OneAtATime } sample => ("one_at_a_time", () =>
                new BlockEstimator(sample, outputs, output => new TornadoMethod(sample, output))
            ),
            var sample => ("given_data", (Func<IEstimator>)(() => new GivenDataEstimator(sample, outputs))),
        };

        var cutting = where.FirstOrDefault(condition => !GridShape.SelectsLevels(study, condition));
        var refusal =
            outputs.Count == 0 ? "This study has no numeric output to explain."
            : cutting is not null && method != "given_data"
                ? $"The {method} method needs its design whole, and the condition {Wording.Printable(cutting.ToString())} would cut holes in it. Filter only on labels and on inputs that are listed, in ranges or in cases."
            : points == 0 ? "No scenario matches the conditions."
            : study.Sample is null && points == 1
                ? "No input varies among these scenarios, so nothing drives the answer. Give some inputs lists, ranges or distributions."
            : study.Sample is not null && points > MostPoints
                ? $"There would be an analysis for each of {points:N0} grid points, and the most is {MostPoints:N0}. Choose some with where, or give the listed inputs distributions."
            : null;
        if (refusal is not null)
        {
            throw new CannotAnalyseException(refusal);
        }

        notes.AddRange(
            study.Sample?.Plan.Notes
                ??
                [
                    "Shares are exact for this grid, with every value of an input equally likely. They depend on the values that were listed.",
                ]
        );
        if (cutting is not null)
        {
            notes.Add(
                "The conditions can make the inputs depend on each other, so an input may take credit for another's effect."
            );
        }
    }

    public IEnumerable<ResultColumn> Needs =>
        [
            ResultColumn.Scenario,
            ResultColumn.Problem,
            .. outputs.Select(ResultColumn.Of),
            .. method == "given_data" ? study.Sample!.Inputs.Select(uncertain => ResultColumn.Of(uncertain.Input)) : [],
        ];

    public void Add(ResultBatch batch)
    {
        (scenarios, invalid) = (scenarios + batch.Count, invalid + batch.CountProblems(0, batch.Count));
        var numbers = batch.Numbers(ResultColumn.Scenario);
        var perAnalysis = study.Sample is null ? study.Scenarios : study.RunsPerPoint;
        for (int from = 0, to; from < batch.Count; from = to)
        {
            var current = (long)numbers[from] / perAnalysis;
            if (current != point)
            {
                FinishPoint();
            }

            point = current;
            to = ~Array.BinarySearch(numbers, from, batch.Count - from, ((current + 1) * perAnalysis) - 0.5);
            (estimator ??= start()).Add(batch, from, to - from);
        }
    }

    /// <exception cref="CannotAnalyseException">No output could be analysed at any point.</exception>
    public SensitivityReport Finish()
    {
        FinishPoint();
        return results.TrueForAll(result => result.Refused is not null)
            ? throw new CannotAnalyseException(
                (results.Find(result => result.Output == study.Headline.Name) ?? results.FirstOrDefault())?.Refused
                    ?? "No scenario matches the conditions."
            )
            : new(method, scenarios, invalid, results, notes);
    }

    public void Dispose() => estimator?.Dispose();

    private void FinishPoint()
    {
        var at = study.Sample is null ? [] : GridShape.Describe(study, point);
        foreach (var (output, estimate) in outputs.Zip(estimator?.Finish() ?? []))
        {
            results.Add(
                new(
                    output.Name,
                    at,
                    estimate.Constant,
                    estimate.Effects,
                    [.. SensitivityFindings.Of(output, estimate, study.Sample?.Plan)],
                    estimate.Refused
                )
            );
        }

        estimator?.Dispose();
        estimator = null;
    }
}
