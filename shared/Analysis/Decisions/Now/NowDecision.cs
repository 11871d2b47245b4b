using VaxPlan.Models.Calculators;
using VaxPlan.Models.Live;

namespace VaxPlan.Analysis.Decisions.Now;

/// <summary>
/// Plans the period at <c>as_of</c> at each grid point. It knows the distributions, and makes no draws.
/// </summary>
internal sealed class NowDecision : SplitDecision<NowReport, NowReport>
{
    // Ten plans for the most regions, or some 20 MB of JSON.
    private const int MostRows = 50_000;

    private readonly Study study;
    private readonly LivePlanner planner;
    private readonly Grid grid;
    private readonly List<(int Case, Listed[] Values)> places;

    private NowDecision(Study study, LivePlanner planner, Grid grid)
    {
        (this.study, this.planner, this.grid) = (study, planner, grid);
        var most = Math.Min(Grid.MostEntries, MostRows / Math.Max(1, planner.Ledger.Groups.Count));
        var combinations = grid.Combinations(study.Axes, most / grid.Cases.Count) ?? throw TooMany(most);
        places =
            grid.Cases.Count <= most
                ? [.. grid.Cases.SelectMany(row => combinations.Select(values => (row, values)))]
                : throw TooMany(most);
    }

    public override string Key => $"now\0{grid.Key}";

    protected override int Points => places.Count;

    protected override int PiecesPerPoint => 1;

    /// <summary>Null for a study that replans nothing.</summary>
    /// <exception cref="CannotAnalyseException">It has too many grid points, or the conditions keep none.</exception>
    public static NowDecision? For(Study study, IEnumerable<string> where) =>
        study.Model.Live is { } planner ? new(study, planner, new Grid(study, where)) : null;

    /// <summary>What is known at a grid point of a study that replans.</summary>
    public static LiveScenario ScenarioAt(Study study, GridPoint point, CancellationToken cancellation)
    {
        double Quantile(Input input, double probability) =>
            point.UncertaintyOf(input)?.Quantile(probability) ?? point[input];
        var deliveries = study.Model.Binding.ValuesOf(study.Model.Live!.Deliveries);
        return new(Quantile, deliveries) { Label = point.Label, Cancellation = cancellation };
    }

    public override string? WhyTooLong(Limit secondsOfItem) =>
        planner.SecondsPerPlan > secondsOfItem.Value
            ? TooLong("The plan for now", planner.SecondsPerPlan, secondsOfItem, "Take a longer `period`")
            : null;

    protected override double SecondsOfPoint(int point) => planner.SecondsPerPlan;

    protected override double SecondsOfPiece(int point, int piece) => planner.SecondsPerPlan;

    protected override NowReport RunPiece(int point, int piece, CancellationToken cancellation)
    {
        var (row, values) = places[point];
        var at = grid.DescribeCase(row, except: []).Concat(Grid.Describe(values)).ToDictionary();
        try
        {
            var plan = planner.Plan(planner.Ledger, ScenarioAt(study, new(study, row, values), cancellation));
            plan = plan with { Findings = [.. plan.Findings, .. plan.Warnings.Select(Warnings.Of)], Warnings = [] };
            return study.Cases.Exists || study.Axes.Count > 0 ? new(NowResults: [plan with { At = at }]) : new(plan);
        }
        catch (ImpossibleScenarioException impossible)
        {
            var place = at.Count > 0 ? $" for “{study.Vocabulary.Place(at)}”" : "";
            return new(NowRefused: $"There is no plan{place}: {impossible.Message}");
        }
    }

    protected override NowReport Finish(int point, IReadOnlyList<NowReport> pieces, CancellationToken cancellation) =>
        pieces[0];

    protected override NowReport Join(IReadOnlyList<NowReport> points)
    {
        var refusals = points.Select(point => point.NowRefused).OfType<string>().ToList();
        var others = refusals.Count > 1 ? $" Nor is there one for {refusals.Count - 1:N0} more." : "";
        return points is [var only]
            ? only
            : new(
                null,
                [.. points.SelectMany(point => point.Plans)],
                refusals is [var first, ..] ? first + others : null
            );
    }

    private static CannotAnalyseException TooMany(int most) =>
        new(
            $"The study has more than {most:N0} grid points to plan for. List fewer values, or keep some with `where`."
        );
}
