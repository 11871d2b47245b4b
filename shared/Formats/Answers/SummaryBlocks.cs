using VaxPlan.Analysis.Findings;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Answers;

/// <summary>How a study's results range over its scenarios.</summary>
internal static class SummaryBlocks
{
    private const string HindsightLeftOut =
        "Results that are picked with hindsight are left out, since no one plan gives them.";

    /// <summary>One table, with no figure that has hindsight and no mean across cases.</summary>
    public static List<IBlock> Brief(Study study, SummaryReport report)
    {
        var poolsCases = study.Cases.Count > 1;
        Dictionary<string, OutputSummary> Plain(Dictionary<string, OutputSummary> all, bool rangeOnly = false) =>
            all.Where(pair => !pair.Value.Hindsight)
                .ToDictionary(pair => pair.Key, pair => rangeOnly ? pair.Value with { RangeOnly = true } : pair.Value);

        var table = report.Groups is { Count: > 1 } groups
            ? Tables.Groups(study, groups.ConvertAll(group => group with { Summary = Plain(group.Summary) }))
            : Tables.Summary(study, Plain(report.Summary, rangeOnly: poolsCases));
        var pools = poolsCases || report.Groups is { Count: > 1 };
        var sentences = report.Findings.Except(new SummaryFindings(study, report).Misleading(pools)).ToList();
        sentences.AddRange(report.Summary.Values.Any(each => each.Hindsight) ? [HindsightLeftOut] : []);
        var means = report.Groups is { Count: > 1 } ? ", and their means side by side" : "";
        return
        [
            new Subheading(Extent(report) + means),
            new Sentences(Warnings.Among(sentences)),
            .. IfAny(table),
            new Sentences(Warnings.Without(sentences)),
        ];
    }

    /// <param name="report">With its groups, if it has any.</param>
    /// <param name="besideRows">Whether every row is shown too, which says more than the rows' statistics.</param>
    public static List<IBlock> Full(Study study, SummaryReport report, bool besideRows = false)
    {
        List<IBlock> blocks = [new Sentences(Warnings.Among(report.Findings))];
        if (report.Groups is { Count: > 0 } groups && (!besideRows || study.Sample is not null))
        {
            blocks.AddRange(new Subheading("Means by group"), Tables.Groups(study, groups));
        }

        if (!besideRows)
        {
            blocks.AddRange([new Subheading(Extent(report)), .. IfAny(Tables.Summary(study, report.Summary))]);
        }

        return [.. blocks, new Sentences(Warnings.Without(report.Findings))];
    }

    /// <summary>For a study whose answer it is: the brief one, with any other figures folded under it.</summary>
    public static Html Leading(Study study, SummaryReport report)
    {
        var brief = Brief(study, report);
        var rest = Full(study, report).Beyond(brief).ToList();
        var folded = rest.OfType<Table>().Any() ? Sections.FoldedPart("In full", rest.ToHtml()) : Html.Empty;
        return Html.Join(brief.ToHtml(), folded);
    }

    private static IEnumerable<IBlock> IfAny(Table table) => table.Rows.Count > 0 ? [table] : [];

    private static string Extent(SummaryReport report) =>
        MessageText.Count(report.Scenarios, "scenario") + (report.Partial ? " so far; the study is not complete" : "");
}
