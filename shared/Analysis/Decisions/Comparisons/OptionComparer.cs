using VaxPlan.Analysis.Findings;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <summary>Runs listed options on the same draws, and compares them draw by draw.</summary>
internal sealed class OptionComparer : Decision<ComparisonReport>
{
    // Numbers that one comparison may hold: 64 MB.
    private const int MostValues = 8 << 20;

    private readonly Study study;
    private readonly Criteria criteria;
    private readonly OptionSets sets;
    private readonly StudyDraws draws;
    private readonly OptionRunner runner;
    private readonly ModelAccount? account;

    private OptionComparer(Study study, Grid grid, Criteria criteria, OptionSets sets, KeptRows? kept)
    {
        this.study = study;
        this.criteria = criteria;
        this.sets = sets;
        var leading = study.Model.Comparison is { } own && sets.ComparesOnly(own.Compared) ? own : null;
        var outputs = leading is null ? criteria.Outputs : [.. criteria.Outputs.Union(ModelAccount.Needs(leading))];
        draws = new(study, Math.Min(StudyDraws.Most, MostValues / sets.Largest / outputs.Count));
        runner = new(study, draws, outputs, kept);
        account = leading is null ? null : new(leading, draws, runner);
        var required = string.Join('\0', criteria.Requirements);
        Key = $"comparison\0{sets.Key}\0{criteria.Direction} {criteria.Output.Name}\0{required}\0where\0{grid.Key}";
    }

    public override string Key { get; }

    public override int Items => sets.Count;

    public override double SecondsPerItem => study.SecondsPerScenario * sets.Largest * draws.Count;

    /// <exception cref="InputException">An argument is wrong for this study.</exception>
    /// <exception cref="CannotAnalyseException">
    /// The conditions do not suit, or the options are too few or many.
    /// </exception>
    public static OptionComparer For(
        Study study,
        ComparisonRequest request,
        IEnumerable<string>? where = null,
        KeptRows? kept = null
    )
    {
        var grid = new Grid(study, where ?? []);
        var sets = new OptionSets(study, grid, request.Compare);
        return new(study, grid, Criteria.Parse(study, request), sets, kept);
    }

    /// <summary>The comparison that a study gets unasked. Null unless its model has one and it lists options.</summary>
    public static OptionComparer? Leading(Study study, IEnumerable<string>? where = null, KeptRows? kept = null)
    {
        if (ComparisonRequest.Leading(study) is not { } request)
        {
            return null;
        }

        try
        {
            return For(study, request, where, kept);
        }
        catch (CannotAnalyseException)
        {
            // Nobody asked, so this must not hold back the study's other answers.
            return null;
        }
    }

    /// <summary>Why a study that lists the options that its model leads with gets no comparison. Else null.</summary>
    public static string? WhyNoneLeads(Study study, IEnumerable<string>? where = null)
    {
        if (ComparisonRequest.Leading(study) is not { } request)
        {
            return null;
        }

        try
        {
            _ = For(study, request, where);
            return null;
        }
        catch (CannotAnalyseException refused)
        {
            return $"No {Titles.Bare(study.Model.Comparison!.Compared.Title)} is named as the best. {refused.Message}";
        }
    }

    protected override ComparisonReport RunItem(int item, int threads, CancellationToken cancellation)
    {
        var options = sets.Options(item);
        var runs = SideBySide.Map(options.Count, threads, option => runner.Run(options[option].Point, cancellation));
        var contest = new Contest(criteria, draws.Uncertain, [.. runs.Select(ToJudge)]);
        var results = options.Select((option, i) => contest.ResultOf(i, option.Name)).ToList();
        var inputs = draws.Sample?.Inputs.Select(uncertain => uncertain.Input).ToList() ?? [];
        var comparison = new Comparison(
            sets.At(item),
            contest.Best is { } best ? options[best].Name : null,
            contest.PerfectInformation,
            results,
            contest.Best is null ? [] : inputs.ConvertAll(input => contest.InformationOn(input, inputs.Count == 1))
        )
        {
            TooCloseToCall = contest.IsTooClose || account?.IsWithinNoise(criteria, contest, runs) == true,
            Draws = draws.Count,
            Invalid = draws.Count - contest.Shared.Count,
        };
        var ownWords = account?.Sentences(contest, options, runs, cancellation) ?? [];
        var findings = new ComparisonFindings(study, criteria, draws, contest, comparison).All(ownWords);
        return Report([comparison with { Findings = [.. WarningsOn(options, contest), .. findings] }]);
    }

    protected override ComparisonReport Join(IReadOnlyList<ComparisonReport> parts) =>
        Report([.. parts.SelectMany(part => part.Results)]);

    private ComparisonReport Report(List<Comparison> results) =>
        new(
            results,
            criteria.Output.Name,
            criteria.Direction,
            criteria.Requirements.ConvertAll(each => each.ToString())
        );

    private IEnumerable<string> WarningsOn(List<Option> options, Contest contest)
    {
        if (contest.Best is not { } best)
        {
            return [];
        }

        var points = options.Select(option => option.Point);
        return WaitingFindings.Of(study, options[best].Name, options[best].Point, points, criteria.Outputs);
    }

    // A contest changes its columns, and the model's account needs them as they were.
    private OptionRun ToJudge(OptionRun run) =>
        account is null
            ? run
            : run with
            {
                Values = [.. run.Values.Take(criteria.Outputs.Count).Select(column => column.ToArray())],
            };
}
