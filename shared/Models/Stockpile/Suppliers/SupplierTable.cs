using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Suppliers;

/// <summary>The columns of <c>suppliers</c>.</summary>
internal static class SupplierTable
{
    private static readonly List<Input> Columns = [];

    public static readonly Input Case = Columns.Declare(InputTable.CaseColumn);

    public static readonly Input Name = Columns.Declare(
        new("name", Unit.None, "What the supplier is called")
        {
            Title = "the supplier",
            Kind = ValueKind.Text,
            Example = "North",
        }
    );

    public static readonly Input Share = Columns.Declare(
        new("share", Unit.Share, "Its share of the vaccine's production")
        {
            Title = "the share of production",
            Range = Interval.Positive(1),
            Required = true,
            Example = "0.6",
        }
    );

    public static readonly Input Rate = Columns.Declare(
        OutagesPerYear with
        {
            Meaning = "Its own mean outages a year",
            InStarter = true,
        }
    );

    /// <summary>The vaccine's inputs of which a supplier may have its own value, each with its column.</summary>
    public static readonly IReadOnlyList<(Input Input, Input Column)> Overrides =
    [
        (InterruptedShare, Share),
        Own(OutageMeanDays),
        Own(OutageSdDays),
        Own(RampDays),
        Own(RampExponent),
    ];

    public static InputTable Table { get; } =
        new("suppliers", "Who makes the vaccine. They fail one at a time, and an empty cell takes the input", Columns)
        {
            SharesRows = true,
        };

    private static (Input, Input) Own(Input input) =>
        (input, Columns.Declare(input with { Required = false, Default = null, InStarter = false }));
}
