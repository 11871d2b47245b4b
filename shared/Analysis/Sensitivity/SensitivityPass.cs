using VaxPlan.Analysis.Estimation;
using VaxPlan.Analysis.Findings;
using VaxPlan.Analysis.Sensitivity.GivenData;
using VaxPlan.Analysis.Sensitivity.Grids;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>Chooses the method that the study's design supports, and applies it to each grid point.</summary>
internal sealed class SensitivityPass : Pass
{
    // A grid that keeps no rows is computed a second time for its exact shares, by one worker, if it is within both.
    private const long MostScenariosSwept = 100_000_000;
    private const double MostSecondsSwept = 30;

    private const string GivenData = "given_data";

    private readonly List<GridFactor> factors;
    private readonly string method;

    // The first condition that drops rows from within the design.
    private readonly Condition? cutting;
    private readonly Lazy<GridPicks>? picks;

    // Grid points come in order, and those of one case share their ranks. So do all, if the cases share their sample.
    private GivenDataSample? givenData;

    /// <param name="study">Its rows must all be there.</param>
    /// <param name="wanted">The outputs to explain; none means all that are numbers or booleans.</param>
    /// <param name="where">The conditions that the rows will be read with.</param>
    /// <param name="mostHeld">How many values of a grid its states may hold.</param>
    /// <param name="canScan">Whether a larger grid may be read again in order.</param>
    /// <exception cref="CannotAnalyseException">The design, or the conditions, allow no honest answer.</exception>
    public SensitivityPass(
        Study study,
        IReadOnlyList<ResultColumn> wanted,
        IReadOnlyList<Condition> where,
        long mostHeld = InMemoryGrid.MostValues,
        bool canScan = true
    )
        : base(study, where)
    {
        var columns = wanted.Count > 0 ? wanted : study.Columns.Where(CanExplain);
        Outputs = [.. columns.Select(NumericOutput)];
        factors = GridShape.Factors(study, where);
        cutting = where.FirstOrDefault(condition => !GridShape.SelectsLevels(study, condition));
        method = MethodFor(study.Sample);
        if (FindObstacle() is { } obstacle)
        {
            throw new CannotAnalyseException(obstacle);
        }

        givenData = method == GivenData ? new(study.SampleOf(0)) : null;
        Bases = Outputs.ConvertAll(output => BasisReader.For(study, output));

        var values = GridShape.Points(factors) * StudyOutputs;
        if (study.Sample is null && values > mostHeld)
        {
            var seconds = study.Scenarios * study.SecondsPerScenario;
            var isQuick = study.Scenarios <= MostScenariosSwept && seconds <= MostSecondsSwept;
            NeedsOrderedScan = canScan && (study.KeepsRows || isQuick);
            picks = NeedsOrderedScan ? null : new(() => new(factors));
        }
    }

    public List<Output> Outputs { get; }

    public List<BasisReader?> Bases { get; }

    public override bool NeedsOrderedScan { get; }

    /// <summary>How many scenarios in a row are analysed together.</summary>
    public long PointSize => Study.Sample is null ? Study.Scenarios : Study.RunsPerPoint;

    public override IEnumerable<ResultColumn> Needs =>
        [ResultColumn.Problem, .. Outputs.Select(ResultColumn.Of), .. Bases.SelectMany(basis => basis?.Needs ?? [])];

    // All count, so that an output's shares are the same to the bit whichever others are asked for.
    private int StudyOutputs => Study.Columns.Count(CanExplain);

    private List<GridFactor> Varying => factors.FindAll(factor => factor.Levels > 1);

    public static bool CanExplain(ResultColumn column) => column is { Output: not null, IsText: false };

    /// <summary>A report with only some of its outputs, as if only they had been asked for.</summary>
    /// <exception cref="CannotAnalyseException">None of them could be analysed at any point.</exception>
    public static SensitivityReport Narrow(Study study, SensitivityReport all, IReadOnlyList<ResultColumn> wanted)
    {
        var points = all.Results.Chunk(study.Columns.Count(CanExplain));
        IEnumerable<OutputSensitivity> Chosen(OutputSensitivity[] atPoint) =>
            wanted.Select(column => atPoint.Single(result => result.Output == column.Name));
        return wanted.Count == 0 ? all : Checked(study, all with { Results = [.. points.SelectMany(Chosen)] });
    }

    public override IState Start() => new SensitivityState(this);

    public override void Prepare()
    {
        if (cutting is null)
        {
            givenData?.RankAhead();
        }
    }

