using VaxPlan.Analysis.Findings;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>Finds the grid points of a study that get a plan, and has each of them planned.</summary>
internal sealed class Recommender : SplitDecision<PlanningPiece, RecommendationReport>
{
    /// <summary>Curves and gains cost several times what plans do, and nobody reads more of them than this.</summary>
    public const int MostDetailed = 100;

    // Sentences, and the making of a solver.
    private const double SecondsToStartPiece = 2e-4;

    private readonly IReadOnlyList<PlanningTask> tasks;
    private readonly PlanningContext context;

    private Recommender(Grid grid, PlanningContext context, IReadOnlyList<PlanningTask> tasks)
    {
        this.tasks = tasks;
        this.context = context;
        Key = $"recommendation\0{grid.Key}";
        PiecesPerPoint = tasks.Max(task => task.Pieces);
    }

    public override string Key { get; }

    protected override int Points => tasks.Count;

    protected override int PiecesPerPoint { get; }

    private List<string> CaseNotes { get; init; } = [];

    /// <summary>Null for a study that has no recommendation.</summary>
    /// <exception cref="InputException">A condition cannot be read.</exception>
    /// <exception cref="CannotAnalyseException">
    /// The conditions do not suit, or the grid points are too many.
    /// </exception>
    public static Recommender? For(Study study, IEnumerable<string>? where = null) =>
        study.GetsPlan ? For(study, new(study, where ?? []), mayDetail: true) : null;

    /// <summary>The same plans with no curves or gains, even where nothing is uncertain. Null without a goal.</summary>
    public static Recommender? ForPlansAlone(Study study) => For(study, new(study, []), mayDetail: false);

    public override string? WhyTooLong(Limit secondsOfItem)
    {
        var longest = Enumerable.Range(0, Items).MaxBy(SecondsFor);
        var seconds = SecondsFor(longest);
        if (seconds <= secondsOfItem.Value)
        {
            return null;
        }

        var hasBudget = context.Study.Budgets.Count > 0;
        if (longest % PiecesPerPoint > 0)
        {
            var cure = hasBudget ? "Let fewer cases share the budget" : "Use fewer `samples`";
            var what = context.Study.Surveys.Count > 0 ? "one input or survey is worth" : "one input is worth knowing";
            return TooLong($"Finding what {what}", seconds, secondsOfItem, cure);
        }

        var samples = BitOperations.Log2((uint)(context.Draws.Count * secondsOfItem.Value / seconds));
        var blockSize = context.Draws.Sample?.BlockSize ?? 1;
        var fewer = $"Use at most {Math.Max(1, (1 << samples) / blockSize):N0} `samples` or rows of `draws`";
        return TooLong(hasBudget ? "Splitting the budget" : "Finding one plan", seconds, secondsOfItem, fewer);
    }

    protected override double SecondsOfPoint(int point) =>
        Enumerable.Range(0, PiecesPerPoint).Sum(piece => SecondsOfPiece(point, piece));

    protected override double SecondsOfPiece(int point, int piece) =>
        SecondsToStartPiece + tasks[point].SecondsOf(piece);

    protected override PlanningPiece RunPiece(int point, int piece, CancellationToken cancellation) =>
        tasks[point].Run(piece, cancellation);

    protected override RecommendationReport Finish(
        int point,
        IReadOnlyList<PlanningPiece> pieces,
        CancellationToken cancellation
    ) => tasks[point].Finish(pieces);

    protected override RecommendationReport Join(IReadOnlyList<RecommendationReport> points) =>
        new(
            [.. points.SelectMany(point => point.Results)],
            points[0].Budgets is null ? null : [.. points.SelectMany(point => point.Budgets!)],
            [.. CaseNotes, .. WhatIsLeftOut(points)]
        );

    private IEnumerable<string> WhatIsLeftOut(IReadOnlyList<RecommendationReport> points)
    {
        if (!context.IsDetailed)
        {
            yield return RecommendationFindings.TooManyForDetail(MostDetailed);
        }

        var lacksSurveys = points.Any(point => (point.Budgets?[0].Surveys ?? point.Results[0].Surveys) is null);
        if (context.Study.Surveys.Count > 0 && lacksSurveys)
        {
            yield return context.IsDetailed
                ? SurveyFindings.NoPlan
                : SurveyFindings.TooMany($"more than {MostDetailed} plans");
        }
    }

    private static Recommender? For(Study study, Grid grid, bool mayDetail)
    {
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
            return ForBudget(study, grid, places, Points, mayDetail);
        }

        var hasGoal = grid.Cases.ToLookup(row =>
            planner.GoalOf(new GivenAtPoints(study, Points(row, places[0]))) is not null
        );
        if ((long)hasGoal[true].Count() * places.Count > Grid.MostEntries)
        {
            throw TooManyPoints();
        }

        var plans = hasGoal[true].Count() * places.Count;
        var context = ContextFor(study, points: plans, plans, mayDetail);
        List<PointPlanning> tasks = [];
        foreach (var row in hasGoal[true])
        {
            var ofCase = grid.DescribeCase(row, planner.Chosen);
            var contextOfCase = context.OfCase(row);
            tasks.AddRange(
                places.Select(place => new PointPlanning(
                    contextOfCase,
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
        return new(grid, context, tasks)
        {
            CaseNotes = hasGoal[false].Any() ? [RecommendationFindings.NoGoal(aimless)] : [],
        };
    }

    private static PlanningContext ContextFor(Study study, int points, int plans, bool mayDetail) =>
        new(study, new(study), IsDetailed: mayDetail && (plans <= MostDetailed || points == 1), points);

    private static Recommender ForBudget(
        Study study,
        Grid grid,
        List<Listed[]> places,
        Func<int, Listed[], List<GridPoint>> pointsOf,
        bool mayDetail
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
        var context = ContextFor(study, places.Count * study.Budgets.Count, (int)plans, mayDetail);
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

                tasks.Add(new(context, at, budget, names, points));
            }
        }

        return new(grid, context, tasks);
    }

    private static CannotAnalyseException TooManyPoints() =>
        new(
            $"There would be a plan for each of more than {Grid.MostEntries:N0} grid points. "
                + "Choose some with `where`, or give the listed inputs distributions."
        );
}
