using VaxPlan.Models.Declaration;

namespace VaxPlan.Models.Stockpile;

/// <summary>The upper limits are far beyond any real programme. They keep every product of inputs finite.</summary>
internal static class StockpileInputs
{
    public static readonly List<Input> All = [];

    public static readonly Input DosesPerPerson = All.Declare(
        new("doses_per_person", "doses", "Doses in a full course")
        {
            Range = Interval.Positive(1000),
            Default = 1,
            Example = "3",
        }
    );

    public static readonly Input DailyPeople = All.Declare(
        new("daily_people", "people a day", "Mean people who become due each day")
        {
            Range = Interval.Positive(1e10),
            Required = true,
            Example = "5500",
        }
    );

    public static readonly Input DailyPeopleSd = All.Declare(
        new("daily_people_sd", "people a day", "Standard deviation of the people due each day")
        {
            Range = new(0, 1e10),
            Default = 0,
            Example = "950",
        }
    );

    public static readonly Input Coverage = All.Declare(
        new("coverage", "share", "Share of the people due who are vaccinated")
        {
            Range = Interval.Positive(1),
            Required = true,
            Example = "0.7",
        }
    );

    public static readonly Input CapacityRatio = All.Declare(
        new("capacity_ratio", "ratio", "Full production over demand at full coverage; no less than coverage")
        {
            Range = Interval.Positive(1e6),
            Default = 1.1,
            Example = "1.1",
        }
    );

    public static readonly Input RampDays = All.Declare(
        new("ramp_days", "days", "Time from restart to full production")
        {
            Range = new(0, 1e6),
            Required = true,
            Example = "120",
        }
    );

    public static readonly Input RampExponent = All.Declare(
        new("ramp_exponent", "", "Shape of the ramp: production grows as time to this power")
        {
            Range = Interval.Positive(1e6),
            Aliases = [("concave", 0.5), ("linear", 1), ("convex", 2)],
            Default = 1,
            Example = "linear",
        }
    );

    public static readonly Input InterruptedShare = All.Declare(
        new("interrupted_share", "share", "Share of capacity that stops; the other manufacturers run flat out")
        {
            Range = Interval.Positive(1),
            Default = 1,
            Example = "1",
        }
    );

    public static readonly Input Distribution = All.Declare(
        new("outage_distribution", "", "Distribution of the outage's length")
        {
            Kind = ValueKind.Word,
            Words = ["truncated_normal", "exponential", "lognormal", "gamma", "fixed"],
            Default = (int)OutageDistribution.TruncatedNormal,
            Example = "truncated_normal",
        }
    );

    public static readonly Input OutageMeanDays = All.Declare(
        new("outage_mean_days", "days", "Mean length of the outage; for truncated_normal, before the cut at 0")
        {
            Range = new(0, 1e6),
            Required = true,
            Example = "120",
        }
    );

    public static readonly Input OutageSdDays = All.Declare(
        new("outage_sd_days", "days", "Standard deviation of the outage's length; exponential and fixed ignore it")
        {
            Range = Interval.Positive(1e6),
            Example = "40",
        }
    );

    public static readonly Input Stock = All.Declare(
        new("stockpile", "doses", "Doses held when the outage starts") { Range = new(0, 1e15), Example = "2500000" }
    );

    public static readonly Input MaxRisk = All.Declare(
        new("max_risk", "probability", "Largest acceptable probability of shortage")
        {
            Range = new(1e-6, 1, ExcludesMax: true),
            Example = "0.1",
        }
    );

    public static readonly Input StockpileStep = All.Declare(
        new("stockpile_step", "doses", "Lot size: the required stockpile is a multiple of it")
        {
            Range = new(1e-6, 1e15),
            Default = 1,
            Example = "25000",
        }
    );

    public static readonly Input PricePerDose = All.Declare(
        new("price_per_dose", "money", "Price of one dose, in any currency") { Range = new(0, 1e12), Example = "96.75" }
    );
}
