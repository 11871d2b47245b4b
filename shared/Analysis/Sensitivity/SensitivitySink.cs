using VaxPlan.Analysis.Findings;
using VaxPlan.Analysis.Sensitivity.GivenData;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>Chooses the method that the study's design supports, and applies it to each grid point in turn.</summary>
internal sealed class SensitivitySink : IRowSink, IDisposable
{
    // Nobody reads more analyses than this, and their report is already some megabytes.
    private const int MostPoints = 1000;

    private const string GivenData = "given_data";

    private readonly Study study;
    private readonly List<Output> outputs;
    private readonly List<GridFactor> factors;
    private readonly string method;

    // The first condition that drops rows from within the design.
    private readonly Condition? cutting;
    private readonly GivenDataSample? givenData;
    private readonly List<BasisReader?> bases;
    private readonly BasisTally[] basesSeen;
    private readonly List<OutputSensitivity> results = [];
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
        var columns = wanted.Count > 0 ? wanted : study.Columns.Where(CanExplain);
        outputs = [.. columns.Select(NumericOutput)];
        factors = GridShape.Factors(study, where);
        cutting = where.FirstOrDefault(condition => !GridShape.SelectsLevels(study, condition));
        method = MethodFor(study.Sample);
        if (FindObstacle() is { } obstacle)
        {
            throw new CannotAnalyseException(obstacle);
        }

        givenData = method == GivenData ? new(study.Sample!) : null;
        bases = outputs.ConvertAll(output => BasisReader.For(study, output));
        basesSeen = new BasisTally[outputs.Count];
    }

    public IEnumerable<ResultColumn> Needs =>
        [
            ResultColumn.Scenario,
            ResultColumn.Problem,
            .. outputs.Select(ResultColumn.Of),
            .. bases.SelectMany(basis => basis?.Needs ?? []),
            .. givenData?.Inputs ?? [],
        ];

    public static bool CanExplain(ResultColumn column) => column is { Output: not null, IsText: false };

    public void Add(ResultBatch batch)
    {
        scenarios += batch.Count;
        invalid += batch.CountProblems(0, batch.Count);
        var numbers = batch.Numbers(ResultColumn.Scenario);
        var perAnalysis = study.Sample is null ? study.Scenarios : study.RunsPerPoint;
        var from = 0;
        while (from < batch.Count)
        {
            var current = (long)numbers[from] / perAnalysis;
            if (current != point)
            {
                FinishPoint();
                point = current;
            }

            // No scenario's number ends in a half, so the search gives the place at which the next point starts.
            var boundary = ((current + 1) * perAnalysis) - 0.5;
            var to = ~Array.BinarySearch(numbers, from, batch.Count - from, boundary);
            AddToPoint(batch, from, to - from);
            from = to;
        }
    }

    /// <exception cref="CannotAnalyseException">No output could be analysed at any point.</exception>
    public SensitivityReport Finish()
    {
        FinishPoint();
        if (results.TrueForAll(result => result.Refused is not null))
        {
            var leading = results.Find(result => result.Output == study.Headline.Name) ?? results.FirstOrDefault();
            throw new CannotAnalyseException(leading?.Refused ?? SensitivityReasons.NoMatch);
        }

        return new(method, scenarios, invalid, results, SensitivityReasons.Notes(study, isCut: cutting is not null));
    }

    public void Dispose() => estimator?.Dispose();

    private static string MethodFor(Sample? sample) =>
        sample?.Plan.Design switch
        {
            null => "grid",
            Design.Saltelli => "sobol",
            Design.Morris => "morris",
            Design.OneAtATime => "one_at_a_time",
            _ => GivenData,
        };

    private Output NumericOutput(ResultColumn column) =>
        CanExplain(column)
            ? column.Output!
            : throw new InputException("output", SensitivityReasons.NotANumericOutput(study, column));

    private string? FindObstacle()
    {
        if (outputs.Count == 0)
        {
            return SensitivityReasons.NoNumericOutput(study);
        }

        if (cutting is not null && method != GivenData)
        {
            return SensitivityReasons.DesignCut(method, cutting);
        }

        var points = GridShape.Points(factors);
        return points switch
        {
            0 => SensitivityReasons.NoMatch,
            1 when study.Sample is null => SensitivityReasons.NothingVaries,
            > MostPoints when study.Sample is not null => SensitivityReasons.TooManyPoints(points, MostPoints),
            _ => null,
        };
    }

    private IEstimator StartEstimator()
    {
        if (study.Sample is not { } sample)
        {
            return new GridEstimator(factors.FindAll(factor => factor.Levels > 1), outputs);
        }

        return sample.Plan.Design switch
        {
            Design.Saltelli => new BlockEstimator(sample, outputs, output => new SobolMethod(sample, output)),
            Design.Morris => new BlockEstimator(sample, outputs, output => new MorrisMethod(sample, output)),
            Design.OneAtATime => new BlockEstimator(sample, outputs, output => new TornadoMethod(sample, output)),
            _ => new GivenDataEstimator(givenData!, outputs),
        };
    }

    private void AddToPoint(ResultBatch batch, int from, int count)
    {
        estimator ??= StartEstimator();
        estimator.Add(batch, from, count);
        for (var i = 0; i < bases.Count; i++)
        {
            bases[i]?.AddTo(ref basesSeen[i], batch, from, count);
        }
    }

    private void FinishPoint()
    {
        if (estimator is null)
        {
            return;
        }

        var at = study.Sample is null ? [] : GridShape.Describe(study, point);
        foreach (var (i, estimate) in estimator.Finish().Index())
        {
            var output = outputs[i];
            var refused = estimate.Refusal is { } refusal ? SensitivityReasons.Of(refusal, study, output) : null;
            var findings = new SensitivityFindings(study, output, estimate)
            {
                IsCut = cutting is not null,
                MixesBases = basesSeen[i].IsMixed,
            };
            results.Add(new(output.Name, at, estimate.Constant, estimate.Effects, findings.Sentences(), refused));
        }

        Array.Clear(basesSeen);
        estimator.Dispose();
        estimator = null;
    }
}
