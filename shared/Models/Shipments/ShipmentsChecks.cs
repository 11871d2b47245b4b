using static VaxPlan.Models.Shipments.ShipmentsInputs;

namespace VaxPlan.Models.Shipments;

internal sealed class ShipmentsChecks(Binding binding) : IInputChecks
{
    public IEnumerable<InputMistake> FindMistakes(IGivenInputs given) => [];

    public IEnumerable<string> FindIgnored(IGivenInputs given, Func<Input, bool> isTyped)
    {
        if (isTyped(Course.SecondDoseUptake) && !given.Has(Course.SecondDoseAfter))
        {
            yield return "`second_dose_uptake` is not used, since each person takes one dose. "
                + "To plan for second doses, give `second_dose_after`.";
        }
    }

    public IEnumerable<RowMistake> FindRowMistakes(string? label, Func<Input, bool> isTyped)
    {
        var regions = binding
            .RowsOf(RegionTable.Table)
            .Index()
            .GroupBy(each => each.Item.Text(RegionTable.Name))
            .Select(rows => (Row: rows.First().Index, HasPeople: rows.Any(each => each.Item.Has(RegionTable.People))))
            .ToList();
        if (
            regions.Exists(region => region.HasPeople) && regions.FindIndex(each => !each.HasPeople) is >= 0 and var gap
        )
        {
            yield return new(
                RegionTable.Table,
                regions[gap].Row,
                RegionTable.People,
                "is missing, so the region's share per head is unknown. Give the people of every region, or of none."
            );
        }
    }
}
