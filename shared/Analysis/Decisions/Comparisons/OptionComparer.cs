using VaxPlan.Analysis.Findings;
using VaxPlan.Models.Planning;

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

    private OptionComparer(Study study, Grid grid, Criteria criteria, OptionSets sets)
    {
        this.study = study;
        this.criteria = criteria;
        this.sets = sets;
        draws = new(study, Math.Min(StudyDraws.Most, MostValues / sets.Largest / criteria.Outputs.Count));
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
    public static OptionComparer For(Study study, ComparisonRequest request, IEnumerable<string>? where = null)
    {
        var grid = new Grid(study, where ?? []);
        var sets = new OptionSets(study, grid, request.Compare);
        return new(study, grid, Criteria.Parse(study, request), sets);
    }

    protected override ComparisonReport RunItem(int item, int threads, CancellationToken cancellation)
    {
        var options = sets.Options(item);
        var runs = SideBySide.Map(options.Count, threads, option => Run(options[option], cancellation));
        var contest = new Contest(criteria, draws.Uncertain, runs);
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
            TooCloseToCall = contest.IsTooClose,
            Draws = draws.Count,
            Invalid = draws.Count - contest.Shared.Count,
        };
        var findings = new ComparisonFindings(study, criteria, draws, contest, comparison).All();
        return Report([comparison with { Findings = [.. findings] }]);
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

    private OptionRun Run(Option option, CancellationToken cancellation)
    {
        string? firstProblem = null;
        var evaluator = new DrawEvaluator(study.Model, criteria.Outputs, cancellation);
        var values = evaluator.Evaluate(option.Point.Complete(draws.Uncertain), (_, problem) =>
            firstProblem ??= problem
        );
        return new(values, firstProblem);
    }
}
