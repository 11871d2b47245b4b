using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>One item of a recommendation.</summary>
internal interface IPlanningTask
{
    RecommendationReport Run(PlanningContext context, int threads, CancellationToken cancellation);
}

/// <summary>What all the items of a recommendation share.</summary>
/// <param name="Study">Its model has a planner.</param>
/// <param name="Draws">Of its uncertain inputs.</param>
/// <param name="IsDetailed">Whether each plan gets its curve and its gains.</param>
/// <param name="Items">How many share the time allowed for gains.</param>
internal sealed record PlanningContext(Study Study, StudyDraws Draws, bool IsDetailed, int Items)
{
    public Planner Planner => Study.Model.Planner!;

    /// <summary>The first goal input that the study makes uncertain.</summary>
    public Input? UncertainGoal => Planner.GoalInputs.FirstOrDefault(IsUncertain);

    public bool IsUncertain(Input input) => Study.UncertaintyOf(input) is not null;

    public double GainSeconds(double searchSeconds) =>
        IsDetailed && Draws.Sample is not null ? new GainEstimator(this, searchSeconds, rarest: 1).Seconds : 0;

    /// <summary>What learning each input would gain at some points, where one plan or one budget covers them.</summary>
    public Gains Gains(
        IReadOnlyList<GridPoint> points,
        double searchSeconds,
        bool isLimited,
        Func<Appraiser> createAppraiser,
        int threads
    )
    {
        if (!IsDetailed || Draws.Sample is null)
        {
            return new([], []);
        }

        var limits = points.SelectMany(
            _ => Planner.GoalInputs.Where(input => input.IsProportion),
            (point, input) => point[input]
        );
        var rarest = limits.Where(limit => limit > 0).Select(limit => Math.Min(limit, 1 - limit)).Append(1).Min();
        return new GainEstimator(this, searchSeconds, rarest).Estimate(createAppraiser, isLimited, threads);
    }
}
