namespace VaxPlan.Cli.Terminal;

/// <summary>
/// Results go to standard output and messages to standard error. Neither lets a user's text drive the terminal.
/// </summary>
internal static class Say
{
    // Prose in longer lines is hard to follow, however wide the terminal.
    private const int WidestProse = 110;

    // Enough for any real name, while a pasted page cannot fill the screen.
    private const int LongestTitle = 200;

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

    /// <summary>An answer that goes to a file or a pipe takes its warnings along.</summary>
    public static void WarningsWithAnswer(IEnumerable<string> notes)
    {
        if (Console.IsOutputRedirected)
        {
            Warnings.Among(notes).ForEach(Result);
        }
    }

    /// <summary>A study's name as a heading.</summary>
    public static string Title(string name) => Wording.Printable(name, LongestTitle);

    /// <summary>Sentences as a list, folded to the terminal's width.</summary>
    public static void Sentences(IEnumerable<string> sentences)
    {
        var width = Console.IsOutputRedirected ? int.MaxValue : Math.Min(TextTable.Width, WidestProse);
        foreach (var sentence in sentences)
        {
            var line = "-";
            foreach (var word in sentence.Split(' '))
            {
                if (line.Length > 1 && line.Length + word.Length >= width - 1)
                {
                    Result(line);
                    line = " ";
                }

                line += $" {word}";
            }

            Result(line);
        }
    }

    private static string Harmless(string text) => text.Any(IsHarmful) ? string.Concat(text.Select(Disarmed)) : text;

    private static char Disarmed(char letter) => IsHarmful(letter) ? ' ' : letter;

    private static bool IsHarmful(char letter) => char.IsControl(letter) && letter != '\n';
}
