namespace VaxPlan.Cli.Terminal;

/// <summary>
/// Lays a table out in columns and never cuts a number short. On a terminal, long headings fold between their words
/// and a table that is still too wide continues below. In a pipe each row is one line, with plain digits.
/// </summary>
internal static class TextTable
{
    private const string Gap = "  ";

    // A terminal that says it is narrower does not know its size.
    private const int NarrowestTerminal = 20;

    // Longer text, such as a problem's message, is cut.
    private const int LongestCell = 300;

    // Years and other numbers of four digits read better without a separator.
    private const double GroupedFrom = 1e4;

    // From here the six significant digits shown are all before the point, and an exponent would only hide them.
    private const double RoundedFrom = 1e5;

    // From about here a double no longer holds every whole number, so writing all digits would invent some.
    private const double ExponentFrom = 1e15;

    public static int Width =>
        Console.IsOutputRedirected || Console.WindowWidth < NarrowestTerminal ? int.MaxValue : Console.WindowWidth;

    public static void Print(Table table)
    {
        foreach (var line in Lay(table, Width, grouped: !Console.IsOutputRedirected))
        {
            Say.Result(line);
        }

        foreach (var note in table.Notes)
        {
            Say.Result(note);
        }
    }

    private static IEnumerable<string> Lay(Table table, int room, bool grouped)
    {
        var cells = table
            .Headings.Select((_, column) => table.Rows.Select(row => Text(row[column], grouped)).ToList())
            .ToList();
        var widths = cells.ConvertAll(column => column.Append("").Max(cell => cell.Length));
        var unfoldedWidth = table
            .Headings.Zip(widths, (heading, width) => Math.Max(heading.Length, width) + Gap.Length)
            .Sum();
        List<Column> columns = [];
        foreach (var (i, heading) in table.Headings.Index())
        {
            var lines = unfoldedWidth > room ? Fold(heading, widths[i]) : [heading];
            columns.Add(new(lines, cells[i], table.IsNumeric(i)));
        }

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
            string.Join(Gap, columns.Select(column => column.Pad(cell(column)))).TrimEnd();

        // Headings of different heights all end on the line above the rule.
        for (var above = columns.Max(column => column.Heading.Count); above > 0; above--)
        {
            yield return Line(column => column.Heading.ElementAtOrDefault(^above) ?? "");
        }

        yield return Line(column => new('-', column.Width));
        for (var row = 0; row < columns[0].Cells.Count; row++)
        {
            yield return Line(column => column.Cells[row]);
        }
    }

    private static List<string> Fold(string heading, int width)
    {
        List<string> lines = [];
        foreach (var word in heading.Replace("_", "_\n").Replace(" ", " \n").Split('\n'))
        {
            if (lines.Count > 0 && lines[^1].Length + word.TrimEnd().Length <= width)
            {
                lines[^1] += word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines.ConvertAll(line => line.TrimEnd());
    }

    private static string Text(object? value, bool grouped) =>
        value switch
        {
            null => "",
            bool truth => truth ? "true" : "false",
            long whole => Number(whole, grouped),
            double number => Number(number, grouped),
            _ => Wording.Printable(value.ToString()!, LongestCell),
        };

    private static string Number(double number, bool grouped)
    {
        var size = Math.Abs(number);
        var asWhole = size < ExponentFrom && (size >= RoundedFrom || double.IsInteger(number));
        if (!asWhole)
        {
            return number.ToString("G6").Replace('E', 'e');
        }

        return number.ToString(grouped && size >= GroupedFrom ? "N0" : "F0");
    }

    private sealed record Column(List<string> Heading, List<string> Cells, bool Right)
    {
        public int Width { get; } = Heading.Concat(Cells).Max(text => text.Length);

        public string Pad(string text) => Right ? text.PadLeft(Width) : text.PadRight(Width);
    }
}
