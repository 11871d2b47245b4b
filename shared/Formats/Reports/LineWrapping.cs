using System.Globalization;

namespace VaxPlan.Formats.Reports;

/// <summary>Folds text into lines, for a terminal or a chart. Nothing is ever left out.</summary>
internal static class LineWrapping
{
    /// <summary>In letters. East Asian signs and emoji take two, and an accent on its own takes none.</summary>
    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : text.EnumerateRunes().Sum(Width);

    /// <summary>The least room in which no word has to be broken.</summary>
    public static int LongestWord(string text) => text.Split(' ').Max(Width);

    /// <summary>At least one line. It breaks between words, and inside one only if that alone is too long.</summary>
    public static List<string> Lines(string text, int room)
    {
        if (Width(text) <= room)
        {
            return [text];
        }

        List<string> lines = [];
        foreach (var word in text.Split(' ').SelectMany(word => Pieces(word, room)))
        {
            if (lines.Count > 0 && Width(lines[^1]) + 1 + Width(word) <= room)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    /// <summary>The same as one text with line breaks.</summary>
    public static string Folded(string text, int room) => string.Join('\n', Lines(text, room));

    private static List<string> Pieces(string word, int room)
    {
        List<string> pieces = [""];
        foreach (var rune in word.EnumerateRunes())
        {
            if (pieces[^1] != "" && Width(pieces[^1]) + Width(rune) > room)
            {
                pieces.Add("");
            }

            pieces[^1] += rune;
        }

        return pieces;
    }

    private static int Width(Rune rune) =>
        rune.Value switch
        {
            _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
            (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) => 2,
            (>= 0xFF00 and <= 0xFF60) or >= 0x1F300 => 2,
            _ => 1,
        };
}
