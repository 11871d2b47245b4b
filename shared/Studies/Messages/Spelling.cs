using Quickenshtein;

namespace VaxPlan.Studies.Messages;

/// <summary>
/// Tells a slip of the fingers from another name. Names that are close as text often differ in meaning, as do mean and
/// meanlog, or outage_mean_days and outage_mean_weeks, and a user who takes such a hint gets a wrong answer.
/// </summary>
internal static class Spelling
{
    // Shorter words, like sd and se, are all one slip apart.
    private const int LeastLetters = 3;

    // A wrong letter makes another word of three, like min and mid, but seldom of four.
    private const int LeastLettersForAWrongOne = 4;

    // Two slips leave a word this long recognisable. They turn median into mean.
    private const int LeastLettersForTwoSlips = 8;

    /// <summary>Whether one snake_case name is the other with slips, with words cut short, or reordered.</summary>
    public static bool IsSlipFor(string typed, string name)
    {
        if (typed.Replace("_", "") == name.Replace("_", ""))
        {
            return true;
        }

        var typedWords = typed.Split('_');
        var words = name.Split('_');
        return typedWords.Length == words.Length
            && (
                typedWords.Zip(words, IsSlipForWord).All(slip => slip)
                || typedWords.Order().SequenceEqual(words.Order())
            );
    }

    /// <summary>From 0 to 1. It is squared, so that a shared word outweighs shared letters.</summary>
    public static double Likeness(string word, string other)
    {
        var isStart = word.Length >= LeastLetters && other.StartsWith(word, StringComparison.Ordinal);
        var distance = isStart ? Math.Min(1, other.Length - word.Length) : Levenshtein.GetDistance(word, other);
        return Math.Pow(1 - ((double)distance / Math.Max(1, Math.Max(word.Length, other.Length))), 2);
    }

    private static bool IsSlipForWord(string typed, string word)
    {
        if (typed == word)
        {
            return true;
        }

        // A digit is no slip: sdlog2 and p10 say something else than sdlog and p1.
        if (
            Math.Min(typed.Length, word.Length) < LeastLetters
            || typed.Any(char.IsAsciiDigit)
            || word.Any(char.IsAsciiDigit)
        )
        {
            return false;
        }

        if (word.StartsWith(typed, StringComparison.Ordinal) || IsSwap(typed, word))
        {
            return true;
        }

        // Most words differ too much in length to be measured, which spares a valid study the library's start-up.
        return Math.Abs(typed.Length - word.Length) < 2 && AreClose(typed, word);
    }

    private static bool AreClose(string typed, string word) =>
        Levenshtein.GetDistance(typed, word) switch
        {
            1 => Math.Max(typed.Length, word.Length) >= LeastLettersForAWrongOne,
            2 => word.Length >= LeastLettersForTwoSlips,
            _ => false,
        };

    private static bool IsSwap(string typed, string word)
    {
        var at = typed.AsSpan().CommonPrefixLength(word);
        return at + 1 < typed.Length && $"{typed[..at]}{typed[at + 1]}{typed[at]}{typed[(at + 2)..]}" == word;
    }
}
