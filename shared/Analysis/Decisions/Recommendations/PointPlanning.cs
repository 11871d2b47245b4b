using VaxPlan.Analysis.Findings;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>The plan for one grid point.</summary>
/// <param name="at">Names it.</param>
/// <param name="points">It, and any others of its case that differ only in what is chosen.</param>
internal sealed class PointPlanning(Dictionary<string, object?> at, IReadOnlyList<GridPoint> points) : IPlanningTask
{
    public RecommendationReport Run(PlanningContext context, int threads, CancellationToken cancellation) =>
        new([Recommend(context, threads, cancellation)], null, []);

    private Recommendation Recommend(PlanningContext context, int threads, CancellationToken cancellation)
    {
        var planner = context.Planner;
        var given = new GivenAtPoints(context.Study, points);
        var goal = planner.GoalOf(given)!;
        var solver = planner.CreateSolver(given, cancellation);
        var sifted = solver.Sift(points[0].Complete(context.Draws.Uncertain));
        var entry = Entries.Start(at, goal, sifted);
        if (new RecommendationFindings(context).WhyNoPlan(sifted) is { } reason)
        {
            return entry with { Reason = reason, Findings = [reason] };
        }

        Appraiser CreateAppraiser()
        {
            var own = planner.CreateSolver(given, cancellation);
            return uncertain =>
            {
                var all = points[0].Complete(uncertain);
                var possible = own.Sift(all).Possible;
                return possible.Count == 0 ? null : new(own.Appraise(possible), possible.TotalWeight / all.TotalWeight);
            };
        }

        var advice = solver.Advise(sifted.Possible, context.IsDetailed);
        var gains = advice.MeetsGoal
            ? context.Gains(
                [points[0]],
                planner.EstimateSeconds(given),
                goal.Limited is not null,
                CreateAppraiser,
                threads
            )
            : new([], []);
        var findings = new RecommendationFindings(context).OfPlan(advice, sifted, gains);
        return Entries.Complete(entry, advice, findings) with { Information = gains.Inputs };
    }
}
