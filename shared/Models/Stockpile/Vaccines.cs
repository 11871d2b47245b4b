using VaxPlan.Models.Stockpile.Holdings;
using VaxPlan.Models.Stockpile.Suppliers;

namespace VaxPlan.Models.Stockpile;

/// <summary>A study's suppliers and lots, by the label of their case. A row with no case is for all.</summary>
internal sealed class Vaccines : ITableInputs
{
    private readonly Dictionary<string, Vaccine> named;
    private readonly Vaccine others;

    public Vaccines(Binding binding)
    {
        var suppliers = binding
            .RowsOf(SupplierTable.Table)
            .Select((row, position) => new Supplier(row, position))
            .ToLookup(supplier => supplier.Case);
        var lots = binding.RowsOf(LotTable.Table).Index().ToLookup(row => row.Item.Text(LotTable.Case), LotOf);

        Vaccine VaccineOf(string? label)
        {
            var held = lots[label].Union(lots[null]).ToList();
            return new(
                [.. suppliers[label].Union(suppliers[null]).OrderBy(supplier => supplier.Position)],
                held.Count > 0 ? new(held, binding.AsOf.GetValueOrDefault()) : null
            );
        }

        var labels = suppliers.Select(rows => rows.Key).Union(lots.Select(rows => rows.Key)).OfType<string>();
        named = labels.ToDictionary(label => label, VaccineOf);
        others = VaccineOf(null);
        MostSuppliers = named.Values.Append(others).Max(vaccine => Math.Max(1, vaccine.Suppliers.Count));
    }

    /// <summary>Whether every case is alike in them, as when there are no tables.</summary>
    public bool AreAlike => named.Count == 0;

    /// <summary>How many outages one scenario may have to weigh.</summary>
    public int MostSuppliers { get; }

    public Vaccine this[string? label] => label is null ? others : named.GetValueOrDefault(label, others);

    public bool Give(Input input, string? label) => this[label].Gives(input);

    private static Lot LotOf((int Position, TableRow Row) each) =>
        new(each.Position, each.Row[LotTable.Doses], DateOnly.FromDayNumber((int)each.Row[LotTable.Expires]));
}
