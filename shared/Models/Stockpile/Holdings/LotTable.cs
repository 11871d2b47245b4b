namespace VaxPlan.Models.Stockpile.Holdings;

/// <summary>The columns of <c>lots</c>.</summary>
internal static class LotTable
{
    private static readonly List<Input> Columns = [];

    public static readonly Input Case = Columns.Declare(InputTable.CaseColumn);

    public static readonly Input Doses = Columns.Declare(
        new("doses", Unit.Doses, "Doses in the lot")
        {
            Title = "the lot's size",
            Range = StockpileInputs.StockInHand.Range,
            Required = true,
            Example = "400000",
        }
    );

    public static readonly Input Expires = Columns.Declare(
        new("expires", Unit.None, "The day on which it expires")
        {
            Title = "the expiry date",
            Kind = ValueKind.Date,
            Required = true,
            Example = "2028-06-30",
        }
    );

    public static InputTable Table { get; } =
        new("lots", "Each lot held or on order, in place of stock_in_hand. It needs the date `as_of`", Columns)
        {
            NeedsAsOf = true,
        };
}
