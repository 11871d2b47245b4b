namespace VaxPlan.Models.Stockpile;

/// <summary>The upper limits are far beyond any real programme. They keep every product of inputs finite.</summary>
internal static class StockpileInputs
{
    public static readonly List<Input> All = [];

    public static readonly Input DosesPerPerson = All.Declare(
        new("doses_per_person", Unit.Doses, "Doses in a full course")
        {
            Title = "the number of doses per person",
            Range = Interval.Positive(1000),
            Default = 1,
            Example = "3",
        }
    );

    public static readonly Input DailyPeople = All.Declare(
        new("daily_people", Unit.PeopleADay, "Mean people who become due each day")
        {
            Title = "daily demand",
            Range = Interval.Positive(1e10),
            Required = true,
            Example = "5500",
        }
    );

    public static readonly Input DailyPeopleSd = All.Declare(
        new("daily_people_sd", Unit.PeopleADay, "Standard deviation of the people due each day")
        {
            Title = "the day-to-day variation in demand",
            Range = new(0, 1e10),
            Default = 0,
            Example = "950",
        }
    );

    public static readonly Input Coverage = All.Declare(
        new("coverage", Unit.Share, "Share of the people due who are vaccinated")
        {
            Title = "coverage",
            Range = Interval.Positive(1),
            Required = true,
            Example = "0.7",
        }
    );

    public static readonly Input CapacityRatio = All.Declare(
        new("capacity_ratio", Unit.Ratio, "Full production over demand at full coverage; no less than coverage")
        {
            Title = "production capacity",
            Range = Interval.Positive(1e6),
            Default = 1.1,
            Example = "1.1",
        }
    );

    public static readonly Input RampDays = All.Declare(
        new("ramp_days", Unit.Days, "Time from restart to full production")
        {
            Title = "the ramp-up time",
            Range = new(0, 1e6),
            Required = true,
            Example = "120",
        }
    );

    public static readonly Input RampExponent = All.Declare(
        new("ramp_exponent", Unit.None, "Shape of the ramp: production grows as time to this power")
        {
            Title = "the ramp-up's shape",
            Range = Interval.Positive(1e6),
            Aliases =
            [
                new(new("concave", "a fast start", "Production comes back quickly at first, then more slowly"), 0.5),
                new(new("linear", "a steady rise", "Production grows by the same amount each day"), 1),
                new(new("convex", "a slow start", "Production comes back slowly at first, then more quickly"), 2),
            ],
            Default = 1,
            Example = "linear",
        }
    );

    public static readonly Input InterruptedShare = All.Declare(
        new("interrupted_share", Unit.Share, "Share of capacity that stops; the other manufacturers run flat out")
        {
            Title = "the share of production lost",
            Range = Interval.Positive(1),
            Default = 1,
            Example = "1",
        }
    );

    public static readonly Input Distribution = All.Declare(
        new("outage_distribution", Unit.None, "Distribution of the outage's length")
        {
            Title = "the outage's pattern",
            TermNoun = "outage",
            Kind = ValueKind.Word,
            // In the order of OutageDistribution.
            Terms =
            [
                new("truncated_normal", "bell-shaped", "About as likely to end early as late, but never below 0 days"),
                new("exponential", "exponential", "Often short and sometimes very long; as likely to end on any day"),
                new("lognormal", "lognormal", "Usually near its mean, with a small chance of lasting far longer"),
                new("gamma", "gamma", "Leans towards overruns, with fewer extreme ones than lognormal"),
                new("fixed", "fixed", "Lasts exactly its mean length"),
            ],
            Default = (int)OutageDistribution.TruncatedNormal,
            Example = "truncated_normal",
        }
    );

    public static readonly Input OutageMeanDays = All.Declare(
        new("outage_mean_days", Unit.Days, "Mean length of the outage; for a bell-shaped one, before the cut at 0")
        {
            Title = "the outage's length",
            Range = new(0, 1e6),
            Required = true,
            Example = "120",
        }
    );

    public static readonly Input OutageSdDays = All.Declare(
        new("outage_sd_days", Unit.Days, "Standard deviation of the outage's length; exponential and fixed ignore it")
        {
            Title = "the spread of the outage's length",
            Range = Interval.Positive(1e6),
            Example = "40",
        }
    );

    public static readonly Input Stock = All.Declare(
        new("stockpile", Unit.Doses, "Doses held when the outage starts")
        {
            Title = "the stockpile",
            Range = new(0, 1e15),
            Example = "2500000",
        }
    );

    public static readonly Input MaxRisk = All.Declare(
        new("max_risk", Unit.Probability, "Largest acceptable probability of shortage")
        {
            Title = "the acceptable risk",
            Range = new(1e-6, 1, ExcludesMax: true),
            Example = "0.1",
        }
    );

    public static readonly Input StockpileStep = All.Declare(
        new("stockpile_step", Unit.Doses, "Lot size: the required stockpile is a multiple of it")
        {
            Title = "the lot size",
            Range = new(1e-6, 1e15),
            Default = 1,
            Example = "25000",
        }
    );

    public static readonly Input PricePerDose = All.Declare(
        new("price_per_dose", Unit.Money, "Price of one dose, in any currency")
        {
            Title = "the price of a dose",
            Range = new(0, 1e12),
            Example = "96.75",
        }
    );

    public static readonly Input OutagesPerYear = All.Declare(
        new("outages_per_year", Unit.PerYear, "Mean outages a year; the stock is taken to be refilled between them")
        {
            Title = "the frequency of outages",
            Range = new(0, 365),
            Example = "0.1",
            InStarter = false,
        }
    );

    // A limit of 2 allows for the dearest cold chain, yet catches 6 typed for 6%.
    public static readonly Input HoldingCostRate = All.Declare(
        new("holding_cost_rate", Unit.Share, "Yearly cost of storage and capital, as a share of the price")
        {
            Title = "the cost of holding a dose",
            Range = new(0, 2),
            Example = "0.06",
            InStarter = false,
        }
    );

    public static readonly Input ShortageCostPerDose = All.Declare(
        new("shortage_cost_per_dose", Unit.Money, "The loss for each dose short at the low point")
        {
            Title = "the loss for each dose short",
            Range = new(0, 1e12),
            Example = "600",
            InStarter = false,
        }
    );

    public static readonly Input ShelfLifeDays = All.Declare(
        new("shelf_life_days", Unit.Days, "How long a dose may stay in stock; without it no dose expires")
        {
            Title = "the shelf life",
            Range = new(1e-6, 1e6),
            Example = "540",
            InStarter = false,
        }
    );

    public static readonly Input StockInHand = All.Declare(
        new("stock_in_hand", Unit.Doses, "Doses held or on order today; a plan says what to buy on top of them")
        {
            Title = "the stock in hand",
            Range = new(0, 1e15),
            Example = "2000000",
        }
    );

    public static readonly Input WastageRate = All.Declare(SharedInputs.WastageRate);
}
