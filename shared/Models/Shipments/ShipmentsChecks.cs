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

    public IEnumerable<RowMistake> FindRowMistakes(string? label, Func<Input, bool> isTyped) =>
        MissingPeople().Concat(LikeNames());

    private static string NameOf(TableRow row) => row.Text(RegionTable.Name)!;

    private IEnumerable<RowMistake> MissingPeople()
    {
        var rows = binding.RowsOf(RegionTable.Table);
        var withPeople = rows.Where(row => row.Has(RegionTable.People)).Select(NameOf).ToHashSet();
        var gaps = rows.Index().Where(each => withPeople.Count > 0 && !each.Item.Has(RegionTable.People));
        foreach (var (position, row) in gaps.DistinctBy(each => withPeople.Contains(NameOf(each.Item))))
        {
            var hasOthers = withPeople.Contains(NameOf(row));
            var message = hasOthers
                ? "is empty, so the region has only the people of its other rows. If that is meant, write 0."
                : "is missing, so the region's share per head is unknown. Give the people of every region, or of none.";
            yield return new(RegionTable.Table, position, RegionTable.People, message) { IsWarning = hasOthers };
        }
    }

    // "St. Gallen" beside "St Gallen" is most likely one region, but "1.11" beside "11.1" is not.
    private IEnumerable<RowMistake> LikeNames()
    {
        static string Words(string name) =>
            string.Join(
                ' ',
                string.Concat(name.Select(letter => char.IsPunctuation(letter) ? ' ' : letter))
                    .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            );
        var names = binding.RowsOf(RegionTable.Table).Select(NameOf).Index().DistinctBy(each => each.Item);
        foreach (var alike in names.GroupBy(each => Words(each.Item), StringComparer.OrdinalIgnoreCase))
        {
            if (alike.ToList() is [var first, var second, ..])
            {
                var message =
                    $"differs from '{ValueFormat.Printable(first.Item)}' only in punctuation, but is planned as a "
                    + "region of its own. If they are one, spell them alike.";
                yield return new(RegionTable.Table, second.Index, RegionTable.Name, message) { IsWarning = true };
            }
        }
    }
}
