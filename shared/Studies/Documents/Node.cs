namespace VaxPlan.Studies.Documents;

/// <summary>A value of a YAML or JSON document. A struct, since a table of cases has millions.</summary>
internal readonly struct Node
{
    // A double keeps this many digits of any decimal number.
    private const int ExactDigits = 15;

    private static readonly object IsNumber = new();

    private readonly object? value;
    private readonly double number;

    private Node(object? value, int line, double number = 0)
    {
        this.value = value;
        this.number = number;
        Line = line;
    }

    /// <summary>Counted from 1; 0 where the node comes from no text.</summary>
    public int Line { get; }

    public string? Text => value == IsNumber ? number.ToString() : value as string;

    /// <summary>
    /// Set where the text is exactly how this number prints. Such text is not kept, which saves much memory.
    /// </summary>
    public double? Number => value == IsNumber ? number : null;

    public bool IsScalar => value == IsNumber || value is string;

    public List<Node>? Items => value is UnreadRow row ? row.Read(Line).Items : value as List<Node>;

    /// <summary>Null unless it is a list.</summary>
    public int? ItemCount => value is UnreadRow row ? row.ItemCount : Items?.Count;

    /// <summary>In the file's order, repeated keys included.</summary>
    public List<Entry>? Entries => value is UnreadRow row ? row.Read(Line).Entries : value as List<Entry>;

    public bool IsNull => value is null;

    public bool IsEmpty => value is null || (value is string text && string.IsNullOrWhiteSpace(text));

    public static Node Of(string? text, int line) =>
        text is not null && PrintsAs(text) ? Of(double.Parse(text), line) : new(text, line);

    public static Node Of(double number, int line) => new(IsNumber, line, number + 0);

    public static Node Of(List<Node> items, int line) => new(items, line);

    public static Node Of(List<Entry> entries, int line) => new(entries, line);

    public static Node Of(UnreadRow row, int line) => new(row, line);

    public string Describe() =>
        value switch
        {
            _ when IsEmpty => "empty",
            _ when IsScalar => MessageText.Quote(Text!),
            _ when ItemCount is not null => "a list",
            _ => "a mapping",
        };

    // Few enough digits, with no sign, no exponent and no zero that printing would drop.
    private static bool PrintsAs(ReadOnlySpan<char> text)
    {
        var point = text.IndexOf('.');
        var whole = point < 0 ? text : text[..point];
        var fraction = point < 0 ? "1" : text[(point + 1)..];
        return text.Length <= ExactDigits
            && whole is ['0'] or [>= '1' and <= '9', ..]
            && fraction is [.., not '0']
            && !text.StartsWith("0.000")
            && !whole.ContainsAnyExceptInRange('0', '9')
            && !fraction.ContainsAnyExceptInRange('0', '9');
    }
}

internal readonly record struct Entry(string Key, int Line, Node Value);
