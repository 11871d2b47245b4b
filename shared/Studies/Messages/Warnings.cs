namespace VaxPlan.Studies.Messages;

/// <summary>
/// A warning says that the answer may be wrong, and is shown above it. It is a note with a fixed opening, so it is
/// stored with the notes and reaches clients that know only those.
/// </summary>
internal static class Warnings
{
    private const string Opening = "Warning: ";

    public static string Of(string message) => Opening + message;

    /// <summary>A warning that was said of one of several things, for a list that has them all.</summary>
    public static string For(string subject, string warning) => Of($"For {subject}: {MessageOf(warning)}");

    public static string MessageOf(string warning) => warning[Opening.Length..];

    public static bool IsWarning(string note) => note.StartsWith(Opening, StringComparison.Ordinal);

    public static List<string> Among(IEnumerable<string> notes) => [.. notes.Where(IsWarning)];

    public static List<string> Without(IEnumerable<string> notes) => [.. notes.Where(note => !IsWarning(note))];
}
