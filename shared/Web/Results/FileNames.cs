using System.Globalization;
using System.Text;

namespace VaxPlan.Web.Results;

/// <summary>A study's name as words joined by hyphens, with nothing that a header or a disk could misread.</summary>
internal static class FileNames
{
    // Enough to tell studies apart, and well within any system's limit on a file's name.
    private const int Longest = 60;

    /// <summary>With the letters of any alphabet, and their accents.</summary>
    public static string For(string studyName, string fallback) => Words(studyName, IsOfAWord, fallback);

    /// <summary>For a program that takes only ASCII, and for folders, which are copied between systems.</summary>
    public static string InAscii(string studyName, string fallback) =>
        Words(studyName, letter => letter.IsAscii && IsOfAWord(letter), fallback);

    private static bool IsOfAWord(Rune letter) =>
        Rune.IsLetterOrDigit(letter)
        || Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static string Words(string studyName, Func<Rune, bool> isKept, string fallback)
    {
        var letters = studyName[..Math.Min(Longest, studyName.Length)]
            .EnumerateRunes()
            .Select(letter => isKept(letter) ? $"{Rune.ToLowerInvariant(letter)}" : " ");
        var words = string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return string.Join('-', words.DefaultIfEmpty(fallback));
    }
}
