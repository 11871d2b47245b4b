using VaxPlan.Analysis.Findings;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>Finds the grid points of a study that get a plan, and has each of them planned.</summary>
internal sealed class Recommender : Decision<RecommendationReport>
{
    /// <summary>Curves and gains cost several times what plans do, and nobody reads more of them than this.</summary>
    public const int MostDetailed = 100;

    // Finding a plan, its interval and its curve takes about this many searches.
    private const int SearchesPerPlan = 8;

    private readonly IReadOnlyList<IPlanningTask> tasks;
    private readonly PlanningContext context;

    private Recommender(Study study, Grid grid, IReadOnlyList<IPlanningTask> tasks, int plans)
    {
        this.tasks = tasks;
        Key = $"recommendation\0{grid.Key}";
        context = new(study, new(study), IsDetailed: plans <= MostDetailed || tasks.Count == 1, tasks.Count);
        var searchSeconds = study.Model.Planner!.EstimateSeconds(study) * plans / tasks.Count;
        SecondsPerItem = (SearchesPerPlan * context.Draws.Count * searchSeconds) + context.GainSeconds(searchSeconds);
    }

    public override string Key { get; }

    public override int Items => tasks.Count;

    public override double SecondsPerItem { get; }

    private List<string> CaseNotes { get; init; } = [];

    /// <summary>Whether the study has a sample and a goal, or a budget.</summary>
    public static bool Suits(Study study) =>
        study.Budgets.Count > 0 || (study.Sample is not null && study.Model.Planner?.GoalOf(study) is not null);

    /// <summary>Null for a study that has no recommendation.</summary>
    /// <exception cref="InputException">A condition cannot be read.</exception>
    /// <exception cref="CannotAnalyseException">
    /// The conditions do not suit, or the grid points are too many.
    /// </exception>
    public static Recommender? For(Study study, IEnumerable<string>? where = null)
    {
        if (!Suits(study))
        {
            return null;
        }

        var grid = new Grid(study, where ?? []);
        var planner = study.Model.Planner!;
        var axes = study.Axes.ToLookup(axis => planner.Chosen.Contains(axis.Input));
        var places = grid.Combinations(axes[false], Grid.MostEntries) ?? throw TooManyPoints();

        // Only a listed word offers a choice. Any amount may be chosen, whichever are listed.
        var amounts = grid.FirstOf(axes[true].Where(axis => axis.Input.Kind != ValueKind.Word));
        var words = grid.Combinations(axes[true].Where(axis => axis.Input.Kind == ValueKind.Word), Grid.MostEntries)!;
        List<GridPoint> Points(int row, Listed[] place) =>
            words.ConvertAll(word => new GridPoint(study, row, [.. place, .. amounts, .. word]));

        if (study.Budgets.Count > 0)
        {
            return ForBudget(study, grid, places, Points);
        }

        var hasGoal = grid.Cases.ToLookup(row =>
            planner.GoalOf(new GivenAtPoints(study, Points(row, places[0]))) is not null
        );
        if ((long)hasGoal[true].Count() * places.Count > Grid.MostEntries)
        {
            throw TooManyPoints();
        }

        List<PointPlanning> tasks = [];
        foreach (var row in hasGoal[true])
        {
            var ofCase = grid.DescribeCase(row, planner.Chosen);
            tasks.AddRange(
                places.Select(place => new PointPlanning(
                    ofCase.Concat(Grid.Describe(place)).ToDictionary(),
                    Points(row, place)
                ))
            );
        }

        if (tasks.Count == 0)
        {
            return null;
        }

        var aimless = hasGoal[false]
            .Select(row => $"“{study.Vocabulary.Place(grid.DescribeCase(row, planner.Chosen))}”");
        return new(study, grid, tasks, tasks.Count)
        {
            CaseNotes = hasGoal[false].Any() ? [RecommendationFindings.NoGoal(aimless)] : [],
        };
    }

    protected override RecommendationReport RunItem(int item, int threads, CancellationToken cancellation) =>
        tasks[item].Run(context, threads, cancellation);

    protected override RecommendationReport Join(IReadOnlyList<RecommendationReport> parts) =>
        new(
            [.. parts.SelectMany(part => part.Results)],
            parts[0].Budgets is null ? null : [.. parts.SelectMany(part => part.Budgets!)],
            context.IsDetailed ? [.. CaseNotes] : [.. CaseNotes, RecommendationFindings.TooManyForDetail(MostDetailed)]
        );

    private static Recommender ForBudget(
        Study study,
        Grid grid,
        List<Listed[]> places,
        Func<int, Listed[], List<GridPoint>> pointsOf
    )
    {
        if (grid.Cases.Count < study.Cases.Count)
        {
            throw new CannotAnalyseException(
                "The cases share one budget, so the conditions may not leave any of them out. "
                    + "Filter only on inputs that are listed or in ranges."
            );
        }

        var plans = (long)places.Count * study.Budgets.Count * study.Cases.Count;
        if (plans > Grid.MostEntries)
        {
            throw TooManyPoints();
        }

        var names = grid.Cases.ConvertAll(row => grid.DescribeCase(row, study.Model.Planner!.Chosen));
        List<BudgetPlanning> tasks = [];
        foreach (var place in places)
        {
            var points = grid.Cases.ConvertAll(row => pointsOf(row, place)[0]);
            foreach (var budget in study.Budgets)
            {
                var at = Grid.Describe(place);
                if (study.Budgets.Count > 1)
                {
                    at["budget"] = budget;
                }

                tasks.Add(new(at, budget, names, points));
            }
        }

        return new(study, grid, tasks, (int)plans);
    }

    private static CannotAnalyseException TooManyPoints() =>
        new(
            $"There would be a plan for each of more than {Grid.MostEntries:N0} grid points. "
                + "Choose some with `where`, or give the listed inputs distributions."
        );
}
