namespace VaxPlan.Formats.Reports;

/// <summary>
/// Lays a table out as lines of text, and never cuts anything short. To fit a width it folds headings, then cells of
/// text, and at last continues below with the columns that are left.
/// </summary>
internal static class TextLayout
{
    private const string Gap = "  ";

    // With no width to fit, headings still fold to keep lines near this long.
    private const int UsualWidth = 120;

    // Text that is folded any narrower is hard to read.
    private const int NarrowestText = 13;

    // A study's id has to stay in one piece, to be copied.
    private const int LongestWholeWord = 36;

    // Prose in longer lines is hard to follow, however wide the terminal.
    private const int WidestProse = 110;

    public static List<string> Paragraph(string text, int? room, int indent = 0) =>
        LineWrapping.Lines(text, room is { } most ? Math.Min(most, WidestProse) - indent : int.MaxValue);

    public static IEnumerable<string> Bullet(string text, int? room) =>
        Paragraph(text, room, indent: 2).Select((line, number) => (number == 0 ? "- " : "  ") + line);

    /// <param name="room">The longest line allowed. With none, each row is one line, however long.</param>
    public static IEnumerable<string> Lines(Table table, int? room)
    {
        var columns = table.Headings.Select((_, position) => Column.Of(table, position, room)).ToList();
        var parts = room is { } most ? Parts(columns, table.KeyColumns, most) : [columns];
        foreach (var (position, part) in parts.Index())
        {
            if (position > 0)
            {
                yield return "";
            }

            var widths = Widths(part, room ?? UsualWidth);
            foreach (var line in Across(table, part, widths).Concat(Lines(part, widths)))
            {
                yield return line;
            }
        }
    }

    private static int Total(IEnumerable<int> widths) => widths.Sum(width => width + Gap.Length) - Gap.Length;

    private static int Least(IEnumerable<Column> columns) => Total(columns.Select(column => column.Least));

    // Each part repeats the columns that say what a row is, or as many of them as leave room for another.
    private static List<List<Column>> Parts(List<Column> columns, int keyColumns, int room)
    {
        if (Least(columns) <= room)
        {
            return [columns];
        }

        var keys = columns[..Math.Min(keyColumns, columns.Count - 1)];
        while (keys.Count > 0 && columns.Skip(keys.Count).Any(column => Least([.. keys, column]) > room))
        {
            keys.RemoveAt(keys.Count - 1);
        }

        List<List<Column>> parts = [];
        foreach (var column in columns.Skip(keys.Count))
        {
            if (parts.Count == 0 || Least([.. parts[^1], column]) > room)
            {
                parts.Add([.. keys]);
            }

            parts[^1].Add(column);
        }

        return parts;
    }

    // Room to spare goes first to cells that would fold, and then to the tallest heading.
    private static int[] Widths(List<Column> columns, int room)
    {
        int[] widths = [.. columns.Select(column => column.Least)];
        var positions = Enumerable.Range(0, columns.Count);
        int HeadingLines(int position) => LineWrapping.Lines(columns[position].Heading, widths[position]).Count;
        for (var spare = room - Total(widths); spare > 0; spare--)
        {
            var folding = positions.Where(each => widths[each] < columns[each].Widest).OrderBy(each => widths[each]);
            var tall = positions.Where(each => HeadingLines(each) > 1).OrderByDescending(HeadingLines);
            if (folding.Concat(tall).Take(1).ToList() is not [var neediest])
            {
                break;
            }

            widths[neediest]++;
        }

        // What did not save a line is given back.
        int Used(Column column, int width) =>
            Math.Max(Math.Min(width, column.Widest), LineWrapping.Lines(column.Heading, width).Max(LineWrapping.Width));
        return [.. columns.Zip(widths, Used)];
    }

    private static IEnumerable<string> Across(Table table, List<Column> columns, int[] widths)
    {
        var keys = columns.Count(column => column.Position < table.KeyColumns);
        if (table.Across is not { } heading || keys == columns.Count)
        {
            return [];
        }

        var indent = new string(' ', Total(widths[..keys]) + Gap.Length);
        return LineWrapping.Lines(heading, Total(widths[keys..])).Select(line => indent + line);
    }

    private static IEnumerable<string> Lines(List<Column> columns, int[] widths)
    {
        List<List<string>> Folded(Func<Column, string> text) =>
            [.. columns.Select((column, position) => LineWrapping.Lines(text(column), widths[position]))];
        string Line(IEnumerable<string?> cells) =>
            string.Join(Gap, cells.Select((cell, position) => columns[position].Pad(cell ?? "", widths[position])))
                .TrimEnd();

        // Headings of different heights all end on the line above the rule.
        var headings = Folded(column => column.Heading);
        for (var above = headings.Max(lines => lines.Count); above > 0; above--)
        {
            yield return Line(headings.Select(lines => lines.ElementAtOrDefault(^above)));
        }

        yield return Line(widths.Select(width => new string('-', width)));
        for (var row = 0; row < columns[0].Cells.Count; row++)
        {
            var cells = Folded(column => column.Cells[row]);
            for (var line = 0; line < cells.Max(lines => lines.Count); line++)
            {
                yield return Line(cells.Select(lines => lines.ElementAtOrDefault(line)));
            }
        }
    }

    private sealed record Column(int Position, string Heading, List<string> Cells, bool IsNumeric)
    {
        public int Widest { get; } = Cells.Append("").Max(LineWrapping.Width);

        /// <summary>The narrowest that it may be made.</summary>
        public int Least { get; private init; }

        public static Column Of(Table table, int position, int? room)
        {
            var cells = table
                .Rows.Select(row => Table.Text(row[position]))
                .Select(text => MessageText.Printable(text, text.Length));
            var heading = table.Names is { } names
                ? $"{table.Headings[position]} {names[position]}"
                : table.Headings[position];
            var column = new Column(position, heading, [.. cells], table.IsNumeric(position));
            var ofCells = room is null || column.IsNumeric ? column.Widest : column.Folded();
            var least = Math.Max(ofCells, LineWrapping.LongestWord(column.Heading));
            return column with { Least = Math.Clamp(least, 1, room ?? int.MaxValue) };
        }

        private int Folded()
        {
            var longestWord = Math.Min(Cells.Append("").Max(LineWrapping.LongestWord), LongestWholeWord);
            return Math.Min(Widest, Math.Max(NarrowestText, longestWord));
        }

        public string Pad(string text, int width)
        {
            var padding = new string(' ', Math.Max(0, width - LineWrapping.Width(text)));
            return IsNumeric ? padding + text : text + padding;
        }
    }
}
