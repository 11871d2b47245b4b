using System.Text.Unicode;

namespace VaxPlan.Studies.Documents;

/// <summary>The one place where users' bytes become text. It stays UTF-8, half the size of a string.</summary>
/// <param name="Bytes">Valid UTF-8 with no byte-order mark, whose lines end in \n or \r\n.</param>
/// <param name="Guess">How bytes that are not Unicode were read, as the end of a sentence. Null if none were.</param>
internal sealed partial record TextFile(ArraySegment<byte> Bytes, string? Guess)
{
    public const string Examples = "windows-1250, windows-1251, shift_jis, gbk, big5 or euc-kr";

    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public string Text => Encoding.UTF8.GetString(Bytes).Replace("\r\n", "\n");

    /// <summary>Reads Unicode or the stated encoding, and else Windows-1252: no file says its code page.</summary>
    public static TextFile Decode(byte[] bytes, string field, Encoding? stated = null)
    {
        var hasMark = bytes is [0xEF, 0xBB, 0xBF, ..];
        ArraySegment<byte> text = hasMark ? new ArraySegment<byte>(bytes)[3..] : bytes;
        string? guess = null;
        if (WideEncodingOf(bytes) is { } wide)
        {
            text = Encoding.Convert(wide, Encoding.UTF8, bytes);
        }
        else if (stated is not (null or UTF8Encoding) && !hasMark)
        {
            text = FromStated(bytes, stated, field);
            if (Utf8.IsValid(bytes) && !Ascii.IsValid(bytes))
            {
                guess = $"looks like UTF-8 but was read as {stated.WebName}, as the study says";
            }
        }
        else if (!Utf8.IsValid(text) && (hasMark || stated is not null || IsMostlyUtf8(text)))
        {
            text = WithStraysMended(text, out var line);
            guess = $"is UTF-8 but for stray bytes, first on line {line}, which were read as Windows-1252";
        }
        else if (!Utf8.IsValid(text))
        {
            text = Encoding.Convert(Western, Encoding.UTF8, bytes);
            guess = "is not UTF-8 and was read as Windows-1252";
        }

        text = Trimmed(text);
        return text.AsSpan().Contains((byte)0)
            ? throw new InputException(field, "is not a text file. Save it as plain text in UTF-8.")
            : new(WithPlainLineEnds(text), guess);
    }

    /// <summary>By its name on the web, or by its code page as in <c>cp1251</c>. Null if there is none such.</summary>
    public static Encoding? EncodingNamed(string typed)
    {
        var name = typed.ToLowerInvariant().Replace(' ', '-');
        if (name is "utf8" or "utf-8-sig" or "utf-8-bom")
        {
            return Encoding.UTF8;
        }

        var provider = CodePagesEncodingProvider.Instance;
        if (CodePage().Match(name) is { Success: true } page && int.Parse(page.Groups[1].Value) <= ushort.MaxValue)
        {
            return provider.GetEncoding(int.Parse(page.Groups[1].Value));
        }

        string[] spellings = [name, name.Replace('_', '-'), name.Replace("-", "").Replace("_", "")];
        return spellings
            .Select(spelling => provider.GetEncoding(spelling) ?? BuiltIn(spelling))
            .FirstOrDefault(encoding => encoding is not null);
    }

    private static Encoding? BuiltIn(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static Encoding? WideEncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static byte[] FromStated(byte[] bytes, Encoding stated, string field)
    {
        var strict = (Encoding)stated.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            return Encoding.Convert(strict, Encoding.UTF8, bytes);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(
                $"{field}.encoding",
                $"is {stated.WebName}, but the file has bytes that are not. Name another, or save the file as UTF-8."
            );
        }
    }

    // Text in a code page seldom forms a character of UTF-8 by chance, so its strays outnumber those.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var lead = 0;
        while (!bytes.IsEmpty)
        {
            if (Rune.DecodeFromUtf8(bytes, out var rune, out var length) != OperationStatus.Done)
            {
                lead--;
            }
            else if (!rune.IsAscii)
            {
                lead++;
            }

            bytes = bytes[length..];
        }

        return lead >= 0;
    }

    private static ArraySegment<byte> WithStraysMended(ReadOnlySpan<byte> bytes, out int firstLine)
    {
        firstLine = 0;
        var mended = new MemoryStream(bytes.Length + 1024);
        var at = 0;
        while (at < bytes.Length)
        {
            var isValid = Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == OperationStatus.Done;
            var piece = bytes.Slice(at, length);
            if (!isValid && firstLine == 0)
            {
                firstLine = bytes[..at].Count((byte)'\n') + 1;
            }

            mended.Write(isValid ? piece : Encoding.UTF8.GetBytes(Western.GetString(piece)));
            at += length;
        }

        return new(mended.GetBuffer(), 0, (int)mended.Length);
    }

    private static ArraySegment<byte> Trimmed(ArraySegment<byte> text)
    {
        while (text.AsSpan().StartsWith("\ufeff"u8))
        {
            text = text[3..];
        }

        // Old Windows tools end a file with Ctrl-Z, and some exports pad it with zeros.
        return text[..text.AsSpan().TrimEnd("\u001a\0"u8).Length];
    }

    private static ArraySegment<byte> WithPlainLineEnds(ArraySegment<byte> text)
    {
        // Every reader knows \r\n, so a large file from Windows need not be copied.
        if (text.AsSpan().Count((byte)'\r') == text.AsSpan().Count("\r\n"u8))
        {
            return text;
        }

        var plain = new byte[text.Count];
        var length = 0;
        for (var at = 0; at < text.Count; at++)
        {
            // A file that was converted for Windows twice has \r\r\n.
            if (text.AsSpan(at) is not ([(byte)'\r', (byte)'\n', ..] or [(byte)'\r', (byte)'\r', (byte)'\n', ..]))
            {
                plain[length++] = text[at] == '\r' ? (byte)'\n' : text[at];
            }
        }

        return new(plain, 0, length);
    }

    [GeneratedRegex("^(?:cp|windows|win|ibm|ms)?[-_]?([0-9]{3,5})$")]
    private static partial Regex CodePage();
}
