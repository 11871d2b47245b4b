namespace VaxPlan.Formats.Plans;

/// <summary>A row for each thing that could be found out first, with the largest gain first at each place.</summary>
internal static class GainTable
{
    /// <summary>Null if there is none.</summary>
    public static FlatTable? Of(Vocabulary vocabulary, PlanContent content)
    {
        var rows = content
            .Gains.GroupBy(each => each.At)
            .SelectMany(place => place.OrderByDescending(each => each.Gain.Gain))
            .ToList();
        if (rows.Count == 0)
        {
            return null;
        }

        Dictionary<string, object?> PlaceOf(GainAt row) =>
            row.Gain.Label is { } label ? new(row.At) { [ResultColumn.Label.Name] = label } : row.At;
        FlatColumn Column(string name, string title, Unit unit, Func<GainAt, object?> value) =>
            FlatColumn.Of(rows, name, value) with
            {
                Title = title,
                Unit = unit,
            };

        var gain = rows[0].Judged.ShownUnit;
        FlatColumn[] columns =
        [
            Column("input", "If known first", Unit.None, row => vocabulary.Heading(row.Gain.Input)),
            Column("gain", "Gain, at most", gain, row => row.Gain.Gain),
            Column("gain_low", "Gain, low end of 95% interval", gain, row => row.Gain.GainCi[0]),
            Column("gain_high", "Gain, high end of 95% interval", gain, row => row.Gain.GainCi[1]),
            Column("gain_in", "Gain in", Unit.None, row => vocabulary.Label(row.Judged)),
            Column("gain_in_people", "More people served, at most", Unit.People, row => row.Gain.GainInPeople),
        ];
        return FlatTable.Of(vocabulary, rows.ConvertAll(PlaceOf), columns);
    }
}
