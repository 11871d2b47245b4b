namespace VaxPlan.Models.Allocation;

internal static class AllocationInputs
{
    public static readonly List<Input> All = [];

    public static readonly Input Doses = All.Declare(
        new("doses", Unit.Doses, "Doses available, with no resupply")
        {
            Title = "the supply of doses",
            Kind = ValueKind.Whole,
            Range = new(0, 2e9),
            Required = true,
            Example = "100000",
        }
    );

    public static readonly Input HighDemand = All.Declare(
        new("high_demand", Unit.People, "Expected high-priority people in the period")
        {
            Title = "the priority group's demand",
            Range = new(0, 1e10),
            Required = true,
            Example = "30000",
        }
    );

    public static readonly Input LowDemand = All.Declare(
        new("low_demand", Unit.People, "Expected low-priority people in the period")
        {
            Title = "everyone else's demand",
            Range = new(0, 1e10),
            Required = true,
            Example = "70000",
        }
    );

    // A limit of 10 allows any surge worth planning for, yet catches 70 typed for 70%.
    public static readonly Input HighUptake = All.Declare(
        new("high_uptake", Unit.OpenShare, "Multiplies the priority group's demand")
        {
            Title = "the priority group's uptake",
            Range = new(0, 10),
            Default = 1,
            Example = "1",
        }
    );

    public static readonly Input LowUptake = All.Declare(
        new("low_uptake", Unit.OpenShare, "Multiplies everyone else's demand")
        {
            Title = "everyone else's uptake",
            Range = new(0, 10),
            Default = 1,
            Example = "1",
        }
    );

    public static readonly Input Rule = All.Declare(
        new("mechanism", Unit.None, "Which doses the priority group takes; the best rule needs a target")
        {
            Title = "the reserve rule",
            Kind = ValueKind.Word,
            // In the order of Mechanism.
            Terms =
            [
                new(
                    "partitioned",
                    "partitioning",
                    "Each group has its own doses, and cannot use the other's even when they are left over"
                ),
                new(
                    "standard_nesting",
                    "standard nesting",
                    "The priority group uses its reserve first, then shares the open doses with everyone else"
                ),
                new(
                    "theft_nesting",
                    "theft nesting",
                    "Everyone uses the open doses first; the last doses are kept for the priority group"
                ),
                new("best", "the best rule", "Whichever rule meets the target and serves everyone else best"),
            ],
            Default = (int)Mechanism.Best,
            Example = "best",
        }
    );

    public static readonly Input Reserve = All.Declare(
        new("reserve", Unit.Doses, "Doses reserved for the priority group")
        {
            Title = "the reserve",
            Kind = ValueKind.Whole,
            Range = new(0, 2e9),
            Example = "30000",
            InStarter = false,
        }
    );

    public static readonly Input ReserveShare = All.Declare(
        new("reserve_share", Unit.Share, "The reserve as a share of the doses, rounded to a whole dose")
        {
            Title = "the share of doses reserved",
            Range = new(0, 1),
            Example = "0.3",
            InStarter = false,
        }
    );

    // Demand has no upper bound, so no reserve gives exactly 1.
    public static readonly Input TargetHighService = All.Declare(
        new("target_high_service", Unit.Probability, "Wanted probability that every high-priority person is served")
        {
            Title = "the target chance of serving the whole priority group",
            Range = new(0, 1, ExcludesMax: true),
            Example = "0.95",
        }
    );

    public static readonly Input TargetHighFill = All.Declare(
        new("target_high_fill", Unit.Share, "Wanted share of high-priority demand that is served")
        {
            Title = "the target share of the priority group served",
            Range = new(0, 1, ExcludesMax: true),
            Example = "0.999",
            InStarter = false,
        }
    );
}