    // An ordered scan may hold about as many sums as a smaller grid does values. The rest wait on disk.
    public override IOrderedScan? StartOrderedScan() =>
        NeedsOrderedScan ? new GridEstimator(Varying, Outputs, pageSize: InMemoryGrid.MostValues / StudyOutputs) : null;

    /// <summary>Null where the ordered scan does the work.</summary>
    public IEstimator? StartEstimator(long point)
    {
        if (Study.Sample is null)
        {
            if (picks is not null)
            {
                return new SampledGrid(picks.Value, Outputs);
            }

            return NeedsOrderedScan ? null : new InMemoryGrid(Varying, Outputs);
        }

        var sample = Study.SampleOf(Study.CaseIn(point * PointSize));
        List<string> names = [.. sample.Inputs.Select(uncertain => uncertain.Input.Name)];
        return sample.Plan.Design switch
        {
            Design.Saltelli => new BlockEstimator(sample, Outputs, output => new SobolMethod(names, output))
            {
                Slots = [0, .. names.Select((_, input) => 1 + sample.ColumnOf(input)), sample.BlockSize - 1],
            },
            Design.Morris => new BlockEstimator(sample, Outputs, output => new MorrisMethod(sample, output)),
            Design.OneAtATime => new BlockEstimator(sample, Outputs, output => new TornadoMethod(sample, output)),
            _ => new GivenDataEstimator(GivenDataOf(sample), Outputs, isCut: cutting is not null),
        };
    }

    /// <summary>Words the estimates of one grid point.</summary>
    public List<OutputSensitivity> Describe(long point, IReadOnlyList<Estimate> estimates, BasisTally[] basesSeen)
    {
        var at = Study.Sample is null ? [] : GridShape.Describe(Study, point);
        List<OutputSensitivity> results = [];
        foreach (var (i, estimate) in estimates.Index())
        {
            var output = Outputs[i];
            var refused = estimate.Refusal is { } refusal ? SensitivityReasons.Of(refusal, Study, output) : null;
            var findings = new SensitivityFindings(Study, output, estimate)
            {
                IsCut = cutting is not null,
                MixesBases = basesSeen[i].IsMixed,
            };
            results.Add(new(output.Name, at, estimate.Constant, estimate.Effects, findings.Sentences(), refused));
        }

        return results;
    }

    /// <exception cref="CannotAnalyseException">No output could be analysed at any point.</exception>
    public override SensitivityReport Report(IState all, IOrderedScan? scan)
    {
        var state = (SensitivityState)all;
        var results = state.Finish((GridEstimator?)scan);
        var notes = picks is null
            ? SensitivityReasons.Notes(Study, isCut: cutting is not null)
            : [SensitivityReasons.SampledGrid(picks.Value.Scenarios.Length)];
        return Checked(Study, new(method, state.Scenarios, state.Invalid, results, notes));
    }

    private static SensitivityReport Checked(Study study, SensitivityReport report)
    {
        var results = report.Results;
        if (results.TrueForAll(result => result.Refused is not null))
        {
            var leading = results.Find(result => result.Output == study.Headline.Name) ?? results.FirstOrDefault();
            throw new CannotAnalyseException(leading?.Refused ?? SensitivityReasons.NoMatch);
        }

        return report;
    }

    private static string MethodFor(Sample? sample) =>
        sample?.Plan.Design switch
        {
            null => "grid",
            Design.Saltelli => "sobol",
            Design.Morris => "morris",
            Design.OneAtATime => "one_at_a_time",
            _ => GivenData,
        };

    private GivenDataSample GivenDataOf(Sample sample)
    {
        var known = givenData!;
        return known.Sample == sample ? known : givenData = new(sample);
    }

    private Output NumericOutput(ResultColumn column) =>
        CanExplain(column)
            ? column.Output!
            : throw new InputException("output", SensitivityReasons.NotANumericOutput(Study, column));

    private string? FindObstacle()
    {
        if (Outputs.Count == 0)
        {
            return SensitivityReasons.NoNumericOutput(Study);
        }

        if (cutting is not null && method != GivenData)
        {
            return SensitivityReasons.DesignCut(method, cutting);
        }

        var points = GridShape.Points(factors);
        return points switch
        {
            0 => SensitivityReasons.NoMatch,
            1 when Study.Sample is null => SensitivityReasons.NothingVaries,
            > Study.MostPointsRanked when Study.Sample is not null => SensitivityReasons.TooManyPoints(points),
            _ => null,
        };
    }
}
