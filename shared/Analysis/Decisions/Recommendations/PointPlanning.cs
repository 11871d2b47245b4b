using VaxPlan.Analysis.Decisions.Surveys;
using VaxPlan.Analysis.Findings;
using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>The plan for one grid point.</summary>
/// <param name="at">Names it.</param>
/// <param name="points">It, and any others of its case that differ only in what is chosen.</param>
internal sealed class PointPlanning(PlanningContext context, Dictionary<string, object?> at, List<GridPoint> points)
    : PlanningTask(context)
{
    private readonly GivenAtPoints given = new(context.Study, points);

    protected override IReadOnlyList<GridPoint> Covered => [points[0]];

    protected override Goal Goal => Planner.GoalOf(given)!;

    protected override double NominalSeconds => Planner.NominalSeconds(given);

    protected override PlanningTimes Times => field ??= Context.TimesAt(points);

    protected override Planned Plan(CancellationToken cancellation)
    {
        var solver = Planner.CreateSolver(given, cancellation);
        var sifted = solver.Sift(points[0].Complete(Context.Draws.All(cancellation)));
        var entry = ReportEntries.Start(at, Goal, sifted);
        var words = new RecommendationFindings(Context);
        if (words.WhyNoPlan(sifted) is { } reason)
        {
            return new(ReportOf(entry with { Reason = reason, Findings = [reason] }));
        }

        var advice = solver.Advise(sifted.Possible, Context.IsDetailed);
        List<string> leansOn =
            Context.IsDetailed && advice.MeetsGoal ? [.. solver.LeansOn(advice, sifted.Possible)] : [];
        var findings = words.OfPlan(advice, sifted, leansOn);
        var gainsAt = findings.Count - words.OfSampling(advice).Count;
        return new(
            ReportOf(ReportEntries.Complete(entry with { LeansOn = leansOn }, advice, findings)),
            advice.MeetsGoal ? gainsAt : null
        );
    }

    protected override bool IsLimited(Unknown learnt) => Goal.Limited is not null;

    protected override Appraiser CreateAppraiser(Unknown learnt, int design, CancellationToken cancellation)
    {
        var appraise = CreateAppraiser(cancellation);
        return uncertain => appraise(_ => uncertain);
    }

    protected override CasesAppraiser CreateAppraiser(CancellationToken cancellation)
    {
        var solver = Planner.CreateSolver(given, cancellation);
        return uncertainOf =>
        {
            var all = points[0].Complete(uncertainOf(points[0].Case));
            var possible = solver.Sift(all).Possible;
            return possible.Count == 0 ? null : new(solver.Appraise(possible), possible.TotalWeight / all.TotalWeight);
        };
    }

    protected override RecommendationReport WithGains(
        RecommendationReport report,
        List<Information> gains,
        List<SurveyValue>? surveys,
        Func<List<string>, List<string>> addSentences
    )
    {
        var entry = report.Results[0];
        return ReportOf(entry with { Information = gains, Surveys = surveys, Findings = addSentences(entry.Findings) });
    }

    private static RecommendationReport ReportOf(Recommendation entry) => new([entry], null, []);
}
