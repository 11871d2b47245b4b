using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Shipments;

/// <summary>The inputs of the shipments model. Stored studies depend on their order.</summary>
internal static class ShipmentsInputs
{
    public const int MostPeriods = 400;

    public static readonly List<Input> All = [];

    public static readonly Input Delivery = new(
        "deliveries",
        Unit.Doses,
        "Doses that reach the centre in each period from now on; the first is in hand"
    )
    {
        Title = "the deliveries",
        Kind = ValueKind.Whole,
        Range = new(0, 2e9),
        Required = true,
        Example = "15000",
    };

    public static readonly Input CentralStock = All.Declare(
        new("central_stock", Unit.Doses, "Doses at the centre before the first delivery")
        {
            Title = "the stock at the centre",
            Range = new(0, 1e10),
            Default = 0,
            Example = "0",
            HoldsOneDay = true,
        }
    );

    public static readonly Input PackSize = All.Declare(
        new("pack_size", Unit.Doses, "Doses in a pack, which is never split")
        {
            Title = "the size of a pack",
            Kind = ValueKind.Whole,
            Range = new(1, 1e7),
            Default = 1,
            Example = "100",
        }
    );

    public static readonly Input LeadPeriods = All.Declare(
        new("lead_periods", LedgerInputs.Periods, "Periods from shipping until the doses can be given")
        {
            Title = "the lead time",
            Kind = ValueKind.Whole,
            Range = new(0, 60),
            Default = 0,
            Example = "1",
            InStarter = false,
        }
    );

    public static readonly Input LeastShare = All.Declare(
        new("least_share", Unit.Share, "Part of its share per head that a region is sure of, its stock included")
        {
            Title = "the guaranteed part of a share per head",
            Range = new(0, 1),
            Default = 0.5,
            Example = "0.5",
            InStarter = false,
        }
    );

    public static readonly LedgerInputs Course = new(All);

    public static readonly Input DeliveredShare = All.Declare(
        new("delivered_share", Unit.OpenShare, "Multiplies every delivery but the first")
        {
            Title = "the share of planned doses delivered",
            Range = new(0, 10),
            Default = 1,
            Example = "0.9",
            InStarter = false,
        }
    );

    public static readonly Input DeliveryDelay = All.Declare(
        new("delivery_delay", LedgerInputs.Periods, "Periods by which every delivery but the first is late")
        {
            Title = "the delay of deliveries",
            Kind = ValueKind.Whole,
            Range = new(0, MostPeriods),
            Default = 0,
            Example = "1",
            InStarter = false,
        }
    );

    public static readonly Input DemandRatio = All.Declare(
        new("demand_ratio", Unit.OpenShare, "Demand to come over the middle of its forecast; the plan does not see it")
        {
            Title = "demand against its forecast",
            Range = new(0, 100),
            Default = 1,
            Example = "1.2",
            InStarter = false,
        }
    );
}
