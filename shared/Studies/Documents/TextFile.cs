using System.Text;
using System.Text.Unicode;

namespace VaxPlan.Studies.Documents;

/// <summary>The one place where users' bytes become text.</summary>
internal static class TextFile
{
    /// <summary>Reads UTF-8, UTF-16 and UTF-32, and else Windows-1252, with a note since no file says its code page.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string field, ICollection<string> notes)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };
        if (encoding is null)
        {
            notes.Add(
                $"The {field} file is not UTF-8 and was read as Windows-1252. No number is affected; if a name or label looks wrong, save the file as UTF-8."
            );
            encoding = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            bytes = bytes is [0xEF, 0xBB, 0xBF, ..] ? bytes[3..] : bytes;
        }

        // Old Windows tools end a file with Ctrl-Z, and some exports pad it with zeros.
        var text = encoding.GetString(bytes).TrimStart('\ufeff').TrimEnd('\u001a', '\0');
        return text.Contains('\0')
            ? throw new InputException(field, "is not a text file. Save it as plain text in UTF-8.")
            : text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }
}
