namespace VaxPlan.Cli.Terminal;

/// <summary>Prints a table to fit the terminal. In a pipe each row stays one line.</summary>
internal static class TextTable
{
    // A terminal that says it is narrower does not know its size.
    private const int NarrowestTerminal = 20;

    /// <summary>The terminal's, or that which <c>COLUMNS</c> gives for a pipe. Null if there is neither.</summary>
    public static int? Width
    {
        get
        {
            if (!Console.IsOutputRedirected && Console.WindowWidth >= NarrowestTerminal)
            {
                return Console.WindowWidth;
            }

            var isSet = int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out var columns);
            return isSet && columns >= NarrowestTerminal ? columns : null;
        }
    }

    public static void Print(Table table)
    {
        // A line that fills the last column makes some terminals start a new one.
        foreach (var line in TextLayout.Lines(table, Width - 1))
        {
            Say.Result(line);
        }

        foreach (var note in table.Notes)
        {
            Say.Paragraph(note);
        }
    }
}
