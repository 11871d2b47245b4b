using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Shipments;

internal sealed class ShipmentsDeclaration : ModelDeclaration
{
    public static LedgerLogs RegionLogs { get; } = LedgerLogs.ByRegion(RegionTable.Table);

    public static InputSeries Deliveries { get; } =
        new(ShipmentsInputs.Delivery, "period")
        {
            Most = ShipmentsInputs.MostPeriods,
            Example = [15000, 15000, 12000, 18000],
        };

    public static ShipmentsDeclaration Instance { get; } = new();

    public override string Name => "shipments";

    public override string Question => "How much of this delivery should go to each region, and how much should stay?";

    public override IReadOnlyList<string> Assumptions =>
        [
            "There is one product, and it keeps. A dose is worth the same wherever it is given, "
                + "and what is shipped never comes back or moves on to another region.",
            "Regions give second doses first. Someone who finds no first dose is not counted on to come again.",
            "What is shipped now is one plan, which knows the study's distributions and never a scenario's draws.",
            "Figures for the periods ahead are a projection, with demand at the middle of its forecast and later "
                + "shipments going just where they are needed. Real ones will do somewhat worse.",
        ];

    public override IReadOnlyList<InputSeries> Series => [Deliveries];

    public override IReadOnlyList<InputTable> Tables => [RegionTable.Table, RegionLogs.Received, RegionLogs.Given];

    public override LedgerLogs Logs => RegionLogs;

    protected override Binding ExampleBinding => TypedBinding.Of(ExampleCampaign.Scenario);

    public override Model Bind(Binding binding) => new ShipmentsModel(binding);
}
