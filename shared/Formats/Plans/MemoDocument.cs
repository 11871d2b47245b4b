using System.Globalization;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Plans;

/// <summary>A plan on one printed page, for whoever approves it. Only a long table goes on to further pages.</summary>
internal static class MemoDocument
{
    // A longer table would push what the plan leans on off the first page, so it comes last.
    private const int MostRowsFirst = 24;

    private const int MostRowsInLargePrint = 10;

    // The width of A4 inside memo.css's margins, either way up, and the sizes of a table's letters.
    private const double UprightPoints = 504;
    private const double SidewaysPoints = 751;
    private const double UsualPoints = 9;
    private const double LongTablePoints = 8;
    private const double SmallestPoints = 6.5;

    // In DejaVu Sans, the widest font that a system is likely to pick.
    private const double EmsPerLetter = 0.62;
    private const double EmsOfPadding = 1;

    // Enough to tell two files apart. The workbook has the whole hash.
    private const int HashDigits = 12;

    private static readonly string Styles = ReportDocument.ReadStyles("memo.css");

    public static string Write(Handover handover)
    {
        var memo = handover.Content.Memo();
        var table = memo.Table is { } rows ? TableOf(rows, memo.TitlesItsTable) : Html.Empty;
        var isLong = memo.Table?.Rows.Count > MostRowsFirst;
        var splitter = new SentenceSplitter(handover.Study);
        var body = Html.Join(
            Heading(handover),
            Decision(memo.Decision, splitter),
            Html.Join(handover.Warnings.Select(splitter.WithoutCure).Select(Sections.Warning)),
            handover.Changes.Count > 0 ? Html.Of($"<h2>What changed</h2>{handover.Changes.ToHtml()}") : Html.Empty,
            isLong ? Html.Empty : table,
            Reasons(memo, splitter),
            isLong ? table : Html.Empty,
            Footer(handover)
        );
        var isFull = memo.Table?.Rows.Count > MostRowsInLargePrint || handover.Changes.Count > 0;
        var page = isFull ? Html.Of($"""<div class="dense">{body}</div>""") : body;
        return ReportDocument.Document(handover.Study.Name, page, Styles).ToString();
    }

    private static Html Heading(Handover handover)
    {
        var (study, provenance) = (handover.Study, handover.Provenance);
        var conditions = handover.Where.Select(condition => Html.Of($" <code>{condition}</code>"));
        var scope = handover.Where.Count > 0 ? Html.Of($"""<p class="lead">Only where{conditions}</p>""") : Html.Empty;
        return Html.Of(
            $"""
            <header><p class="eyebrow">VaxPlan memo</p>
            <time datetime="{provenance.Time:yyyy-MM-dd}">{provenance.Date}</time>
            <h1>{study.Name}</h1>{scope}</header>
            """
        );
    }

    private static Html Decision(string decision, SentenceSplitter splitter)
    {
        var end = splitter.LengthOfFirst(decision);
        var (first, rest) = (SentenceHtml.Of(decision[..end]), SentenceHtml.Of(decision[end..]));
        return Html.Of($"""<p class="answer"><strong>{first}</strong>{rest}</p>""");
    }

    // Paper cannot scroll, and a number that is cut at its edge reads as a smaller one. So the letters shrink to fit.
    private static Html TableOf(Table table, bool isTitled)
    {
        var ems = Enumerable.Range(0, table.Headings.Count).Sum(column => EmsOf(table, column));
        var isBroad = UprightPoints / ems < SmallestPoints;
        var usual = table.Rows.Count > MostRowsInLargePrint ? LongTablePoints : UsualPoints;
        var points = Math.Min(usual, (isBroad ? SidewaysPoints : UprightPoints) / ems);
        var size = points.ToString("0.0", CultureInfo.InvariantCulture);
        var title = isTitled ? Html.Of($"<h2>{table.Title}</h2>") : Html.Empty;
        var kind = isBroad ? "rows sideways" : "rows";
        return Html.Of($"""<div class="{kind}" style="font-size: {size}pt">{title}{table.ToHtml()}</div>""");
    }

    // A heading folds at its spaces, and so does a long text.
    private static double EmsOf(Table table, int column)
    {
        var cells = table.Rows.Select(row => Math.Min(Table.Text(row[column]).Length, Table.LongestUnbroken));
        var words = table.Headings[column].Split(' ').Select(word => Math.Min(word.Length, Table.LongestUnbroken));
        return (EmsPerLetter * cells.Concat(words).Max()) + EmsOfPadding;
    }

    private static Html Reasons(MemoParts memo, SentenceSplitter splitter)
    {
        Html Part(string heading, IReadOnlyList<string> sentences) =>
            sentences.Count > 0
                ? Html.Of($"<h2>{heading}</h2>{Sections.Findings(sentences.Select(splitter.WithoutCure))}")
                : Html.Empty;

        var chart = memo.Chart?.ToPrint() ?? Html.Empty;
        var words = Html.Join(Part("Bear in mind", memo.Remarks), Part("What it leans on", memo.LeansOn));
        return Html.Of($"""<div class="reasons">{chart}{words}</div>""");
    }

    private static Html Footer(Handover handover)
    {
        var provenance = handover.Provenance;
        var id = provenance.Id is { } known ? Html.Of($" · study <code>{known}</code>") : Html.Empty;
        var files = provenance
            .Sources.Where(file => file.Name is not null)
            .Select(file => Html.Of($" · <code>{file.Name} {file.Sha256[..HashDigits]}</code>"));
        var model = handover.Study.Model.Declaration.Title;
        return Html.Of($"<footer>{model} model · engine version {provenance.Versions}{id}{files}</footer>");
    }
}
