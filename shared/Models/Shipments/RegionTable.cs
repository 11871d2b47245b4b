namespace VaxPlan.Models.Shipments;

/// <summary>The columns of <c>regions</c>.</summary>
internal static class RegionTable
{
    private static readonly List<Input> Columns = [];

    public static readonly Input Name = Columns.Declare(
        new("name", Unit.None, "What the region is called, as in the logs")
        {
            Title = "the region",
            Kind = ValueKind.Text,
            Required = true,
            Example = "North",
        }
    );

    public static readonly Input People = Columns.Declare(
        new("people", Unit.People, "Those who may be vaccinated there, past first doses included")
        {
            Title = "the population",
            Range = new(0, 1e10),
            Example = "400000",
        }
    );

    public static readonly Input Stock = Columns.Declare(
        Doses("stock", "the stock on hand", "Doses counted there, in place of the logs") with
        {
            HoldsOneDay = true,
        }
    );

    public static readonly Input Capacity = Columns.Declare(
        Doses("capacity", "the capacity", "The most doses it can use in a period")
    );

    public static readonly Input InTransit = Columns.Declare(
        Doses("in_transit", "the stock in transit", "Doses already on their way") with
        {
            HoldsOneDay = true,
        }
    );

    public static InputTable Table { get; } =
        new("regions", "Where doses are shipped. Rows of one name add up, and without any the logs name them", Columns);

    /// <summary>A column's sum over one region's rows. Null if none of them has it.</summary>
    public static double? Sum(IEnumerable<TableRow> rows, Input column)
    {
        // In order, so that the order of the rows changes no bit.
        List<double> values = [.. rows.Where(row => row.Has(column)).Select(row => row[column]).Order()];
        return values.Count == 0 ? null : values.Sum();
    }

    private static Input Doses(string name, string title, string meaning) =>
        new(name, Unit.Doses, meaning)
        {
            Title = title,
            Kind = ValueKind.Whole,
            Range = new(0, 1e10),
            Example = "5000",
            InStarter = false,
        };
}
