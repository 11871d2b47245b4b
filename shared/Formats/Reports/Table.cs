using VaxPlan.Formats.Charts;
using VaxPlan.Models.Calculators;

namespace VaxPlan.Formats.Reports;

/// <summary>A number with the words that show it.</summary>
internal sealed record Shown(double Value, string Text)
{
    public override string ToString() => Text;
}

/// <summary>A name as it is typed.</summary>
internal sealed record Code(string Name)
{
    public override string ToString() => Name;
}

/// <summary>Rows for people, which a page or a terminal can lay out. Numbers go to the right.</summary>
internal sealed record Table(string Title, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<object?>> Rows)
    : IBlock
{
    // A table with more columns than this is printed on its side.
    private const int MostColumnsUpright = 9;

    // A longer table scrolls in its box, where it would seem to end early, so it says how long it is.
    private const int MostRowsInSight = 25;

    // Text of so few letters stays on one line, and the headings fold instead.
    public const int LongestUnbroken = 24;

    // A longer heading is given some width on a screen, or it would stand one word to a line over a narrow column.
    private const int LongestNarrowHeading = 32;

    // A first column of so few letters stays in sight while the others scroll, even on a phone.
    private const int LongestPinned = 16;

    /// <summary>Whether its last row adds up the others.</summary>
    public bool EndsInTotal { get; init; }

    /// <summary>Whether a page lets its reader sort the rows, and shows a long one a part at a time.</summary>
    public bool IsSortable { get; init; }

    /// <summary>A last column of small charts, one for each row but the total, which a terminal goes without.</summary>
    public (string Heading, IReadOnlyList<Sparkline> Charts)? Sparklines { get; init; }

    /// <summary>What a terminal gets in its place, where that is shorter.</summary>
    public Table? InText { get; init; }

    /// <summary>What its marks and unusual cells mean, to go under it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How many of its first columns together say what a row is about.</summary>
    public int KeyColumns { get; init; } = 1;

    /// <summary>A heading over all the other columns, whose own headings are then its values.</summary>
    public string? Across { get; init; }

    /// <summary>Each column's name, for a page on which filters are typed.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    public static Table Of(AnswerTable table)
    {
        static object ToCell(TableCell cell) => cell.Value is { } value ? new Shown(value, cell.Text) : cell.Text;

        var rows = table.Total is null ? table.Rows : table.Rows.Append(table.Total);
        return new(table.Title, table.Headings, [.. rows.Select(row => row.Select(ToCell).ToList())])
        {
            EndsInTotal = table.Total is not null,
            Notes = table.Notes,
        };
    }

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
            KeyColumns = kept.Count(column => column < KeyColumns),
            Names = Names is null ? null : kept.ConvertAll(column => Names[column]),
        };
    }

    public Table First(int most) =>
        Rows.Count <= most
            ? this
            : this with
            {
                Rows = [.. Rows.Take(most)],
                Notes = [$"These are the first {most} of {Rows.Count:N0}."],
            };

    public IEnumerable<string> ToLines(int? room) =>
        InText?.ToLines(room)
        ?? TextLayout.Lines(this, room).Concat(Notes.SelectMany(note => TextLayout.Paragraph(note, room)));

    /// <summary>The box scrolls, so it takes the keyboard's focus too.</summary>
    public Html ToHtml()
    {
        var kinds = Headings.Select((_, column) => IsNumeric(column) ? "number" : "text").ToList();
        var pictures = Sparklines is var (heading, _)
            ? Html.Of($"""<th scope="col" class="picture">{heading}</th>""")
            : Html.Empty;
        var headings = kinds.Select(HeadingCell).Append(pictures);
        var rows = Rows.Select((row, at) => Html.Of($"<tr>{row.Zip(kinds, Cell)}{PictureCell(at)}</tr>")).ToList();
        var inBody = Rows.Count - (EndsInTotal ? 1 : 0);
        var total = EndsInTotal ? Html.Of($"<tfoot>{rows[^1]}</tfoot>") : Html.Empty;
        var isLong = inBody > MostRowsInSight;
        var count = isLong ? Html.Of($"""<p class="row-count">{inBody:N0} rows</p>""") : Html.Empty;
        var isPinned = Rows.All(row => Text(row[0]).Length <= LongestPinned);
        var classes =
            "scroll"
            + (Headings.Count > MostColumnsUpright ? " broad" : "")
            + (isLong ? " long" : "")
            + (isPinned ? " pinned" : "")
            + (IsSortable ? " sortable" : "");
        return Html.Of(
            $"""
            <div class="{classes}" tabindex="0" role="group" aria-label="{Title}"><table>
            <thead>{AcrossRow()}<tr>{headings}</tr></thead>
            <tbody>{rows.Take(inBody)}</tbody>{total}
            </table></div>{count}{Sections.Notes(Notes)}
            """
        );
    }

    /// <summary>A cell that was not given its own words.</summary>
    public static string Text(object? value) =>
        value switch
        {
            null => "",
            double number => UnitFormat.InRow(Unit.None, number),
            long whole => ValueFormat.Whole(whole),
            bool truth => truth ? "true" : "false",
            _ => value.ToString()!,
        };

    private static Html Cell(object? value, string kind) =>
        value switch
        {
            Shown shown => Html.Of($"""<td class="number" data-value="{shown.Value}">{shown.Text}</td>"""),
            double or long => Html.Of($"""<td class="number" data-value="{value}">{Text(value)}</td>"""),
            Code code => Html.Of($"""<td class="{kind}">{Foldable(code.Name)}</td>"""),
            string { Length: > LongestUnbroken } text => Html.Of($"""<td class="{kind} prose">{text}</td>"""),
            _ => Html.Of($"""<td class="{kind}">{Text(value)}</td>"""),
        };

    // Long names may fold at their underscores, which keeps a wide table on the page.
    private static Html Foldable(string name)
    {
        var words = name.Split('_');
        return Html.Of($"<code>{words[0]}{words.Skip(1).Select(word => Html.Of($"_<wbr>{word}"))}</code>");
    }

    private Html PictureCell(int row) =>
        Sparklines is var (_, charts)
            ? Html.Of($"""<td class="picture">{charts.ElementAtOrDefault(row)?.ToHtml()}</td>""")
            : Html.Empty;

    private Html HeadingCell(string kind, int column)
    {
        var name = Names is null ? Html.Empty : Html.Of($"<br>{Foldable(Names[column])}");
        var classes = Headings[column].Length > LongestNarrowHeading ? $"{kind} wordy" : kind;
        return Html.Of($"""<th scope="col" class="{classes}">{Headings[column]}{name}</th>""");
    }

    private Html AcrossRow()
    {
        if (Across is null)
        {
            return Html.Empty;
        }

        var over = Html.Of($"""<th scope="colgroup" colspan="{Headings.Count - KeyColumns}">{Across}</th>""");
        return Html.Of($"""<tr class="across"><td colspan="{KeyColumns}" data-of="{Title}"></td>{over}</tr>""");
    }
}
