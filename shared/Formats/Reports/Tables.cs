using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Formats.Reports;

/// <summary>Rows, summaries and boxes as tables, the same in a terminal, a page and a report.</summary>
internal static class Tables
{
    private const string HindsightNote =
        "* With hindsight: the plan is picked anew for each draw, as if the draw were known. No one plan gives these.";

    private const string RangeNote = "Where an average would have no meaning, only the range is given.";

    /// <summary>Rows of results, with the columns that were found with hindsight marked.</summary>
    /// <param name="columns">The name of each value of a row.</param>
    /// <param name="rows">As they are stored.</param>
    /// <param name="withNames">Whether to give each column's name too, as where filters are typed.</param>
    public static Table Rows(
        Study study,
        IEnumerable<string> columns,
        IReadOnlyList<object?[]> rows,
        bool withNames = false
    )
    {
        var vocabulary = study.Vocabulary;
        var quantities = columns.Select(name => vocabulary[name]).ToList();
        bool HasHindsight(Quantity quantity) => quantity is Output output && study.HasHindsight(output);
        List<object?> Row(object?[] row) =>
            [.. quantities.Zip(row, (quantity, value) => Cells.Of(vocabulary, quantity, value))];

        var headings = quantities.ConvertAll(quantity => Marked(vocabulary.Label(quantity), HasHindsight(quantity)));
        var table = new Table("Results", headings, [.. rows.Select(Row)])
        {
            Names = withNames ? quantities.ConvertAll(quantity => quantity.Name) : null,
            Notes = [.. Notes(quantities.Exists(HasHindsight), ranges: false)],
        };
        return table.WithoutEmptyColumns();
    }

    public static Table Summary(Study study, Dictionary<string, OutputSummary> summary)
    {
        string[] headings =
        [
            "Output",
            "Mean",
            "Standard deviation",
            "Lowest",
            "1 in 20 below",
            "Median",
            "1 in 20 above",
            "Highest",
        ];
        var numeric = summary.Where(pair => pair.Value.Mean is not null).ToDictionary();
        var rows = numeric.Select(pair => SummaryRow(study.Vocabulary, pair.Key, pair.Value));
        return new Table("Summary", headings, [.. rows]) { Notes = NotesOn(numeric.Values) }.WithoutEmptyColumns();
    }

    /// <summary>The mean of each output that differs between the groups, or a word's commonest value.</summary>
    public static Table Groups(Study study, List<GroupSummary> groups)
    {
        var vocabulary = study.Vocabulary;
        var keys = groups[0].At.Keys.ToList();
        object? CentreOf(GroupSummary group, string name) => Centre(vocabulary, vocabulary[name], group.Summary[name]);
        bool Differs(string output) => groups.DistinctBy(group => $"{CentreOf(group, output)}").Count() > 1;

        // What matters most comes first, where a wide table is not cut off.
        var headlines = study.Model.Headlines.Select(output => output.Name).Where(groups[0].Summary.ContainsKey);
        var outputs = headlines.Union(groups[0].Summary.Keys).Except(keys).ToList();
        if (outputs.Exists(Differs))
        {
            outputs = outputs.FindAll(Differs);
        }

        var countsImpossible = groups.Exists(group => group.Invalid > 0);

        string Heading(string name) =>
            Marked(vocabulary.Label(name), groups[0].Summary.GetValueOrDefault(name) is { Hindsight: true });
        List<string> headings = [.. keys.Select(Heading)];
        if (countsImpossible)
        {
            headings.Add("Impossible");
        }

        headings.AddRange(outputs.Select(Heading));
        var shown = groups.SelectMany(group => group.Summary).Where(pair => IsShown(pair.Key));
        return new("Means by group", headings, groups.ConvertAll(Row))
        {
            KeyColumns = keys.Count,
            Notes = NotesOn(shown.Select(pair => pair.Value)),
        };

        bool IsShown(string name) => keys.Contains(name) || outputs.Contains(name);

        List<object?> Row(GroupSummary group)
        {
            List<object?> cells = [.. group.At.Select(pair => Cells.Of(vocabulary, vocabulary[pair.Key], pair.Value))];
            if (countsImpossible)
            {
                cells.Add(new Shown(group.Invalid, $"{group.Invalid:N0} of {group.Scenarios:N0}"));
            }

            cells.AddRange(outputs.Select(name => CentreOf(group, name)));
            return cells;
        }
    }

    public static Table Boxes(string title, List<Box> boxes)
    {
        static Shown Cell(double share) => new(share, ValueFormat.Percent(share));
        static object?[] Row(Box box) =>
            [Titles.Capitalised(box.Description), Cell(box.Coverage), Cell(box.Density), Cell(box.Support)];
        string[] headings = ["Where", "Share of all failures", "Share that fails there", "Share of all scenarios"];
        return new(title, headings, boxes.ConvertAll(Row));
    }

    private static string Marked(string heading, bool hindsight) => hindsight ? $"{heading} *" : heading;

    private static List<string> NotesOn(IEnumerable<OutputSummary> shown) =>
        [.. Notes(shown.Any(summary => summary.Hindsight), shown.Any(summary => summary.RangeOnly))];

    private static IEnumerable<string> Notes(bool hindsight, bool ranges)
    {
        if (hindsight)
        {
            yield return HindsightNote;
        }

        if (ranges)
        {
            yield return RangeNote;
        }
    }

    private static object?[] SummaryRow(Vocabulary vocabulary, string name, OutputSummary summary)
    {
        var unit = vocabulary[name].ShownUnit;
        var of = summary.RangeOnly ? new(summary.Count, Min: summary.Min, Max: summary.Max) : summary;
        var digits = UnitFormat.DigitsApart(unit, of.Min!.Value, of.Max!.Value);
        Shown? Cell(double? value) =>
            Cells.WithInterval(value, interval: null, number => UnitFormat.InTable(unit, number, digits));
        return
        [
            Marked(vocabulary.Label(name), summary.Hindsight),
            Cell(of.Mean),
            Cells.WithInterval(of.Sd, interval: null, sd => UnitFormat.InTable(unit, sd)),
            Cell(of.Min),
            Cell(of.P5),
            Cell(of.P50),
            Cell(of.P95),
            Cell(of.Max),
        ];
    }

    private static object? Centre(Vocabulary vocabulary, Quantity output, OutputSummary summary)
    {
        if (summary.Shares is { Count: > 0 } shares)
        {
            var (word, share) = shares.MaxBy(pair => pair.Value);
            if (shares.Values.Count(other => other == share) > 1)
            {
                return "varies";
            }

            var title = vocabulary.Cell(output, output.Kind == ValueKind.Boolean ? bool.Parse(word) : word);
            return share == 1 ? title : $"{title} ({ValueFormat.Percent(share)})";
        }

        if (summary is { RangeOnly: true, Min: { } min, Max: { } max })
        {
            var digits = UnitFormat.DigitsApart(output.Unit, min, max);
            string End(double value) => UnitFormat.InTable(output.Unit, value, digits);
            return new Shown(min, $"{End(min)} to {End(max)}");
        }

        return Cells.Mean(output, summary.Mean);
    }
}
