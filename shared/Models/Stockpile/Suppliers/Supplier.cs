using VaxPlan.Models.Planning;

namespace VaxPlan.Models.Stockpile.Suppliers;

/// <summary>One maker of a vaccine. Its failure is the plain model's outage, with its own values put in.</summary>
internal sealed class Supplier(TableRow row, int position)
{
    /// <summary>Among the table's rows, from 0.</summary>
    public int Position => position;

    /// <summary>Inside a sentence.</summary>
    public string Title { get; } =
        row.Text(SupplierTable.Name) is { } name
            ? ValueFormat.Printable(name)
            : $"supplier {ValueFormat.Whole(position + 1)}";

    public string? Case => row.Text(SupplierTable.Case);

    public double Share => row[SupplierTable.Share];

    /// <summary>Outages a year. NaN if it takes the input.</summary>
    public double OwnRate { get; } = row[SupplierTable.Rate];

    public IReadOnlyList<(Input Input, double Value)> OwnValues { get; } =
    [.. SupplierTable.Overrides.Where(each => row.Has(each.Column)).Select(each => (each.Input, row[each.Column]))];

    public bool Gives(Input input) =>
        input == StockpileInputs.OutagesPerYear ? !double.IsNaN(OwnRate) : OwnValues.Any(own => own.Input == input);

    /// <summary>Outages a year, where the input has this value.</summary>
    public double Rate(double ofInput) => double.IsNaN(OwnRate) ? ofInput : OwnRate;

    /// <summary>The draws of an outage in which it is the one that fails.</summary>
    public Draws Failing(Draws draws) => OwnValues.Aggregate(draws, (so, own) => so.With(own.Input, own.Value));
}
