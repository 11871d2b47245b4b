using VaxPlan.Models.Live;
using static VaxPlan.Models.Shipments.ShipmentsInputs;

namespace VaxPlan.Models.Shipments;

/// <summary>How much of this delivery should go to each region, and how much should stay?</summary>
public static class ShipmentsCalculator
{
    /// <summary>Plans one period, to the same bits as a study does. Safe to call from any thread.</summary>
    /// <exception cref="ArgumentException">An input or a row is missing or illegal.</exception>
    public static ShipmentsResult Evaluate(ShipmentsScenario scenario)
    {
        ShipmentsModel model = new(TypedBinding.Of(scenario));
        var mistakes = model.Checks.FindRowMistakes(null, _ => true).ToLookup(each => each.IsWarning, InWords);
        if (mistakes[false].FirstOrDefault() is { } mistake)
        {
            throw new ArgumentException(mistake);
        }

        var values = ValuesOf(scenario);
        SingleScenario row = new(model, values);
        double Known(Input input, double _) => input.Checked(Array.Find(values, each => each.Input == input).Value);
        var now = model.Live.Plan(model.Live.Ledger, new(Known, model.Binding.ValuesOf(model.Live.Deliveries)));
        double? Projected(Output output) => model.Outputs.Contains(output) ? row[output] : null;
        return new()
        {
            Regions = [.. now.Groups.Select(ShipmentOf)],
            Keep = (long)now.Keep!.Value,
            Stock = (long)now.Stock,
            SecondDosesDue = (long)now.SecondDosesDue,
            RoomForFirstDoses = (long)now.RoomForFirstDoses,
            GainOverPerHead = Projected(ShipmentsOutputs.Gain),
            FirstDoses = Projected(ShipmentsOutputs.FirstDoses),
            FillRate = Projected(ShipmentsOutputs.FillRate),
            LateSecondDoses = Projected(ShipmentsOutputs.LateSecondDoses),
            UnusedDoses = Projected(ShipmentsOutputs.UnusedDoses),
            Findings = now.Findings,
            Warnings = [.. mistakes[true], .. now.Warnings],
        };
    }

    private static string InWords(RowMistake mistake) =>
        $"{TypedBinding.FieldOf(mistake.Table, mistake.Row)}{mistake.Column.Name} {mistake.Message}";

    private static (Input Input, double? Value)[] ValuesOf(ShipmentsScenario scenario) =>
        [
            (CentralStock, scenario.CentralStock),
            (PackSize, scenario.PackSize),
            (LeadPeriods, scenario.LeadPeriods),
            (LeastShare, scenario.LeastShare),
            (Course.SecondDoseAfter, scenario.SecondDoseAfter),
            (Course.SecondDoseUptake, scenario.SecondDoseUptake),
            (Course.WastageRate, scenario.WastageRate),
            (DeliveredShare, scenario.DeliveredShare),
            (DeliveryDelay, scenario.DeliveryDelay),
            (DemandRatio, scenario.DemandRatio),
        ];

    private static RegionShipment ShipmentOf(GroupPlan group) =>
        new()
        {
            Name = group.Name,
            Ship = (long)group.Ship!.Value,
            Stock = (long)group.Stock!.Value,
            SecondDosesDue = (long)group.SecondDosesDue,
            WeeksOfStock = group.WeeksOfStock,
            Demand = group.Demand is { } demand ? (demand.P10, demand.P50, demand.P90) : null,
        };
}
