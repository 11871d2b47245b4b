namespace VaxPlan.Web.Results;

internal static class FileNames
{
    // Enough to tell studies apart, and well within any system's limit on a file's name.
    private const int Longest = 60;

    /// <summary>The plain letters and digits of a study's name, which are safe in any header and on any disk.</summary>
    public static string For(string studyName, string fallback)
    {
        var letters = studyName
            .Take(Longest)
            .Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ');
        var words = string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return string.Join('-', words.DefaultIfEmpty(fallback));
    }
}
