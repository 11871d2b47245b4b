using VaxPlan.Analysis.Decisions.Surveys;
using VaxPlan.Analysis.Findings;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Decisions;

/// <summary>The surveys of one plan, budget or comparison.</summary>
/// <param name="Judged">The name of what their gains are measured in.</param>
/// <param name="Surveys">Null if they were not valued there.</param>
internal sealed record SurveysAt(Dictionary<string, object?> At, string Judged, List<SurveyValue>? Surveys);

/// <summary>What a study's surveys are worth, as tables and charts.</summary>
internal static class SurveyBlocks
{
    private const string Title = "What each survey is worth";
    private const string PeopleAsked = "People asked";
    private const string MorePeople = "More people served";

    private const int MostRowsInBrief = 12;

    /// <summary>For an answer with several places, whose own sentences are not shown.</summary>
    public static IEnumerable<IBlock> Brief(Study study, IReadOnlyList<SurveysAt> places) =>
        Tables(study, places, withIntervals: false)
            .SelectMany(table => (IBlock[])[new Subheading(Title), table.First(MostRowsInBrief)]);

    /// <summary>A row for each survey at each place. Goals whose gains differ in unit get a table each.</summary>
    private static IEnumerable<Table> Tables(Study study, IReadOnlyList<SurveysAt> places, bool withIntervals) =>
        places
            .Where(place => place.Surveys is not null)
            .GroupBy(place => place.Judged)
            .Select(alike => TableOf(study.Vocabulary, study.Vocabulary[alike.Key], [.. alike], withIntervals));

    /// <summary>One place's table, and the gain by sample size of each survey that lists sizes.</summary>
    public static IEnumerable<IBlock> InFull(Study study, SurveysAt place)
    {
        var judged = study.Vocabulary[place.Judged];
        var sized = place.Surveys?.FindAll(survey => survey.BySize is not null) ?? [];
        var charts = sized.Select(survey => BySize(study.Vocabulary, judged, survey));
        return [.. Tables(study, [place with { At = [] }], withIntervals: true), .. charts];
    }

    /// <summary>What the study says of them.</summary>
    public static Table Given(Study study)
    {
        var vocabulary = study.Vocabulary;
        var rows = study.Surveys.Select(survey =>
            new object?[] { survey.Name, Titles.Capitalised(survey.Describe(vocabulary)), Money(survey.Cost) }
        );
        return new Table(
            "Surveys",
            ["Survey", "Measures", vocabulary.Currency.Over("Cost")],
            [.. rows]
        ).WithoutEmptyColumns();
    }

    private static Table TableOf(Vocabulary vocabulary, Quantity judged, List<SurveysAt> places, bool withIntervals)
    {
        var keys = DecisionTables.KeysOf(places.Select(place => place.At));
        object?[] Row(SurveysAt place, SurveyValue survey) =>
            [
                .. keys.Select(key => vocabulary.Setting(key, place.At.GetValueOrDefault(key))),
                survey.Name,
                survey.BySize?[^1].People,
                Gain(judged, survey.Gain),
                withIntervals ? Interval(judged, survey.GainCi) : null,
                People(survey.GainInPeople),
                Money(survey.Cost),
                survey.Cost is null ? null : Money(survey.Net),
                Verdict(vocabulary, judged, survey),
            ];

        string[] headings =
        [
            .. DecisionTables.HeadingsOf(keys, vocabulary),
            "Survey",
            PeopleAsked,
            GainHeading(vocabulary, judged),
            DecisionTables.Interval,
            MorePeople,
            vocabulary.Currency.Over("Cost"),
            vocabulary.Currency.Over("Gain less cost"),
            "Does it pay?",
        ];
        var rows = places.SelectMany(place => place.Surveys!, Row);
        var hasCosts = places[0].Surveys!.Exists(survey => survey.Cost is not null);
        var table = new Table(Title, headings, [.. rows])
        {
            KeyColumns = keys.Count + 1,
            Notes = places.Count > 1 && hasCosts ? ["Each row bears the survey's whole cost."] : [],
        };
        return table.WithoutEmptyColumns();
    }

    private static string? Verdict(Vocabulary vocabulary, Quantity judged, SurveyValue survey) =>
        survey switch
        {
            { Pays: { } pays } => pays ? "yes" : "no",
            { Cost: null } => null,
            { Net: not null } => "too close to call",
            { IsClear: false } => "no clear gain",
            _ when SurveyFindings.UnitCost(survey, judged) is var (cost, each) =>
                $"if gaining a {each} is worth {vocabulary.Currency.Of(RoundedFormat.Roughly(cost))}",
            _ => null,
        };

    private static Figures BySize(Vocabulary vocabulary, Quantity judged, SurveyValue survey)
    {
        var title = $"What “{MessageText.Printable(survey.Name)}” gains, by sample size";
        var sizes = survey.BySize!;
        object?[] Row(SizeValue size) =>
            [size.People, Gain(judged, size.Gain), Interval(judged, size.GainCi), People(size.GainInPeople)];
        string[] headings = [PeopleAsked, GainHeading(vocabulary, judged), DecisionTables.Interval, MorePeople];
        var table = new Table(title, headings, [.. sizes.Select(Row)]) { Notes = [$"{title}."] };
        return new(Draw(), table.WithoutEmptyColumns());

        // A terminal never needs the library that draws.
        IEnumerable<Figure> Draw()
        {
            var up = survey.GainInPeople is null
                ? ChartScale.OfGaps(vocabulary, "Gain", judged)
                : new(MorePeople, Unit.People);
            var line = new Line(
                "Gain",
                [.. sizes.Select(size => ((double)size.People, size.GainInPeople ?? size.Gain))]
            );
            yield return LineChart.Of("survey", title, new(PeopleAsked, Unit.People), up, [line], showZero: true);
        }
    }

    private static string GainHeading(Vocabulary vocabulary, Quantity judged) =>
        Cells.GapHeading(vocabulary, "Gain", judged);

    private static Shown Gain(Quantity judged, double gain) =>
        new(gain, gain == 0 ? "no gain" : UnitFormat.Gap(judged.ShownUnit, gain));

    private static string Interval(Quantity judged, double[] ends) =>
        string.Join(" to ", ends.Select(end => UnitFormat.Gap(judged.ShownUnit, end)));

    private static Shown? People(double? people) =>
        people is { } more ? new(more, UnitFormat.Gap(Unit.People, more)) : null;

    private static Shown? Money(double? amount) =>
        amount is { } sum ? new(sum, UnitFormat.InTable(Unit.Money, sum)) : null;
}
