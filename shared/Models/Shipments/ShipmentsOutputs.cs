namespace VaxPlan.Models.Shipments;

/// <summary>The outputs of the shipments model. All but the first two need a forecast, and so some counts.</summary>
internal static class ShipmentsOutputs
{
    public static readonly List<Output> All = [];

    public static readonly Output Shipped = All.Declare(
        new("doses_shipped", Unit.Doses, "Doses that the plan ships now") { Title = "the number of doses shipped now" }
    );

    public static readonly Output Kept = All.Declare(
        new("doses_kept", Unit.Doses, "Doses that the plan keeps at the centre")
        {
            Title = "the number of doses kept at the centre",
        }
    );

    public static readonly Output Gain = All.Declare(
        new("gain_over_per_head", Unit.Doses, "Expected doses given in the period of arrival, less those per head")
        {
            Title = "the gain over shipping per head",
        }
    );

    public static readonly Output FirstDoses = All.Declare(
        new("first_doses", Unit.Doses, "Projected first doses in the periods that the deliveries list")
        {
            Title = "the projected number of first doses",
        }
    );

    public static readonly Output FillRate = All.Declare(
        new("fill_rate", Unit.Share, "Those first doses over the demand for them; 1 with no demand")
        {
            Title = "the projected share of demand served",
            Failure = "<0.9",
        }
    );

    public static readonly Output LateSecondDoses = All.Declare(
        new("late_second_doses", Unit.Doses, "Projected second doses that cannot be given in the period they are due")
        {
            Title = "the projected number of late second doses",
        }
    );

    public static readonly Output UnusedDoses = All.Declare(
        new("unused_doses", Unit.Doses, "Projected doses left anywhere once all who were started have had their last")
        {
            Title = "the projected number of unused doses",
        }
    );
}
