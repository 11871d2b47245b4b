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

    private static int ProseWidth => TextTable.Width is { } width ? Math.Min(width - 1, WidestProse) : int.MaxValue;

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
            Warnings.Among(notes).ForEach(Paragraph);
        }
    }

    /// <summary>A study's name as a heading.</summary>
    public static string Title(string name) => MessageText.Printable(name, LongestTitle);

    /// <summary>Sentences as a list, folded to the terminal's width.</summary>
    public static void Sentences(IEnumerable<string> sentences)
    {
        foreach (var sentence in sentences)
        {
            Result($"- {string.Join("\n  ", LineWrapping.Lines(sentence, ProseWidth - "- ".Length))}");
        }
    }

    public static void Paragraph(string text) => Result(LineWrapping.Folded(text, ProseWidth));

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
