namespace VaxPlan.Studies.Documents;

/// <summary>A value of a YAML or JSON document. A struct, since a table of cases has millions.</summary>
internal readonly struct Node
{
    private readonly object? value;

    private Node(object? value, int line) => (this.value, Line) = (value, line);

    /// <summary>Counted from 1; 0 where the node comes from no text.</summary>
    public int Line { get; }

    public string? Text => value as string;

    public List<Node>? Items => value as List<Node>;

    /// <summary>In the file's order, repeated keys included.</summary>
    public List<Entry>? Entries => value as List<Entry>;

    public bool IsNull => value is null;

    public bool IsEmpty => value is null || (value is string text && string.IsNullOrWhiteSpace(text));

    public static Node Of(string? text, int line) => new(text, line);

    public static Node Of(List<Node> items, int line) => new(items, line);

    public static Node Of(List<Entry> entries, int line) => new(entries, line);

    public string Describe() => value switch
    {
        _ when IsEmpty => "empty",
        string text => Wording.Quote(text),
        List<Node> => "a list",
        _ => "a mapping",
    };
}

internal readonly record struct Entry(string Key, int Line, Node Value);
