namespace VaxPlan.Cli.Terminal;

/// <summary>
/// Results go to standard output and messages to standard error. Neither lets a user's text drive the terminal.
/// </summary>
internal static class Say
{
    // A terminal that says it is narrower does not know its size.
    private const int NarrowestTerminal = 20;

    // Enough for any real name, while a pasted page cannot fill the screen.
    private const int LongestTitle = 200;

    /// <summary>The terminal's, or that which <c>COLUMNS</c> gives for a pipe. Null if there is neither.</summary>
    private static int? Width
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

    public static void Result(string text = "") => Console.Out.WriteLine(Harmless(text));

    public static void Message(string text) => Console.Error.WriteLine(Harmless(text));

    public static void Note(string note) => Message($"Note: {note}");

    /// <summary>Warnings come last, and so right above the answer.</summary>
    public static void Notes(IEnumerable<string> notes)
    {
        foreach (var note in notes.OrderBy(Warnings.IsWarning))
        {
            Message(Warnings.IsWarning(note) ? note : $"Note: {note}");
        }
    }

    /// <summary>A study's name as a heading.</summary>
    public static string Title(string name) => MessageText.Printable(name, LongestTitle);

    public static void Blocks(params IEnumerable<IBlock> blocks)
    {
        // A line that fills the last column makes some terminals start a new one.
        foreach (var line in blocks.ToLines(Width - 1))
        {
            Result(line);
        }
    }

    /// <summary>An answer under its study's name and warnings.</summary>
    public static void Answer(Study study, IEnumerable<string> notes, IEnumerable<IBlock> blocks)
    {
        Heading(Title(study.Name));

        // One that goes to a file or a pipe takes its warnings along.
        if (Console.IsOutputRedirected)
        {
            Warnings.Among(notes).ForEach(Paragraph);
        }

        // Stored sentences name the API's argument, which here is a flag.
        static string WithFlag(string sentence) => sentence.Replace("`where`", "`analyze --where`");
        Blocks(
            blocks.Select(block => block is Sentences said ? new Sentences([.. said.Items.Select(WithFlag)]) : block)
        );
    }

    public static void Sentences(IEnumerable<string> sentences) => Blocks(new Sentences([.. sentences]));

    public static void Paragraph(string text) => Blocks(new Subheading(text));

    /// <summary>A line over what follows, with an empty one after it.</summary>
    public static void Heading(string text)
    {
        Paragraph(text);
        Result();
    }

    private static string Harmless(string text) => text.Any(IsHarmful) ? string.Concat(text.Select(Disarmed)) : text;

    private static char Disarmed(char letter) => IsHarmful(letter) ? ' ' : letter;

    private static bool IsHarmful(char letter) => char.IsControl(letter) && letter != '\n';
}
