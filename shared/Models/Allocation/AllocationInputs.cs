using VaxPlan.Models.Declaration;

namespace VaxPlan.Models.Allocation;

internal static class AllocationInputs
{
    public static readonly List<Input> All = [];

    public static readonly Input Doses = All.Declare(
        new("doses", "doses", "Doses available, with no resupply")
        {
            Kind = ValueKind.Whole,
            Range = new(0, 2e9),
            Required = true,
            Example = "100000",
        }
    );

    public static readonly Input HighDemand = All.Declare(
        new("high_demand", "people", "Expected high-priority people in the period")
        {
            Range = new(0, 1e10),
            Required = true,
            Example = "30000",
        }
    );

    public static readonly Input LowDemand = All.Declare(
        new("low_demand", "people", "Expected low-priority people in the period")
        {
            Range = new(0, 1e10),
            Required = true,
            Example = "70000",
        }
    );

    // A limit of 10 allows any surge worth planning for, yet catches 70 typed for 70%.
    public static readonly Input HighUptake = All.Declare(
        new("high_uptake", "ratio", "Multiplies high_demand")
        {
            Range = new(0, 10),
            Default = 1,
            Example = "1",
        }
    );

    public static readonly Input LowUptake = All.Declare(
        new("low_uptake", "ratio", "Multiplies low_demand")
        {
            Range = new(0, 10),
            Default = 1,
            Example = "1",
        }
    );

    public static readonly Input Rule = All.Declare(
        new("mechanism", "", "Which doses high-priority people take; best needs a target")
        {
            Kind = ValueKind.Word,
            Words = ["partitioned", "standard_nesting", "theft_nesting", "best"],
            Default = (int)Mechanism.Best,
            Example = "best",
        }
    );

    public static readonly Input Reserve = All.Declare(
        new("reserve", "doses", "Doses reserved for the high-priority class")
        {
            Kind = ValueKind.Whole,
            Range = new(0, 2e9),
            Example = "30000",
            InStarter = false,
        }
    );

    public static readonly Input ReserveShare = All.Declare(
        new("reserve_share", "share", "The reserve as a share of the doses, rounded to a whole dose")
        {
            Range = new(0, 1),
            Example = "0.3",
            InStarter = false,
        }
    );

    // Demand has no upper bound, so no reserve gives exactly 1.
    public static readonly Input TargetHighService = All.Declare(
        new("target_high_service", "probability", "Wanted probability that every high-priority person is served")
        {
            Range = new(0, 1, ExcludesMax: true),
            Example = "0.95",
        }
    );

    public static readonly Input TargetHighFill = All.Declare(
        new("target_high_fill", "share", "Wanted share of high-priority demand that is served")
        {
            Range = new(0, 1, ExcludesMax: true),
            Example = "0.999",
            InStarter = false,
        }
    );
}
