namespace VaxPlan.Cli.Terminal;

/// <summary>
/// Lays a table out in columns and never cuts a number short. On a terminal, long headings fold at their underscores
/// and a table that is still too wide continues below. In a pipe each row is one line, with plain digits.
/// </summary>
internal static class TextTable
{
    private const string Gap = "  ";

    public static int Width =>
        Console.IsOutputRedirected || Console.WindowWidth < 20 ? int.MaxValue : Console.WindowWidth;

    public static void Print(Table table) =>
        Lay(table, Width, grouped: !Console.IsOutputRedirected).ToList().ForEach(Say.Result);

    public static IEnumerable<string> Lay(Table table, int room, bool grouped)
    {
        var cells = table
            .Headings.Select((_, column) => table.Rows.Select(row => Text(row[column], grouped)).ToList())
            .ToList();
        var widths = cells.ConvertAll(column => column.Append("").Max(cell => cell.Length));
        var fold =
            table.Headings.Zip(widths, (heading, width) => Math.Max(heading.Length, width) + Gap.Length).Sum() > room;
        var columns = table
            .Headings.Select(
                (heading, i) => new Column(fold ? Fold(heading, widths[i]) : [heading], cells[i], table.IsNumeric(i))
            )
            .ToList();

        // Each part repeats the first column, which says what the row is.
        List<List<Column>> parts =
        [
            [columns[0]],
        ];
        foreach (var column in columns.Skip(1))
        {
            if (parts[^1].Count > 1 && parts[^1].Sum(each => each.Width + Gap.Length) + column.Width >= room)
            {
                parts.Add([columns[0]]);
            }

            parts[^1].Add(column);
        }

        return parts.SelectMany(part => Lines(part).Prepend("")).Skip(1);
    }

    private static IEnumerable<string> Lines(List<Column> columns)
    {
        string Line(Func<Column, string> cell) =>
            string.Join(
                    Gap,
                    columns.Select(column =>
                        column.Right ? cell(column).PadLeft(column.Width) : cell(column).PadRight(column.Width)
                    )
                )
                .TrimEnd();
        var height = columns.Max(column => column.Heading.Count);
        return
        [
            .. Enumerable
                .Range(0, height)
                .Select(line =>
                    Line(column => column.Heading.ElementAtOrDefault(line - height + column.Heading.Count) ?? "")
                ),
            Line(column => new('-', column.Width)),
            .. Enumerable.Range(0, columns[0].Cells.Count).Select(row => Line(column => column.Cells[row])),
        ];
    }

    private static List<string> Fold(string heading, int width)
    {
        List<string> lines = [];
        foreach (var word in heading.Replace("_", "_\n").Split('\n'))
        {
            lines =
                lines.Count > 0 && lines[^1].Length + word.Length <= width
                    ? [.. lines[..^1], lines[^1] + word]
                    : [.. lines, word];
        }

        return lines;
    }

    private static string Text(object? value, bool grouped) =>
        value switch
        {
            null => "",
            bool truth => truth ? "true" : "false",
            long whole => Text((double)whole, grouped),
            double number
                when Math.Abs(number) is >= 1e5 and < 1e15 || (double.IsInteger(number) && Math.Abs(number) < 1e15) =>
                number.ToString(grouped && Math.Abs(number) >= 1e4 ? "N0" : "F0"),
            double number => number.ToString("G6").Replace('E', 'e'),
            _ => Wording.Printable(value.ToString()!, 300),
        };

    private sealed record Column(List<string> Heading, List<string> Cells, bool Right)
    {
        public int Width { get; } = Heading.Concat(Cells).Max(text => text.Length);
    }
}
