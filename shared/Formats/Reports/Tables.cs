using VaxPlan.Analysis;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Formats.Reports;

/// <summary>Each analysis as a table, the same in a terminal, a page and a report.</summary>
internal static class Tables
{
    // A mean this small is below the models' accuracy, and its digits would only tell equal groups apart.
    private const double NegligibleMean = 1e-9;

    private const string HindsightNote =
        "* With hindsight: the plan is picked anew for each draw, as if the draw were known. No one plan gives these.";

    private const string RangeNote = "Where an average would have no meaning, only the range is given.";

    // The measures of every method. Those that the method in use leaves empty are dropped.
    private static readonly (string Heading, Func<InputEffect, object?> Cell)[] SensitivityColumns =
    [
        ("input", effect => effect.Input),
        ("first order", effect => ShareCell(effect.FirstOrder, effect.FirstOrderCi)),
        ("total", effect => ShareCell(effect.Total, effect.TotalCi)),
        ("rank correlation", effect => ShareCell(effect.Prcc, effect.PrccCi)),
        ("mu*", effect => SizeCell(effect.MuStar, effect.MuStarCi)),
        ("mu", effect => SizeCell(effect.Mu, effect.MuCi)),
        ("sigma", effect => SizeCell(effect.Sigma, effect.SigmaCi)),
        ("low input", effect => effect.LowInput),
        ("high input", effect => effect.HighInput),
        ("at low", effect => SizeCell(effect.Low)),
        ("at high", effect => SizeCell(effect.High)),
        ("swing", effect => SizeCell(effect.Swing)),
    ];

    public static Table Rows(IEnumerable<string> columns, IReadOnlyList<object?[]> rows) =>
        new Table("Results", [.. columns], rows).WithoutEmptyColumns();

    /// <summary>The same, with the columns that were found with hindsight marked.</summary>
    public static Table Rows(Study study, IEnumerable<string> columns, IReadOnlyList<object?[]> rows)
    {
        var table = Rows(columns, rows);
        var marked = study.Outputs.Where(study.HasHindsight).Select(output => output.Name).ToHashSet();
        return table with
        {
            Headings = [.. table.Headings.Select(name => Marked(name, marked.Contains(name)))],
            Notes = [.. Notes(hindsight: table.Headings.Any(marked.Contains), ranges: false)],
        };
    }

    public static Table Summary(Dictionary<string, OutputSummary> summary)
    {
        string[] headings = ["output", "mean", "sd", "min", "p5", "p50", "p95", "max"];
        var numeric = summary.Where(pair => pair.Value.Mean is not null).ToDictionary();
        var table = new Table("Summary", headings, [.. numeric.Select(pair => SummaryRow(pair.Key, pair.Value))])
        {
            Notes = NotesOn(numeric.Values),
        };
        return table.WithoutEmptyColumns();
    }

    /// <summary>The mean of each output that differs between the groups, or a word's commonest value.</summary>
    public static Table Groups(List<GroupSummary> groups)
    {
        const string Title = "Means by group";
        if (groups.Count == 0)
        {
            return new(Title, [], []);
        }

        var keys = groups[0].At.Keys.ToList();
        bool Differs(string output) => groups.DistinctBy(group => Centre(group.Summary[output])).Count() > 1;
        var outputs = groups[0].Summary.Keys.Except(keys).Where(name => groups.Count == 1 || Differs(name)).ToList();
        var countsImpossible = groups.Exists(group => group.Invalid > 0);

        string Heading(string name) => Marked(name, groups[0].Summary.GetValueOrDefault(name) is { Hindsight: true });
        List<string> headings = [.. keys.Select(Heading)];
        if (countsImpossible)
        {
            headings.Add("impossible");
        }

        headings.AddRange(outputs.Select(Heading));
        var shown = groups.SelectMany(group => group.Summary).Where(pair => IsShown(pair.Key));
        return new(Title, headings, groups.ConvertAll(Row)) { Notes = NotesOn(shown.Select(pair => pair.Value)) };

        bool IsShown(string name) => keys.Contains(name) || outputs.Contains(name);

        List<object?> Row(GroupSummary group)
        {
            List<object?> cells = [.. group.At.Values];
            if (countsImpossible)
            {
                cells.Add(new Shown(group.Invalid, $"{group.Invalid:N0} of {group.Scenarios:N0}"));
            }

            cells.AddRange(outputs.Select(name => Centre(group.Summary[name])));
            return cells;
        }
    }

    public static Table Sensitivity(OutputSensitivity result)
    {
        static object?[] Row(InputEffect effect) => [.. SensitivityColumns.Select(column => column.Cell(effect))];
        var headings = SensitivityColumns.Select(column => column.Heading);
        var rows = result.Inputs.OrderByDescending(effect => effect.Importance).Select(Row);
        return new Table($"Sensitivity of {result.Output}", [.. headings], [.. rows]).WithoutEmptyColumns();
    }

    public static Table Boxes(string title, List<Box> boxes)
    {
        static Shown Cell(double share) => new(share, Readable.Percent(share));
        static object?[] Row(Box box) => [box.Description, Cell(box.Coverage), Cell(box.Density), Cell(box.Support)];
        return new(title, ["where", "failures covered", "fail there", "of all scenarios"], boxes.ConvertAll(Row));
    }

    /// <summary>A value with its interval, if it has one: "0.48 (0.45 to 0.51)".</summary>
    public static Shown? WithInterval(double? value, double[]? interval, Func<double, string> show)
    {
        if (value is not { } number)
        {
            return null;
        }

        var range = interval is [var low, var high] ? $" ({show(low)} to {show(high)})" : "";
        return new(number, show(number) + range);
    }

    private static string Marked(string name, bool hindsight) => hindsight ? $"{name} *" : name;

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

    private static object?[] SummaryRow(string output, OutputSummary summary)
    {
        var of = summary.RangeOnly ? new(summary.Count, Min: summary.Min, Max: summary.Max) : summary;
        var show = Readable.Distinguishing(of.Min!.Value, of.Max!.Value);
        Shown? Cell(double? value) => WithInterval(value, interval: null, show);
        var name = Marked(output, summary.Hindsight);
        return
        [
            name,
            Cell(of.Mean),
            SizeCell(of.Sd),
            Cell(of.Min),
            Cell(of.P5),
            Cell(of.P50),
            Cell(of.P95),
            Cell(of.Max),
        ];
    }

    private static object? Centre(OutputSummary summary)
    {
        if (summary.Shares is { Count: > 0 } shares)
        {
            var (word, share) = shares.MaxBy(pair => pair.Value);
            return share == 1 ? word : $"{word} ({Readable.Percent(share)})";
        }

        if (summary is { RangeOnly: true, Min: { } min, Max: { } max })
        {
            var show = Readable.Distinguishing(min, max);
            return new Shown(min, $"{show(min)} to {show(max)}");
        }

        if (summary.Mean is not { } mean)
        {
            return null;
        }

        return new Shown(mean, Math.Abs(mean) < NegligibleMean ? "0" : Readable.Number(mean, 4));
    }

    // Adding 0 turns the -0 of a rounded share into 0.
    private static Shown? ShareCell(double? value, double[]? interval) =>
        WithInterval(value, interval, share => (Math.Round(share, 3) + 0).ToString("0.000"));

    private static Shown? SizeCell(double? value, double[]? interval = null) =>
        WithInterval(value, interval, size => Readable.Number(size));
}
