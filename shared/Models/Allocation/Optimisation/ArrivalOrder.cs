using VaxPlan.Models.Numerics;
using VaxPlan.Models.Planning;
using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.Models.Allocation.Optimisation;

/// <summary>
/// How far a reserve leans on people coming in random order. If all L of everyone else come first, either kind of
/// nesting leaves the priority group max(R, Q − L) of the Q doses, for a reserve R. Partitioning leaves it R, as ever.
/// </summary>
internal sealed class ArrivalOrder(Advice advice, Draws draws, CancellationToken cancellation)
{
    // Pairs of a draw and a value of L. They are evenly spread, and give a share to about a tenth of a point.
    private const int Points = 4096;

    // Steps of this size spread levels most evenly over any run of draws.
    private const double GoldenStep = 0.6180339887498949;

    // The order matters if it adds more than a tenth to what the target leaves unserved.
    private const double Matters = 1.1;

    private readonly Output limited = advice.Goal.Limited!;

    public IEnumerable<string> Sentences()
    {
        if (IsPartitioned(advice.Plan))
        {
            yield break;
        }

        var service = ServiceIfOthersComeFirst((long)advice.Plan.Settings[Reserve]);
        var target = draws[limited == HighServiceLevel ? TargetHighService : TargetHighFill].Constant;
        if (1 - service <= Matters * (1 - target))
        {
            yield break;
        }

        var share = RoundedFormat.Percent(service);
        var outcome =
            limited == HighServiceLevel
                ? $"the chance that the whole priority group is served is {share}"
                : $"{share} of the priority group is served on average";
        var partition = advice.Alternatives.FirstOrDefault(IsPartitioned) is { } other
            ? $" Partitioning, with a reserve of {RoundedFormat.Plan(other.Settings[Reserve], interval: null)}, "
                + $"still gives {RoundedFormat.Percent(other.Expected[limited])}."
            : "";
        yield return "The plan leans on people coming in random order. "
            + $"If everyone else comes first, {outcome}.{partition}";
    }

    /// <summary>The priority group's mean service level or fill rate under nesting.</summary>
    public double ServiceIfOthersComeFirst(long reserve)
    {
        var repeats = (Points + draws.Count - 1) / draws.Count;
        var sums = new double[draws.Count];
        for (var point = 0; point < repeats * draws.Count; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            var draw = point / repeats;
            var doses = (long)draws[Doses][draw];
            Poisson high = new(draws[HighDemand][draw] * draws[HighUptake][draw]);
            Poisson low = new(draws[LowDemand][draw] * draws[LowUptake][draw]);
            var served = Quantile(low, (0.5 + (point * GoldenStep)) % 1, most: Math.Max(0, doses - reserve));
            var left = doses - served;
            var ofPoint =
                limited == HighServiceLevel ? high.AtMost(left) : ClassService.FillRate(high.ExpectedMin(left), high);
            sums[draw] += ofPoint / repeats;
        }

        return draws.Mean(sums);
    }

    private static bool IsPartitioned(Plan plan) => plan.Settings[Rule] == (int)Mechanism.Partitioned;

    private static long Quantile(Poisson count, double level, long most)
    {
        var guess = count.Mean - (Math.Sqrt(count.Mean) * StandardNormal.InverseTail(level));
        return count.Mean == 0 ? 0 : MonotoneSearch.Smallest(new Reaches(count, level), (long)guess, most);
    }

    private readonly struct Reaches(Poisson count, double level) : IThreshold
    {
        public bool IsMet(long value) => count.AtMost(value) >= level;
    }
}
