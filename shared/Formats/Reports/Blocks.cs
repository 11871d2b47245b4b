using VaxPlan.Formats.Charts;

namespace VaxPlan.Formats.Reports;

/// <summary>A piece of an answer, written once for the terminal, the page and the report.</summary>
internal interface IBlock
{
    Html ToHtml();

    /// <param name="room">The longest line allowed. With none, nothing is folded.</param>
    IEnumerable<string> ToLines(int? room);
}

internal sealed record Subheading(string Text) : IBlock
{
    /// <summary>One for a grid point, unless it is the study's only one.</summary>
    public static IEnumerable<IBlock> For(Study study, Dictionary<string, object?> at) =>
        at.Count > 0 ? [new Subheading($"For {study.Vocabulary.Place(at)}")] : [];

    public Html ToHtml() => Sections.Subheading(Text);

    public IEnumerable<string> ToLines(int? room) => TextLayout.Paragraph(Text, room);
}

/// <summary>A list of sentences. On a page, any warnings among them stand out above it.</summary>
internal sealed record Sentences(IReadOnlyList<string> Items) : IBlock
{
    /// <summary>Whether the first is the answer itself.</summary>
    public bool Leads { get; init; }

    public Html ToHtml()
    {
        var warnings = Warnings.Among(Items).Select(Sections.Warning);
        var others = Warnings.Without(Items);
        var lead = others
            .Take(Leads ? 1 : 0)
            .Select(first => Html.Of($"""<p class="answer">{SentenceHtml.Of(first)}</p>"""));
        return Html.Of($"{warnings}{lead}{Sections.Findings(others.Skip(Leads ? 1 : 0))}");
    }

    public IEnumerable<string> ToLines(int? room) => Items.SelectMany(item => TextLayout.Bullet(item, room));
}

/// <summary>Charts, which are drawn only for a page. A terminal gets the table instead, if there is one.</summary>
internal sealed record Figures(IEnumerable<Figure> Charts, Table? InText = null) : IBlock
{
    public Html ToHtml() => Charts.ToList() is [_, ..] drawn ? Sections.Figures(drawn) : Html.Empty;

    public IEnumerable<string> ToLines(int? room) => InText?.ToLines(room) ?? [];
}

internal static class Blocks
{
    public static Html ToHtml(this IEnumerable<IBlock> blocks) => Html.Join(blocks.Select(block => block.ToHtml()));

    /// <summary>With an empty line between one block and the next.</summary>
    public static IEnumerable<string> ToLines(this IEnumerable<IBlock> blocks, int? room) =>
        blocks
            .Select(block => block.ToLines(room).ToList())
            .Where(lines => lines.Count > 0)
            .SelectMany(lines => lines.Prepend(""))
            .Skip(1);

    /// <summary>For what is folded under an answer: all but the sentences and tables that the answer has.</summary>
    public static IEnumerable<IBlock> Beyond(this IEnumerable<IBlock> details, List<IBlock> answer)
    {
        var said = answer.OfType<Sentences>().SelectMany(block => block.Items).ToList();
        var tables = answer.OfType<Table>().Select(table => $"{table.ToHtml()}").ToList();
        bool IsNew(string sentence) => !said.Exists(start => sentence.StartsWith(start, StringComparison.Ordinal));
        IBlock Rest(Sentences block) =>
            new Sentences([.. block.Items.Where(IsNew)]) { Leads = block.Leads && block.Items.Take(1).All(IsNew) };

        return details
            .Where(block => block is not Table table || !tables.Contains($"{table.ToHtml()}"))
            .Select(block => block is Sentences sentences ? Rest(sentences) : block);
    }
}
