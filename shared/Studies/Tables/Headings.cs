using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>How a file's headings are compared and listed.</summary>
internal static class Headings
{
    // Enough for a wide published table, with its long headings whole so that they can be copied.
    private const int MostListed = 40;
    private const int MostNearest = 5;
    private const int LongestShown = 120;

    // An accent may be saved apart from its letter, and Unicode's normalisation is off with invariant globalization.
    // This code page has no accented Latin letters, so it gives each one's bare letter as the nearest.
    private static readonly Encoding WithoutAccents = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;

    /// <summary>What is left of a heading without its case, accents, spacing and line breaks.</summary>
    public static string Key(string heading)
    {
        var key = new StringBuilder(heading.Length);
        foreach (var letter in heading.Where(letter => !IsSpacing(letter) && !IsAccent(letter)))
        {
            key.Append(Plain(char.ToLowerInvariant(letter)));
        }

        return key.ToString();
    }

    public static string Quote(string heading) => $"'{MessageText.Printable(heading, LongestShown)}'";

    /// <summary>All of a few headings, or of many those that are nearest to one that was typed.</summary>
    public static string Listed(IEnumerable<string> headings, string? typed = null)
    {
        if (typed is not null && headings.Count() is > 2 * MostNearest and var count)
        {
            var nearest = MessageText.ByLikeness(typed, headings).Take(MostNearest).Select(Quote);
            return $"Of the file's {count:N0} headings, the nearest are {MessageText.List(nearest)}.";
        }

        var listed = NotedPlaces.Of(headings.Where(heading => heading is not "").Select(Quote), MostListed);
        return listed.Count == 0
            ? "The file has no headings, so name a column by its letter."
            : $"The file has the {listed.As("heading")}.";
    }

    private static char Plain(char letter) =>
        letter switch
        {
            '’' => '\'',
            >= 'À' and <= 'ɏ' when (char)WithoutAccents.GetBytes([letter])[0] is var bare && char.IsAsciiLetter(bare) =>
                bare,
            _ => NumberParser.Narrow(letter),
        };

    public static bool IsAccent(char letter) => letter is >= '\u0300' and <= '\u036f';

    // Spaces, what stands for them in names, dashes of any length, and the marks that nobody sees.
    private static bool IsSpacing(char letter) =>
        char.IsWhiteSpace(letter) || letter is '_' or '-' or '–' or '\u00ad' or '\u200b' or '\ufeff';
}
