namespace VaxPlan.Studies.Parsing;

/// <summary>Single values of a study. Each reader returns what is wrong with the value, or null.</summary>
internal static class Scalars
{
    /// <summary>Whether it can be stored, printed and written to XML as it is.</summary>
    public static bool IsPlainText(string text)
    {
        foreach (var rune in text.EnumerateRunes())
        {
            if ((Rune.IsControl(rune) && rune.Value is not ('\n' or '\t')) || rune.Value is 0xFFFE or 0xFFFF)
            {
                return false;
            }
        }

        // Half of a surrogate pair does not survive UTF-8.
        return !text.AsSpan().ContainsAnyInRange('\ud800', '\udfff')
            || text == Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
    }

    /// <summary>Null unless it is a plausible date with its year first.</summary>
    public static DateOnly? ReadDate(string? text)
    {
        // Libraries that write YAML or JSON may add the time of midnight.
        var day = text?.Trim().Split("T00:00")[0].Split(" 00:00")[0];
        var isDate = DateOnly.TryParseExact(day, ["yyyy-M-d", "yyyy/M/d"], out var date);
        return isDate && PeriodCalendar.IsPlausible(date) ? date : null;
    }

    public static string? ReadWord(Node node, IReadOnlyList<string> words, out int index)
    {
        var name = MessageText.Name(node.Text ?? "");
        for (index = 0; index < words.Count; index++)
        {
            if (words[index] == name)
            {
                return null;
            }
        }

        return $"is {node.Describe()}, which is not a known word. {MessageText.Suggest(name, words)}";
    }

    public static string? ReadNumber(Node node, Input? input, out double value)
    {
        value = node.Number ?? 0;
        if (node.Number is not null)
        {
            return null;
        }

        if (node.IsEmpty || node.Text is null)
        {
            return $"is {node.Describe()} but must be a number{(input is null ? "" : $", such as {input.Example}")}.";
        }

        var text = NumberParser.Narrowed(node.Text);
        if (text.AsSpan().Trim().ContainsAny('\n', '\t'))
        {
            var spaced = MessageText.Quote(
                string.Join(' ', text.Split(['\n', '\t'], StringSplitOptions.TrimEntries)).Trim()
            );
            return $"is {spaced} in several lines or cells, but must be one number. "
                + "Keep one or, where a list is allowed, put them between [ and ].";
        }

        text = input is { Unit.IsMoney: true } ? CurrencyMarks.Without(text) : text;
        if (NumberParser.TryParse(text, out value, out var complaint))
        {
            return input is null ? null : CheckForm(text, value, input);
        }

        if (input is not null && NumberParser.HasSize(text))
        {
            var wrongSize = NumberParser.ReadWithSize(text, input.Unit, out value);
            return wrongSize is null ? null : $"is {node.Describe()}, which {wrongSize}";
        }

        if (input is not null && OnlyLikelyReading(text, input) is { } likely)
        {
            value = likely;
            return null;
        }

        if (input is { Aliases.Count: > 0 } && char.IsLetter(text.TrimStart()[0]))
        {
            var wrongWord = ReadWord(node, [.. input.Aliases.Select(alias => alias.Word)], out var index);
            value = wrongWord is null ? input.Aliases[index].Value : 0;
            return wrongWord;
        }

        return $"is {node.Describe()}, which {complaint}";
    }

    private static string? CheckForm(string text, double value, Input input)
    {
        if (!input.IsProportion && text.Contains('%'))
        {
            return $"is {MessageText.Quote(text)} but is not a share. Write it without the percent sign.";
        }

        if (input.IsCount && NumberParser.LooksLikeThousands(text))
        {
            var thousands = text.Trim().Replace(".", "");
            return $"is {MessageText.Quote(text)}, which could mean {value} or {thousands}. Write the one that you "
                + "mean.";
        }

        return null;
    }

    // For text that is one number with a decimal point and another with a decimal comma.
    private static double? OnlyLikelyReading(string text, Input input)
    {
        // Nobody pads a count to three decimals, so the comma in 250,000 doses marks thousands.
        if (input.IsCount && NumberParser.LooksLikeThousands(text.Replace(',', '.')))
        {
            return NumberParser.Read(text, '.');
        }

        // Nor can a whole number be 37.512.
        if (input is { IsCount: true, Kind: ValueKind.Whole } && !text.Contains('%'))
        {
            return NumberParser.Read(text, '.');
        }

        // A share of 31.457% cannot be 31,457%.
        var isShare = input.IsProportion && text.Contains('%') && text.Contains('.');
        var hasNoOther = NumberParser.Read(text, ',') is { } other && !input.Allows(other);
        return isShare && hasNoOther ? NumberParser.Read(text, '.') : null;
    }
}
