using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Campaign;

/// <summary>The inputs of a campaign with so many tiers. Stored studies depend on their order.</summary>
internal sealed class CampaignInputs
{
    public const int FewestTiers = 2;
    public const int MostTiers = 8;
    public const int MostPeriods = 400;

    // With a ledger, periods are numbered from its first, and years of days may have passed.
    private const int LastPeriodWithLedger = 10_000;

    public static readonly Unit Period = new("period");

    public static readonly Input Delivery = new(
        "deliveries",
        Unit.Doses,
        "Doses that arrive at the start of each period"
    )
    {
        Title = "the deliveries",
        Kind = ValueKind.Whole,
        Range = new(0, 2e9),
        Required = true,
        Example = "200",
    };

    // In the order of CampaignPolicy.
    private static readonly Term[] Policies =
    [
        new("first_come", "first come, first served", "Whoever comes is served, while there are doses"),
        new(
            "partitioned",
            "partitioning",
            "Each tier has its own doses, and cannot use another's even when they are left over"
        ),
        new("standard_nesting", "standard nesting", "A tier uses its own doses first, then those of lower tiers"),
        new(
            "theft_nesting",
            "theft nesting",
            "Everyone uses the lowest tier's doses first; the last doses are kept for the highest tiers"
        ),
        new(
            "dynamic",
            "the dynamic reserve",
            "Each period, doses are held back for higher tiers by a forecast that learns from who has come"
        ),
    ];

    public CampaignInputs(List<GroupMember> tiers, bool hasLedger)
    {
        var lastOpening = hasLedger ? LastPeriodWithLedger : MostPeriods;
        Tiers = [.. tiers.Select(tier => new TierInputs(All, tier, tiers.Count, lastOpening))];
        Policy = All.Declare(
            new("policy", Unit.None, "Which doses a person of each tier may take")
            {
                Title = "the policy",
                Kind = ValueKind.Word,
                Terms = Policies,
                Default = (int)CampaignPolicy.Dynamic,
                Example = "dynamic",
            }
        );
        GroupSize = All.Declare(
            new("group_size", Unit.People, "Mean people who come together")
            {
                Title = "the mean size of a party",
                Range = new(1, 100),
                Default = 1,
                Example = "2.5",
                InStarter = false,
            }
        );
        ReturnShare = All.Declare(
            new("return_share", Unit.Probability, "Chance that a person who is turned away tries again next period")
            {
                Title = "the chance of coming back",
                Range = new(0, 1),
                Default = 0,
                Example = "0.5",
                InStarter = false,
            }
        );
        DeliveredShare = All.Declare(
            new("delivered_share", Unit.OpenShare, "Multiplies every delivery, which is then rounded down")
            {
                Title = "the share of planned doses delivered",
                Range = new(0, 10),
                Default = 1,
                Example = "0.9",
                InStarter = false,
            }
        );
        ReleasePeriod = All.Declare(
            new("release_period", Period, "From this period on, whoever comes is served while there are doses")
            {
                Title = "the period of release",
                Kind = ValueKind.Whole,
                Range = new(1, hasLedger ? LastPeriodWithLedger : 1000),
                Example = "5",
                InStarter = false,
            }
        );
        Precision = All.Declare(
            new("precision", Unit.Share, "Wanted standard error of a fill rate; five times that for a service level")
            {
                Title = "the wanted precision",
                Range = Interval.Positive(0.1),
                Default = 0.002,
                Example = "0.002",
                InStarter = false,
            }
        );
        Ledger = new(All);
        DemandNoise = All.Declare(
            new(
                "demand_noise",
                Unit.Ratio,
                "Standard deviation of the lasting weekly step in the log of a tier's arrivals; "
                    + "if left out, it is estimated from any counts, or else 0"
            )
            {
                Title = "the weekly noise in demand",
                Range = new(0, 2),
                Example = "0.25",
            }
        );
        WaitingCost = All.Declare(
            new(
                "waiting_cost",
                Unit.Share,
                "Share of a dose's worth that is lost for each period later that it is given"
            )
            {
                Title = "the cost of waiting a period",
                Range = new(0, 1, ExcludesMax: true),
                Default = 0,
                Example = "0.02",
            }
        );
        StockNow = All.Declare(
            new("stock_now", Unit.Doses, "Doses counted in stock before the first delivery; it overrides the ledger's")
            {
                Title = "the stock on hand",
                Kind = ValueKind.Whole,
                Range = new(0, 1e10),
                Example = "500",
                InStarter = false,
                HoldsOneDay = true,
            }
        );
    }

    public List<Input> All { get; } = [];

    public IReadOnlyList<TierInputs> Tiers { get; }

    public Input Policy { get; }

    public Input GroupSize { get; }

    public Input ReturnShare { get; }

    public Input DeliveredShare { get; }

    public Input ReleasePeriod { get; }

    public Input Precision { get; }

    public LedgerInputs Ledger { get; }

    public Input DemandNoise { get; }

    public Input WaitingCost { get; }

    public Input StockNow { get; }

    public static IReadOnlyList<CampaignPolicy> PoolPolicies { get; } =
    [CampaignPolicy.Partitioned, CampaignPolicy.StandardNesting, CampaignPolicy.TheftNesting];

    public static Term TermOf(CampaignPolicy policy) => Policies[(int)policy];
}
