using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Decisions;

namespace VaxPlan.Formats.Plans;

/// <summary>Options, and which of them is best.</summary>
internal sealed class ComparisonContent(Study study, DecisionRequest request, ComparisonReport report) : PlanContent
{
    private readonly ComparisonView view = new(study, report);
    private readonly Vocabulary vocabulary = study.Vocabulary;
    private readonly List<Row> rows =
    [
        .. report.Results.SelectMany(place => place.Options.Select((option, index) => new Row(place, option, index))),
    ];

    public override string WhatRowsAre =>
        "Each row is one option. All the options at a place are judged on the same draws, and the best is marked.";

    public override IEnumerable<string> Warnings => view.Warnings;

    public override IEnumerable<GainsAt> Gains =>
        report.Results.Select(place => new GainsAt(place.At, report.Output, place.Information, place.Surveys));

    private Quantity Judged => vocabulary[report.Output];

    public override FlatTable Flat(string engineVersion)
    {
        var label = ResultColumn.Label.Name;
        var places = rows.ConvertAll(row =>
            row.Place.At.Concat(row.Option.Option.Where(pair => pair.Key == label))
                .DistinctBy(pair => pair.Key)
                .ToDictionary()
        );
        FlatColumn[] columns = [.. Asked(), .. Outcomes(), Column("engine_version", _ => engineVersion)];
        return FlatTable.Of(vocabulary, places, columns);
    }

    public override MemoParts Memo()
    {
        var sentences = view.BriefInWords();
        List<string> leansOn = [.. view.LeansOn()];
        if (report.Results is not [var only])
        {
            return new(Decision(), DecisionTables.Bests(vocabulary, report), Chart: null, sentences, leansOn);
        }

        var table = DecisionTables.Options(vocabulary, report, only, inFull: false);
        var chart = DecisionCharts.Means(vocabulary, report, only).FirstOrDefault();
        var decision = For(vocabulary, only.At, NameApart(sentences[0], only));
        return new(decision, table, only.Options.Count <= MemoCharts.MostBars ? chart : null, sentences[1..], leansOn);
    }

    // As the view words it.
    private static string NameOf(Dictionary<string, object?> option)
    {
        static string Text(object? value) => value as string ?? Json.Write(value);
        var settings = option
            .Where(pair => pair.Value is not null)
            .OrderBy(pair => pair.Key != ResultColumn.Label.Name)
            .ThenBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair =>
                pair.Key == ResultColumn.Label.Name ? Text(pair.Value) : $"{pair.Key} = {Text(pair.Value)}"
            );
        return string.Join(", ", settings);
    }

    private static string? Listed(IEnumerable<string> items) => string.Join(", ", items) is [_, ..] text ? text : null;

    // The best option's name, and then its figures as a sentence of their own.
    private string NameApart(string sentence, Comparison place)
    {
        var name = $"“{vocabulary.Place(place.Best ?? [])}”";
        return sentence.Split($"{name}: ", 2) is [var opening, var figures]
            ? $"{opening}{name}. {Titles.Capitalised(figures)}"
            : sentence;
    }

    private string Decision()
    {
        var bests = report.Results.ConvertAll(place => place.Best is { } best ? vocabulary.Place(best) : null);
        var varied = MessageText.List(Varied(vocabulary, view.Places));
        return bests.Distinct().ToList() switch
        {
            [null] => "No option can be named as the best.",
            [var only] => $"The best option is “{only}”, whatever {varied}. Options are judged by {Judged.MeanTitle}.",
            _ => $"The best option depends on {varied}: take it from the table. "
                + $"Options are judged by {Judged.MeanTitle}.",
        };
    }

    private FlatColumn Column(string name, Func<Row, object?> value) => FlatColumn.Of(rows, name, value);

    private FlatColumn[] Asked() =>
        [
            Column("compare", _ => string.Join(',', request.Comparison!.Compare)),
            Column("output", _ => report.Output),
            Column("direction", _ => report.Direction),
            Column("require", _ => Listed(report.Require)),
            Column("conditions", _ => Listed(request.Where.Where(condition => condition.Length > 0))),
            Column("option_number", row => row.Index + 1),
            Column("option", row => NameOf(row.Option.Option)).Titled("Option", "What is compared") with
            {
                InWords = [.. rows.Select(row => vocabulary.Place(row.Option.Option))],
            },
            Column("option_values", row => Json.Write(row.Option.Option)),
        ];

    private FlatColumn[] Outcomes()
    {
        var (title, unit) = (vocabulary.Label(Judged), Judged.ShownUnit);
        var isSampled = report.Results.Exists(place => place.Draws > 1);
        FlatColumn IfSampled(FlatColumn column) => isSampled ? column : column with { Title = null };
        FlatColumn End(int end, string word) =>
            Column($"mean_{word}", row => row.Option.MeanCi?[end])
                .Titled($"{title}, {word} end of 95% interval", "It allows only for sampling error", unit);
        FlatColumn YesOrNo(string name, Func<Row, bool> holds, string heading, string meaning) =>
            Column(name, row => holds(row)).Titled(heading, meaning) with
            {
                InWords = [.. rows.Select(row => holds(row) ? "yes" : "no")],
            };

        var meets = YesOrNo("meets", row => row.Option.Meets, "Meets the requirements", "On average");
        return
        [
            YesOrNo("is_best", row => row.IsBest, "Best", "Whether it has the best mean of those that are allowed"),
            Column("mean", row => row.Option.Mean).Titled(title, Judged.Meaning, unit),
            IfSampled(End(0, "low")),
            IfSampled(End(1, "high")),
            report.Require.Count > 0 ? meets : meets with { Title = null },
            IfSampled(
                Column("chance_best", row => row.Option.ChanceBest)
                    .Titled("Chance of being best", "The share of draws in which it is", Unit.Probability)
            ),
            Column("mean_regret", row => row.Option.MeanRegret)
                .Titled("Behind the best", "Its mean distance from each draw's best option", unit),
            Column("perfect_information", row => row.Place.PerfectInformation),
            YesOrNo(
                "too_close_to_call",
                row => row.Place.TooCloseToCall,
                "Too close to call",
                "Whether the best option's edge is within sampling error"
            ),
            Column("draws", row => row.Place.Draws),
            Column("invalid", row => row.Place.Invalid),
            Column("finding", row => row.Place.Findings.FirstOrDefault()),
        ];
    }

    private sealed record Row(Comparison Place, OptionResult Option, int Index)
    {
        public bool IsBest => Place.Best?.SequenceEqual(Option.Option) == true;
    }
}
