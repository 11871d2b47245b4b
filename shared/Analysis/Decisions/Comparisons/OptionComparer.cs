using VaxPlan.Analysis.Findings;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>
/// Runs listed options on the same draws, and compares them draw by draw. A piece holds outputs and not their sums,
/// since which draws count, and which option is the best in each, depend on all the options.
/// </summary>
internal sealed class OptionComparer : SplitDecision<Slice, ComparisonReport>
{
    // Numbers that one comparison may hold: 64 MB.
    private const int MostValues = 8 << 20;

    // Numbers that the slices of all the places may hold until they are joined: 128 MB.
    private const int MostStoredValues = 16 << 20;

    // Long enough to hide the making of an evaluator, short enough that a poor estimate does no harm.
    private const double SliceSeconds = 0.2;

    // Judging goes through every option's score in a draw a few times, and twice more for each uncertain input.
    private const double SecondsToJudgeScore = 5e-8;
    private const double SecondsToBinScore = 1e-8;
    private const double SecondsToNameOption = 2e-5;

    // Each survey is a regression at each place, which workers cannot share.
    private const int MostWithSurveys = 100;

    private readonly Study study;
    private readonly Criteria criteria;
    private readonly OptionSets sets;
    private readonly StudyDraws draws;
    private readonly List<Output> outputs;
    private readonly double secondsPerOption;
    private readonly double secondsOfUnlisted;
    private readonly double secondsOfSlowestPoint;
    private readonly OptionRunner runner;
    private readonly ModelExplanation? explanation;

    private OptionComparer(
        Study study,
        Grid grid,
        Criteria criteria,
        OptionSets sets,
        KeptRows? kept,
        double sliceSeconds
    )
    {
        this.study = study;
        this.criteria = criteria;
        this.sets = sets;
        var leading = study.Model.Comparison is { } own && sets.ComparesOnly(own.Compared) ? own : null;
        outputs = leading is null ? criteria.Outputs : [.. criteria.Outputs.Union(ModelExplanation.Needs(leading))];
        draws = new(study, Math.Min(StudyDraws.Most, MostValues / sets.Largest / outputs.Count));
        runner = new(study, draws, outputs, kept);
        explanation = leading is null ? null : new(leading, outputs);

        var work = study.WithOutputs(outputs).Work;
        secondsPerOption = SecondsOfOption(work.Mean);
        var mostRuns = sets.Largest + (explanation?.Unlisted(sets.Points(0)).Count() ?? 0);
        var scenarios = (long)mostRuns * draws.Count;
        StoresPieces = scenarios * outputs.Count * sets.Count <= MostStoredValues;

        // Short even at the slowest place. A power of two, so that processors that round differently agree on it.
        secondsOfSlowestPoint = mostRuns * SecondsOfOption(work.Slowest);
        var slices = Math.Ceiling(secondsOfSlowestPoint / sliceSeconds);
        var wanted = BitOperations.RoundUpToPowerOf2((ulong)slices);
        PiecesPerPoint = (int)Math.Min((long)wanted, Math.Min(scenarios, int.MaxValue / sets.Count));
        secondsOfUnlisted = (mostRuns - sets.Largest) * secondsPerOption;

        var required = string.Join('\0', criteria.Requirements);
        Key = $"comparison\0{sets.Key}\0{criteria.Direction} {criteria.Output.Name}\0{required}\0where\0{grid.Key}";
    }

    public override string Key { get; }

    protected override int Points => sets.Count;

    protected override int PiecesPerPoint { get; }

    protected override bool StoresPieces { get; }

    /// <exception cref="InputException">An argument is wrong for this study.</exception>
    /// <exception cref="CannotAnalyseException">
    /// The conditions do not suit, or the options are too few or many.
    /// </exception>
    public static OptionComparer For(
        Study study,
        ComparisonRequest request,
        IEnumerable<string>? where = null,
        KeptRows? kept = null,
        double sliceSeconds = SliceSeconds
    )
    {
        var grid = new Grid(study, where ?? []);
        var sets = new OptionSets(study, grid, request.Compare);
        return new(study, grid, Criteria.Parse(study, request), sets, kept, sliceSeconds);
    }

    public override string? WhyTooLong(Limit secondsOfItem)
    {
        if (StoresPieces || secondsOfSlowestPoint <= secondsOfItem.Value)
        {
            return null;
        }

        var what = $"With more than {MostStoredValues:N0} results to keep, the comparison at each grid point";
        return TooLong(
            what,
            secondsOfSlowestPoint,
            secondsOfItem,
            "Choose fewer grid points with `where`, use fewer `samples`"
        );
    }

    protected override double SecondsOfPoint(int point) => (sets.CountAt(point) * secondsPerOption) + secondsOfUnlisted;

    protected override double SecondsOfPiece(int point, int piece) => SecondsOfPoint(point) / PiecesPerPoint;

