using VaxPlan.Models.Planning;
using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.Models.Allocation.Optimisation;

/// <summary>
/// For each mechanism, the smallest reserve whose mean meets the target; of those, the one that serves the most of
/// everyone else.
/// </summary>
internal sealed class ReserveSolver(Goal goal, IReadOnlyList<Mechanism> mechanisms, CancellationToken cancellation)
    : IPlanSolver
{
    // Means are accurate to this, so smaller differences decide nothing.
    private const double Tie = 1e-9;

    // At national scale this stops a search at about the width of one draw's tables, so few are ever built.
    private const double AppraisalTolerance = 1e-3;

    // Interpolation inside that tolerance, averaged over many searches, leaves a fill rate good to about this.
    private const double AppraisalAccuracy = 1e-4;

    private const int CurveSteps = 20;

    // The curve runs from where the shortfall begins to drop until it is this share of what the target allows.
    private const double CurveStart = 0.99;
    private const double CurveEnd = 0.1;
    private const double CurveTolerance = 0.01;

    private readonly QuickRationing exact = new();
    private readonly QuickRationing approximate = new(approximates: true);
    private readonly long?[] lastReserves = new long?[mechanisms.Count];

    // Only a given reserve can be impossible, and here the reserve is chosen.
    public SiftedDraws Sift(Draws draws) => new(draws, new Dictionary<string, int>());

    public Advice Advise(Draws draws, bool withCurve)
    {
        var search = new ReserveSearch(exact, draws, goal.Limited!, cancellation);
        List<Candidate> candidates = [];
        foreach (var mechanism in mechanisms)
        {
            var shortfall = search.Shortfall(mechanism, candidates.LastOrDefault()?.Reserve);
            var reserve = shortfall.FirstAtMost(search.AllowedShortfall);
            var plan = search.Plans(mechanism, [reserve ?? search.MostDoses])[0];
            candidates.Add(new(mechanism, shortfall, reserve, plan));
        }

        // With every dose reserved the mechanisms coincide, so the target is within reach of all of them or of none.
        var meeting = candidates.FindAll(candidate => candidate.Reserve is not null);
        var best = meeting.Count > 0 ? Best(meeting) : candidates[0];
        return new(goal, best.Plan, Interval(search, draws, best))
        {
            Alternatives = meeting.ConvertAll(candidate => candidate.Plan),
            Curve = withCurve ? [.. candidates.SelectMany(candidate => Curve(search, candidate))] : [],
        };
    }

    public IEnumerable<string> LeansOn(Advice advice, Draws draws) =>
        new ArrivalOrder(advice, draws, cancellation).Sentences();

    public Appraisal Appraise(Draws draws)
    {
        var search = new ReserveSearch(approximate, draws, goal.Limited!, cancellation);
        List<Appraisal> meeting = [];
        foreach (var (i, mechanism) in mechanisms.Index())
        {
            var shortfall = search.Shortfall(mechanism, lastReserves[i]);
            if (shortfall.NearFirstAtMost(search.AllowedShortfall, AppraisalTolerance) is not { } reserve)
            {
                return AppraisalOf(search.LowService(mechanism, search.MostDoses), meetsGoal: false);
            }

            lastReserves[i] = reserve;
            meeting.Add(AppraisalOf(search.LowService(mechanism, reserve), meetsGoal: true));
        }

        return meeting.MinBy(appraisal => appraisal.Loss);
    }

    private static Appraisal AppraisalOf((double FillRate, double People) low, bool meetsGoal) =>
        new(-low.FillRate, AppraisalAccuracy, meetsGoal) { People = low.People };

    // Ties go to the better chance of serving everyone else, then the smaller reserve, then the simpler mechanism.
    private static Candidate Best(List<Candidate> candidates)
    {
        foreach (var output in new[] { LowFillRate, LowServiceLevel })
        {
            var highest = candidates.Max(candidate => candidate.Plan.Expected[output]);
            candidates = candidates.FindAll(candidate => candidate.Plan.Expected[output] >= highest - Tie);
        }

        return candidates.MinBy(candidate => candidate.Reserve)!;
    }

    // The reserves at which the mean could be at the target, given its sampling error near the plan. One dose less is
    // looked at too, since a plan may lie just past the last draw that fails, where nothing seems to vary.
    private static PlanInterval? Interval(ReserveSearch search, Draws draws, Candidate best)
    {
        if (best.Reserve is not { } reserve)
        {
            return null;
        }

        var margin = Math.Max(
            SamplingError.OfMean(draws, search.Shortfalls(best.Mechanism, reserve)),
            SamplingError.OfMean(draws, search.Shortfalls(best.Mechanism, Math.Max(0, reserve - 1)))
        );
        var low = best.Shortfall.FirstAtMost(Math.Min(1, search.AllowedShortfall + margin));
        var high =
            margin > search.AllowedShortfall ? null : best.Shortfall.FirstAtMost(search.AllowedShortfall - margin);
        return new(Reserve, low ?? reserve, high ?? search.MostDoses);
    }

    // At national scale the reserves that matter can be a sliver of the range.
    private static List<Plan> Curve(ReserveSearch search, Candidate candidate)
    {
        var shortfall = candidate.Shortfall;
        var chosen = candidate.Reserve ?? search.MostDoses;
        var from = Math.Min(chosen, shortfall.NearFirstAtMost(CurveStart * shortfall[0], CurveTolerance) ?? 0);
        var to = shortfall.NearFirstAtMost(CurveEnd * search.AllowedShortfall, CurveTolerance) ?? search.MostDoses;
        to = to > from ? to : search.MostDoses;
        var reserves = Enumerable.Range(0, CurveSteps + 1).Select(step => from + ((to - from) * step / CurveSteps));
        return search.Plans(candidate.Mechanism, [.. reserves.Append(chosen).Distinct().Order()]);
    }

    private sealed record Candidate(Mechanism Mechanism, FallingCurve Shortfall, long? Reserve, Plan Plan);
}
