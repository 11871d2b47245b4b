using VaxPlan.Models.Declaration;
using static VaxPlan.Models.Allocation.AllocationInputs;

namespace VaxPlan.Models.Allocation;

internal static class AllocationOutputs
{
    public static readonly List<Output> Every = [];

    public static readonly Output HighServiceLevel = Every.Declare(
        new("high_service_level", "probability", "Probability that every high-priority person who comes is served")
        {
            Failure = "<0.95",
        }
    );

    public static readonly Output LowServiceLevel = Every.Declare(
        new("low_service_level", "probability", "Probability that every low-priority person who comes is served")
    );

    public static readonly Output HighFillRate = Every.Declare(
        new(
            "high_fill_rate",
            "share",
            "Expected high-priority people served over their expected demand; 1 with no demand"
        )
    );

    public static readonly Output LowFillRate = Every.Declare(
        new(
            "low_fill_rate",
            "share",
            "Expected low-priority people served over their expected demand; 1 with no demand"
        )
    );

    public static readonly Output ExpectedUnusedDoses = Every.Declare(
        new("expected_unused_doses", "doses", "Mean doses left at the end of the period")
    );

    public static readonly Output ChosenMechanism = Every.Declare(
        new("chosen_mechanism", "", "The mechanism that the row describes")
        {
            Kind = ValueKind.Word,
            Words = [.. Rule.Words.Take(3)],
            Caution = "Where no reserve is needed, standard_nesting is first come, first served.",
        }
    );

    public static readonly Output ChosenReserve = Every.Declare(
        new("chosen_reserve", "doses", "The reserve that the row describes; with a target, the smallest that meets it")
        {
            Kind = ValueKind.Whole,
        }
    );

    public static readonly Output TargetMet = Every.Declare(
        new("target_met", "", "False when even reserving every dose falls short; the row then describes that")
        {
            Kind = ValueKind.Boolean,
            NeedsAny = [TargetHighService, TargetHighFill],
            Failure = "=false",
        }
    );

    public static readonly Output Slackness = Every.Declare(
        new("slackness", "ratio", "Doses over total demand; empty with no demand")
    );

    public static readonly Output HighSlackness = Every.Declare(
        new("high_slackness", "ratio", "Doses over high-priority demand; empty with no such demand")
    );
}
