namespace VaxPlan.Cli.Terminal;

/// <summary>Results go to standard output and messages to standard error. Neither lets a user's text drive the terminal.</summary>
internal static class Say
{
    public static void Result(string text = "") => Console.Out.WriteLine(Harmless(text));

    public static void Message(string text) => Console.Error.WriteLine(Harmless(text));

    public static void Notes(IEnumerable<string> notes) => notes.ToList().ForEach(note => Message($"Note: {note}"));

    /// <summary>Sentences as a list, folded to the terminal's width.</summary>
    public static void Sentences(IEnumerable<string> sentences)
    {
        foreach (var sentence in sentences)
        {
            var line = "-";
            foreach (var word in sentence.Split(' '))
            {
                if (
                    line.Length > 1
                    && line.Length + word.Length
                        >= Math.Min(TextTable.Width, Console.IsOutputRedirected ? int.MaxValue : 110) - 1
                )
                {
                    Result(line);
                    line = " ";
                }

                line += $" {word}";
            }

            Result(line);
        }
    }

    private static string Harmless(string text) =>
        text.Any(IsHarmful) ? string.Concat(text.Select(letter => IsHarmful(letter) ? ' ' : letter)) : text;

    private static bool IsHarmful(char letter) => char.IsControl(letter) && letter != '\n';
}