    protected override Slice RunPiece(int point, int piece, CancellationToken cancellation)
    {
        var points = PointsToRun(point);
        return runner.Run(points, SlicingOf(points), piece, cancellation);
    }

    protected override ComparisonReport Finish(int point, IReadOnlyList<Slice> pieces, CancellationToken cancellation)
    {
        var options = sets.Options(point);
        var points = PointsToRun(point);
        var runs = SlicingOf(points).Assemble(pieces);
        var cases = sets.CasesAt(point);

        // Among several cases these draws need only count as uncertain, so any with inputs of its own will do.
        var leadingCase = cases.MaxBy(row => study.Cases.Uncertain.Count(input => input.Own[row] is not null));
        var uncertain = draws.OfCase(leadingCase).All(cancellation);
        var paired = new PairedComparison(
            criteria,
            uncertain,
            [.. runs.Take(options.Count).Select(ToJudge)],
            cancellation
        );
        var results = options.Select((option, i) => paired.ResultOf(i, option.Name)).ToList();
        var unknowns = new ComparedUnknowns(study, draws, cases);
        var comparison = new Comparison(
            sets.At(point),
            paired.Best is { } best ? options[best].Name : null,
            paired.PerfectInformation,
            results,
            paired.Best is null ? [] : unknowns.Gains(paired, cancellation)
        )
        {
            TooCloseToCall = paired.IsTooClose || explanation?.IsWithinNoise(criteria, paired, uncertain, runs) == true,
            Draws = draws.Count,
            Invalid = draws.Count - paired.Shared.Count,
        };
        var ownWords = explanation?.Sentences(paired, uncertain, points, runs) ?? [];
        var findings = new ComparisonFindings(study, criteria, draws, paired, comparison).All(ownWords);
        comparison = comparison with { Findings = [.. WarningsOn(options, paired), .. findings, .. unknowns.Notes] };
        return Report([study.Surveys.Count > 0 ? WithSurveys(comparison, unknowns, paired, cancellation) : comparison]);
    }

    protected override ComparisonReport Join(IReadOnlyList<ComparisonReport> points) =>
        Report([.. points.SelectMany(point => point.Results)]);

    private Comparison WithSurveys(
        Comparison comparison,
        ComparedUnknowns unknowns,
        PairedComparison paired,
        CancellationToken cancellation
    )
    {
        var whyNot = comparison switch
        {
            _ when sets.Count > MostWithSurveys => SurveyFindings.TooMany($"more than {MostWithSurveys} comparisons"),
            _ when unknowns.AreTooMany => SurveyFindings.TooMany("so many distributions in the cases"),
            { Best: null } => SurveyFindings.NoPlan,
            _ => null,
        };
        if (whyNot is not null)
        {
            return comparison with { Findings = [.. comparison.Findings, whyNot] };
        }

        var output = criteria.Output;
        var words = new SurveyFindings(study.Vocabulary, output, gain =>
            $"improve {output.MeanTitle} by about {study.Vocabulary.Gap(output, gain, digits: 2)}"
        );
        var surveys = study
            .Surveys.Select(survey => unknowns.ValueOf(survey, output, paired, comparison.Information, cancellation))
            .ToList();
        return comparison with
        {
            Surveys = surveys,
            Findings = [.. comparison.Findings, .. surveys.Select(each => words.Of(each))],
        };
    }

    private double SecondsOfOption(double secondsPerScenario)
    {
        var inputs = (draws.Sample?.Inputs.Count ?? 0) + Math.Min(ComparedUnknowns.MostOwn, sets.OwnInputs.Max());
        var judging = SecondsToJudgeScore + (SecondsToBinScore * inputs);
        return (draws.Count * (secondsPerScenario + judging)) + SecondsToNameOption;
    }

    private List<GridPoint> PointsToRun(int set)
    {
        var options = sets.Points(set);
        return [.. options, .. explanation?.Unlisted(options) ?? []];
    }

    private Slicing SlicingOf(List<GridPoint> points) => new(points.Count, draws.Count, outputs.Count, PiecesPerPoint);

    private ComparisonReport Report(List<Comparison> results) =>
        new(
            results,
            criteria.Output.Name,
            criteria.Direction,
            criteria.Requirements.ConvertAll(each => each.ToString())
        );

    private IEnumerable<string> WarningsOn(List<Option> options, PairedComparison paired)
    {
        if (paired.Best is not { } best)
        {
            return [];
        }

        var points = options.Select(option => option.Point);
        return WaitingFindings.Of(study, options[best].Name, options[best].Point, points, criteria.Outputs);
    }

    // A paired comparison changes its columns, and the model's explanation needs them as they were.
    private OptionRun ToJudge(OptionRun run) =>
        explanation is null
            ? run
            : run with
            {
                Values = [.. run.Values.Take(criteria.Outputs.Count).Select(column => column.ToArray())],
            };
}
