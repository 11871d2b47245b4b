namespace VaxPlan.Formats.Reports;

/// <summary>A number with the words that show it.</summary>
internal sealed record Shown(double Value, string Text)
{
    public override string ToString() => Text;
}

/// <summary>Rows for people, which a page or a terminal can lay out. Numbers go to the right.</summary>
internal sealed record Table(string Title, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<object?>> Rows)
{
    // A table with more columns than this is printed on its side.
    private const int MostColumnsUpright = 9;

    /// <summary>What its marks and unusual cells mean, to go under it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool IsNumeric(int column) => Rows.Any(row => row[column] is double or long or Shown);

    public Table WithoutEmptyColumns()
    {
        var kept = Enumerable
            .Range(0, Headings.Count)
            .Where(column => Rows.Count == 0 || Rows.Any(row => row[column] is not null))
            .ToList();
        return this with
        {
            Headings = kept.ConvertAll(column => Headings[column]),
            Rows = [.. Rows.Select(row => kept.ConvertAll(column => row[column]))],
        };
    }

    /// <summary>The box scrolls, so it takes the keyboard's focus too.</summary>
    public Html ToHtml()
    {
        var kinds = Headings.Select((_, column) => IsNumeric(column) ? "number" : "text").ToList();
        var headings = Headings.Zip(kinds, HeadingCell);
        var rows = Rows.Select(row => Html.Of($"<tr>{row.Zip(kinds, Cell)}</tr>"));
        var classes = Headings.Count > MostColumnsUpright ? "scroll broad" : "scroll";
        return Html.Of(
            $"""
            <div class="{classes}" tabindex="0" role="group" aria-label="{Title}"><table>
            <thead><tr>{headings}</tr></thead>
            <tbody>{rows}</tbody>
            </table></div>{Sections.Notes(Notes)}
            """
        );
    }

    // Long names may fold at their underscores, which keeps a wide table on the page.
    private static Html HeadingCell(string heading, string kind)
    {
        var words = heading.Split('_');
        var rest = words.Skip(1).Select(word => Html.Of($"_<wbr>{word}"));
        return Html.Of($"""<th scope="col" class="{kind}">{words[0]}{rest}</th>""");
    }

    private static Html Cell(object? value, string kind) =>
        value switch
        {
            Shown shown => Html.Of($"""<td class="number" data-value="{shown.Value}">{shown.Text}</td>"""),
            double or long => Html.Of($"""<td class="number" data-value="{value}">{Text(value)}</td>"""),
            _ => Html.Of($"""<td class="{kind}">{Text(value)}</td>"""),
        };

    private static string Text(object? value) =>
        value switch
        {
            null => "",
            string text => text,
            double number => Readable.Number(number, 4),
            _ => Readable.Cell(value),
        };
}
