using VaxPlan.Models.Live;
using static VaxPlan.Models.Shipments.ShipmentsInputs;
using static VaxPlan.Models.Shipments.ShipmentsOutputs;

namespace VaxPlan.Models.Shipments;

/// <summary>The shipments model, for one study's regions, logs and deliveries.</summary>
internal sealed class ShipmentsModel(Binding binding) : Model(ShipmentsDeclaration.Instance, binding)
{
    private readonly Lazy<ShipmentsPlanner> planner = new(() => new(binding));

    // By the ledger's own rule, in which corrections come off first.
    private readonly bool hasForecast = binding
        .RowsOf(ShipmentsDeclaration.RegionLogs.Given)
        .GroupBy(row => row.Text(ShipmentsDeclaration.RegionLogs.GivenName))
        .Any(rows => rows.Sum(row => row[ShipmentsDeclaration.RegionLogs.First]) > 0);

    public override IReadOnlyList<Input> Inputs => ShipmentsInputs.All;

    public override IReadOnlyList<Output> Outputs => hasForecast ? ShipmentsOutputs.All : [Shipped, Kept];

    public override IReadOnlyList<Output> Headlines =>
        hasForecast ? [FillRate, FirstDoses, LateSecondDoses] : [Shipped, Kept];

    public override IReadOnlyList<InputTopic> Topics =>
        [
            new("Shipping", Main: [CentralStock, PackSize], More: [LeadPeriods, LeastShare, Course.WastageRate]),
            new("Second doses", Main: [Course.SecondDoseAfter], More: [Course.SecondDoseUptake, Course.MaxLateRisk]),
            new("What may happen", Main: [DeliveredShare, DeliveryDelay], More: [DemandRatio]),
        ];

    public override IInputChecks Checks => new ShipmentsChecks(Binding);

    public override LivePlanner Live => planner.Value;

    public override IEvaluator CreateEvaluator() => new ShipmentsEvaluator(planner.Value, Binding);

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf)
    {
        const double SecondsPerStep = 6e-8;
        var gap = double.IsNaN(valueOf(Course.SecondDoseAfter)) ? 0 : valueOf(Course.SecondDoseAfter);
        var periods = Binding.ValuesOf(ShipmentsDeclaration.Deliveries).Count;
        var ofProjection = SecondsPerStep * Live.Ledger.Groups.Count * periods * (gap + 4);

        // Scenarios share a plan until a listed input that it reads changes. Draws never change it.
        var listed = Inputs.Take(DemandRatio.Index).TakeWhile(input => !Binding.Priors.ContainsKey(input));
        return ofProjection + (Live.SecondsPerPlan / study.RunLength(listed.LastOrDefault(CentralStock)));
    }
}
