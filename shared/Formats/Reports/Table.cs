
namespace VaxPlan.Formats.Reports;

/// <summary>A number with the words that show it.</summary>
internal sealed record Shown(double Value, string Text)
{
    public override string ToString() => Text;
}

/// <summary>Rows for people, which a page or a terminal can lay out. Numbers go to the right.</summary>
internal sealed record Table(string Title, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<object?>> Rows)
{
    public bool IsNumeric(int column) => Rows.Any(row => row[column] is double or long or Shown);

    public Table WithoutEmptyColumns()
    {
        var kept = Enumerable
            .Range(0, Headings.Count)
            .Where(column => Rows.Count == 0 || Rows.Any(row => row[column] is not null))
            .ToList();
        return new(
            Title,
            kept.ConvertAll(column => Headings[column]),
            [.. Rows.Select(row => kept.ConvertAll(column => row[column]))]
        );
    }

    /// <summary>The box scrolls, so it takes the keyboard's focus too.</summary>
    public Html ToHtml()
    {
        var kinds = Enumerable
            .Range(0, Headings.Count)
            .Select(column => IsNumeric(column) ? "number" : "text")
            .ToList();
        Html Cell(object? value, int column) =>
            value is Shown or double or long
                ? Html.Of($"""<td class="number" data-value="{(value as Shown)?.Value ?? value}">{Text(value)}</td>""")
                : Html.Of($"""<td class="{kinds[column]}">{Text(value)}</td>""");
        return Html.Of(
            $"""
            <div class="scroll{(
                Headings.Count > 9 ? " broad" : ""
            )}" tabindex="0" role="group" aria-label="{Title}"><table>
            <thead><tr>{Headings.Select(
                (heading, column) => Html.Of($"""<th scope="col" class="{kinds[column]}">{Foldable(heading)}</th>""")
            )}</tr></thead>
            <tbody>{Rows.Select(row => Html.Of($"<tr>{row.Select(Cell)}</tr>"))}</tbody>
            </table></div>
            """
        );
    }

    // Long names may fold at their underscores, which keeps a wide table on the page.
    private static IEnumerable<Html> Foldable(string heading) =>
        heading.Split('_').Select((word, i) => i == 0 ? Html.Of($"{word}") : Html.Of($"_<wbr>{word}"));

    private static string Text(object? value) =>
        value switch
        {
            null => "",
            string or Shown => value.ToString()!,
            double number => Readable.Number(number, 4),
            _ => Readable.Cell(value),
        };
}
