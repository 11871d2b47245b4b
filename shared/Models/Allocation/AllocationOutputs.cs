using static VaxPlan.Models.Allocation.AllocationInputs;

namespace VaxPlan.Models.Allocation;

internal static class AllocationOutputs
{
    public static readonly List<Output> Every = [];

    private static readonly Hindsight ReservePerScenario = new("the reserve")
    {
        WhenGiven = [TargetHighService, TargetHighFill],
    };

    public static readonly Output HighServiceLevel = Every.Declare(
        new("high_service_level", Unit.Probability, "Probability that every high-priority person who comes is served")
        {
            Title = "the chance of serving the whole priority group",
            Failure = "<0.95",
            Acceptable = TargetHighService,
            Hindsight = ReservePerScenario,
        }
    );

    public static readonly Output LowServiceLevel = Every.Declare(
        new("low_service_level", Unit.Probability, "Probability that every low-priority person who comes is served")
        {
            Title = "the chance of serving everyone else",
            Hindsight = ReservePerScenario,
        }
    );

    public static readonly Output HighFillRate = Every.Declare(
        new(
            "high_fill_rate",
            Unit.Share,
            "Expected high-priority people served over their expected demand; 1 with no demand"
        )
        {
            Title = "the share of the priority group served",
            Hindsight = ReservePerScenario,
        }
    );

    public static readonly Output LowFillRate = Every.Declare(
        new(
            "low_fill_rate",
            Unit.Share,
            "Expected low-priority people served over their expected demand; 1 with no demand"
        )
        {
            Title = "the share of everyone else served",
            Hindsight = ReservePerScenario,
        }
    );

    public static readonly Output ExpectedUnusedDoses = Every.Declare(
        new("expected_unused_doses", Unit.Doses, "Mean doses left at the end of the period")
        {
            Title = "the expected number of unused doses",
            Hindsight = ReservePerScenario,
        }
    );

    public static readonly Output ChosenMechanism = Every.Declare(
        new("chosen_mechanism", Unit.None, "The rule that the row describes")
        {
            Title = "the chosen rule",
            Kind = ValueKind.Word,
            Terms = [.. Rule.Terms.Take((int)Mechanism.Best)],
            Caution = "Where no reserve is needed, standard nesting is first come, first served.",
            Hindsight = ReservePerScenario,
        }
    );

    public static readonly Output ChosenReserve = Every.Declare(
        new(
            "chosen_reserve",
            Unit.Doses,
            "The reserve that the row describes; with a target, the smallest that meets it"
        )
        {
            Title = "the chosen reserve",
            Kind = ValueKind.Whole,
            Hindsight = ReservePerScenario,
            Basis = new(ChosenMechanism, SetBy: Rule),
        }
    );

    public static readonly Output TargetMet = Every.Declare(
        new("target_met", Unit.None, "False when even reserving every dose falls short; the row then describes that")
        {
            Title = "whether the target is met",
            Clauses = ("the target is met", "the target is missed"),
            Kind = ValueKind.Boolean,
            NeedsAny = [TargetHighService, TargetHighFill],
            Failure = "=false",
            Hindsight = ReservePerScenario,
        }
    );

    public static readonly Output Slackness = Every.Declare(
        new("slackness", Unit.Ratio, "Doses over total demand; empty with no demand")
        {
            Title = "the ratio of doses to demand",
        }
    );

    public static readonly Output HighSlackness = Every.Declare(
        new("high_slackness", Unit.Ratio, "Doses over high-priority demand; empty with no such demand")
        {
            Title = "the ratio of doses to priority demand",
        }
    );
}
