using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Surveys;

namespace VaxPlan.Formats.Plans;

/// <summary>What finding out first would gain for one plan, budget or comparison.</summary>
/// <param name="Judged">The name of what the gains are counted in.</param>
/// <param name="Inputs">Each known exactly.</param>
/// <param name="Surveys">Null if they were not valued there.</param>
internal sealed record GainsAt(
    Dictionary<string, object?> At,
    string Judged,
    List<Information> Inputs,
    List<SurveyValue>? Surveys
);

/// <summary>At each place, a row for each survey and size, and then for each input, largest gain first.</summary>
internal static class GainTable
{
    /// <summary>Null if there is none.</summary>
    public static FlatTable? Of(Vocabulary vocabulary, IEnumerable<GainsAt> places)
    {
        List<Row> rows = [.. places.SelectMany(place => OfSurveys(place).Concat(OfInputs(vocabulary, place)))];
        if (rows.Count == 0)
        {
            return null;
        }

        FlatColumn Column(string name, string title, Unit unit, Func<Row, object?> value) =>
            FlatColumn.Of(rows, name, value) with
            {
                Title = title,
                Unit = unit,
            };

        var hasSurveys = rows.Exists(row => row.IsSurvey);
        var bound = hasSurveys ? "" : ", at most";
        static string How(Row row) => row.IsSurvey ? "by this survey" : "exactly";
        var gain = vocabulary[rows[0].Judged].ShownUnit;
        FlatColumn[] columns =
        [
            Column("input", "If known first", Unit.None, row => row.Name),
            Column("how", "How", Unit.None, row => hasSurveys ? How(row) : null),
            Column("people", "People asked", Unit.People, row => row.Asked),
            Column("gain", $"Gain{bound}", gain, row => row.Gain),
            Column("gain_low", "Gain, low end of 95% interval", gain, row => row.GainCi[0]),
            Column("gain_high", "Gain, high end of 95% interval", gain, row => row.GainCi[1]),
            Column("gain_in", "Gain in", Unit.None, row => vocabulary.Label(row.Judged)),
            Column("gain_in_people", $"More people served{bound}", Unit.People, row => row.People),
            Column("cost", vocabulary.Currency.Over("Survey's cost"), Unit.Money, row => row.Cost),
            Column("net", vocabulary.Currency.Over("A year's gain less the cost"), Unit.Money, row => row.Net),
        ];
        return FlatTable.Of(vocabulary, rows.ConvertAll(row => row.At), columns);
    }

    private static IEnumerable<Row> OfInputs(Vocabulary vocabulary, GainsAt place) =>
        place
            .Inputs.OrderByDescending(each => each.Gain)
            .Select(each => new Row(
                each.Label is { } label ? new(place.At) { [ResultColumn.Label.Name] = label } : place.At,
                place.Judged,
                vocabulary.Heading(each.Input),
                each.Gain,
                each.GainCi,
                each.GainInPeople
            ));

    // A survey's own figures, and its cost, are those of its largest size.
    private static IEnumerable<Row> OfSurveys(GainsAt place)
    {
        foreach (var survey in place.Surveys ?? [])
        {
            foreach (var size in survey.BySize?.SkipLast(1) ?? [])
            {
                yield return new(place.At, place.Judged, survey.Name, size.Gain, size.GainCi, size.GainInPeople)
                {
                    IsSurvey = true,
                    Asked = size.People,
                };
            }

            yield return new(place.At, place.Judged, survey.Name, survey.Gain, survey.GainCi, survey.GainInPeople)
            {
                IsSurvey = true,
                Asked = survey.BySize?[^1].People,
                Cost = survey.Cost,
                Net = survey.Cost is null ? null : survey.Net,
            };
        }
    }

    private sealed record Row(
        Dictionary<string, object?> At,
        string Judged,
        string Name,
        double Gain,
        double[] GainCi,
        double? People
    )
    {
        public bool IsSurvey { get; init; }

        public long? Asked { get; init; }

        public double? Cost { get; init; }

        public double? Net { get; init; }
    }
}
