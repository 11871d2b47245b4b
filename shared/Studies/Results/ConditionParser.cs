using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Results;

/// <summary>Reads one condition as a user types it: a column, an operator and a value.</summary>
internal sealed class ConditionParser(Study study, string text, string field)
{
    private static readonly SearchValues<char> Symbols = SearchValues.Create("<>=!≥≤≠");

    /// <summary>The text of its value, once that has been read as a number.</summary>
    public string? TypedNumber { get; private set; }

    public Condition Parse()
    {
        var at = text.AsSpan().IndexOfAny(Symbols);
        var sign = ComparisonOperator.Spellings.Match(text);
        if (at <= 0 || !sign.Success || sign.Index != at)
        {
            throw new InputException(
                field,
                $"is {MessageText.Quote(text)}, which is not a condition. "
                    + $"Write a column, one of = != < <= > >=, and a value, like {Condition.Example(study)}."
            );
        }

        var column = ResultColumn.Find(study, text[..at].Trim(), field);
        var isLabel = column == ResultColumn.Label;

        // A label may itself start with a symbol, as in `label=<b>`.
        var isPlainEquals = isLabel && text[at] == '=' && IsLabel(text[(at + 1)..].Trim());
        var typed = isPlainEquals ? "=" : sign.Value;
        var value = text[(at + typed.Length)..].Trim();
        return Read(column, ComparisonOperator.Meant(typed), isLabel ? WithoutQuotes(value) : value);
    }

    private Condition Read(ResultColumn column, string comparison, string value)
    {
        var needsOrder = comparison is not ("=" or "!=");
        if (value is "" || (value is "null" && column != ResultColumn.Label))
        {
            return needsOrder
                ? throw Wrong("it has no value to compare with.")
                : new(column, comparison, double.NaN, []);
        }

        if (needsOrder && column.Kind is ValueKind.Word or ValueKind.Boolean)
        {
            throw Wrong($"{column.Name} has no order. Use = or !=.");
        }

        return column.Kind switch
        {
            ValueKind.Word => new(column, comparison, double.NaN, ReadTexts(column, value)),
            ValueKind.Boolean => new(column, comparison, ReadTruth(column, value), []),
            _ => new(column, comparison, ReadNumber(column, NumberParser.Narrowed(value)), []),
        };
    }

    private string[] ReadTexts(ResultColumn column, string value)
    {
        if (Checker.ReadText(Node.Of(value, 0), out _) is { } complaint)
        {
            throw Wrong($"its value {complaint}");
        }

        if (column == ResultColumn.Label && !IsLabel(value))
        {
            throw Wrong($"no case has that label. One is {MessageText.Quote(LabelLike(value))}.");
        }

        if (column.Words.Count == 0)
        {
            return [value];
        }

        var words = Array.ConvertAll(value.Split('|'), word => WordOf(column, word.Trim(' ', '\'', '"')));
        if (words.Except(column.Words).FirstOrDefault() is { } unknown)
        {
            throw Wrong(
                $"{column.Name} is never {MessageText.Quote(unknown)}. {MessageText.Suggest(unknown, column.Words)}"
            );
        }

        return words;
    }

    // Pages show a word by its title, so that may be what is typed.
    private static string WordOf(ResultColumn column, string typed)
    {
        var name = MessageText.Name(typed);
        var titled = column.Quantity!.Terms.FirstOrDefault(term =>
            MessageText.Name(term.Title) == name || MessageText.Name(term.Heading) == name
        );
        return titled?.Name ?? name;
    }

    private double ReadTruth(ResultColumn column, string value) =>
        value.ToLowerInvariant() switch
        {
            "true" or "yes" => 1,
            "false" or "no" => 0,
            _ => throw Wrong($"{column.Name} is true or false."),
        };

    private double ReadNumber(ResultColumn column, string value)
    {
        if (column.Input?.Aliases.FirstOrDefault(alias => alias.Word == MessageText.Name(value)) is { } named)
        {
            return named.Value;
        }

        TypedNumber = value;
        if (value.Contains('%') && !column.Unit.IsProportion)
        {
            throw Wrong($"{column.Name} is not a share. Write it without the percent sign.");
        }

        if (NumberParser.TryParse(value, out var number, out var complaint))
        {
            return number;
        }

        if (NumberParser.HasSize(value))
        {
            var wrongSize = NumberParser.ReadWithSize(value, column.Unit, out number);
            return wrongSize is null ? number : throw Wrong($"its value {wrongSize}");
        }

        // As pages and reports print them: doses have no fractions, and a percentage has no thousands.
        var isAsPrinted = column.Unit.TakesMillions || (value.Contains('%') && value.Contains('.'));
        if (isAsPrinted && NumberParser.Read(value, '.') is { } printed)
        {
            return printed;
        }

        var holdsAnother = value.AsSpan().ContainsAny(Symbols);
        var cure = holdsAnother ? " Give each condition apart; all of them must hold." : "";
        throw Wrong($"its value {complaint}{cure}");
    }

    private bool IsLabel(string value) => study.Cases.Labels!.Contains(value);

    // Quotes around a label are dropped, unless they are part of it.
    private string WithoutQuotes(string label)
    {
        var bare = label.Trim('\'', '"');
        return !IsLabel(label) && IsLabel(bare) ? bare : label;
    }

    private string LabelLike(string value)
    {
        var labels = study.Cases.Labels!.OfType<string>().ToList();
        var similar = labels.Find(label => label.Contains(value, StringComparison.OrdinalIgnoreCase));
        return similar ?? labels.FirstOrDefault("");
    }

    private InputException Wrong(string complaint) => new(field, $"is {MessageText.Quote(text)}, but {complaint}");
}
