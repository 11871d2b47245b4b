using VaxPlan.Models.Planning;
using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.Models.Allocation.Optimisation;

internal sealed class AllocationPlanner : Planner
{
    // Nominal, and part of how gains are defined.
    private const double PartitionSeconds = 3e-6;
    private const double NestingSeconds = 3e-5;

    private static readonly Goal Service = new(TargetHighService.Name, HighServiceLevel, LowFillRate);
    private static readonly Goal Fill = new(TargetHighFill.Name, HighFillRate, LowFillRate);

    public override IReadOnlyList<Input> Chosen => [Rule, Reserve];

    public override IReadOnlyList<Input> GoalInputs => [TargetHighService, TargetHighFill];

    public override IReadOnlyList<Output> Reported => [LowFillRate, HighServiceLevel, HighFillRate];

    public override Goal? GoalOf(IGivenInputs given)
    {
        if (given.Has(TargetHighService))
        {
            return Service;
        }

        return given.Has(TargetHighFill) ? Fill : null;
    }

    public override double NominalSeconds(IGivenInputs given) =>
        Allowed(given).Sum(mechanism => mechanism == Mechanism.Partitioned ? PartitionSeconds : NestingSeconds);

    public override PlanningTimes TimesOf(IGivenInputs given, Draws few) =>
        Allowed(given).Select(mechanism => ReserveTimes.Of(mechanism, few)).Aggregate((sum, each) => sum + each);

    public override IPlanSolver CreateSolver(IGivenInputs given, CancellationToken cancellation) =>
        new ReserveSolver(GoalOf(given)!, Allowed(given), cancellation);

    public override IEnumerable<string> Explain(Advice advice, Draws draws, Currency currency) =>
        new ReserveWords(advice, draws).All();

    public override IEnumerable<string> Assumptions(IGivenInputs given) =>
        [
            "There is one period with no resupply, and the reserve is never released.",
            "Each person takes one dose, and one who is turned away does not return.",
        ];

    public override string DescribeGain(Goal goal, double gain, Currency currency) =>
        $"serve {ReserveWords.MoreOrFewer(gain)} outside the priority group";

    private static List<Mechanism> Allowed(IGivenInputs given) =>
        [
            .. Enum.GetValues<Mechanism>()
                .Where(mechanism => mechanism != Mechanism.Best)
                .Where(mechanism => given.MayBe(Rule, (int)mechanism) || given.MayBe(Rule, (int)Mechanism.Best)),
        ];
}
