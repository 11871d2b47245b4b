using VaxPlan.Models.Stockpile.Holdings;
using VaxPlan.Models.Stockpile.Suppliers;

namespace VaxPlan.Models.Stockpile;

internal sealed class StockpileDeclaration : ModelDeclaration
{
    public static StockpileDeclaration Instance { get; } = new();

    public override string Name => "stockpile";

    public override string Question => "How many doses must we hold to outlast a production outage, and at what cost?";

    public override IReadOnlyList<string> Assumptions =>
        [
            "Outages come one at a time, and the stockpile is full when each starts. Doses expire only if a shelf life "
                + "is given, and are then replaced; routine use always takes the oldest first. "
                + "Stock beyond what is used within the shelf life is paid for, but lowers no risk.",
            "Demand on each day is independent and normal, and does not react to the shortage. "
                + "People who are turned away come back.",
            "Risk is measured at the expected low point of supply. The chance of ever running out is a little "
                + "higher, and much higher when other manufacturers cover the whole demand.",
            "The model is that of Jacobson, Sewell and Proano (2006), as applied in J. D. Lloyd, "
                + "Analyzing Human Papillomavirus Vaccine Stockpiles.",
        ];

    public override IReadOnlyList<InputTable> Tables => [SupplierTable.Table, LotTable.Table];

    public override Model Bind(Binding binding) => new StockpileModel(binding);
}
