namespace VaxPlan.Studies.Documents;

/// <summary>Reads JSON into nodes that keep their line, their repeated keys and their numbers as written.</summary>
internal sealed class JsonReader(ReadOnlyMemory<byte> bytes, Limits limits, int firstLine = 1)
{
    // Only the rows of a table come in longer lists than this. As nodes they take four times the room of their text.
    private const int MostRowsHeld = 1000;

    // Longer than any row, and short enough that reading it again costs little.
    private const int LongestRowBytes = 4096;

    // Past the budget's own limit on depth, which has the clearer message.
    private const int MostDepth = 1000;

    private readonly NodeBudget budget = new(limits);
    private int line = firstLine;
    private int counted;

    /// <exception cref="JsonException">The text is not JSON.</exception>
    public Node Read()
    {
        var reader = new Utf8JsonReader(
            bytes.Span,
            new()
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = MostDepth,
            }
        );
        reader.Read();
        var root = ReadNode(ref reader);
        reader.Read();
        return root;
    }

    private Node ReadNode(ref Utf8JsonReader reader)
    {
        var at = LineOf(reader);
        budget.Spend(1, reader.CurrentDepth, at);
        return reader.TokenType switch
        {
            JsonTokenType.StartArray => Node.Of(ReadItems(ref reader, at), at),
            JsonTokenType.StartObject => Node.Of(ReadEntries(ref reader, at), at),
            JsonTokenType.Null => Node.Of((string?)null, at),
            JsonTokenType.String => Node.Of(ReadString(reader), at),
            _ => ReadLiteral(reader.ValueSpan, at),
        };
    }

    private List<Node> ReadItems(ref Utf8JsonReader reader, int at)
    {
        var items = budget.Open<Node>(at);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            var start = (int)reader.TokenStartIndex;
            var item = ReadNode(ref reader);
            var text = bytes[start..(int)reader.BytesConsumed];
            if (items.Count >= MostRowsHeld && !item.IsScalar && !item.IsNull && text.Length <= LongestRowBytes)
            {
                item = Node.Of(new UnreadRow(text, item.ItemCount), item.Line);
            }

            budget.Add(items, item);
        }

        return items;
    }

    private List<Entry> ReadEntries(ref Utf8JsonReader reader, int at)
    {
        var entries = budget.Open<Entry>(at);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var keyLine = LineOf(reader);
            var key = ReadString(reader);
            reader.Read();
            NodeBudget.Add(entries, new(key, keyLine, ReadNode(ref reader)));
        }

        return entries;
    }

    private Node ReadLiteral(ReadOnlySpan<byte> literal, int at)
    {
        var text = Encoding.UTF8.GetString(literal);
        var node = Node.Of(text, at);
        return node.Number is null ? Node.Of(budget.Share(text), at) : node;
    }

    private string ReadString(in Utf8JsonReader reader)
    {
        try
        {
            return budget.Share(reader.GetString()!);
        }
        catch (InvalidOperationException)
        {
            throw new InputException("study", "has a \\u escape that is only half a character. Remove it.", line);
        }
    }

    private int LineOf(in Utf8JsonReader reader)
    {
        line += bytes.Span[counted..(int)reader.TokenStartIndex].Count((byte)'\n');
        counted = (int)reader.TokenStartIndex;
        return line;
    }
}

/// <summary>A list or mapping that has been checked, and is kept as its JSON until someone asks for it.</summary>
/// <param name="Json">Its text, within the document's.</param>
/// <param name="ItemCount">Null for a mapping.</param>
internal sealed record UnreadRow(ReadOnlyMemory<byte> Json, int? ItemCount)
{
    public Node Read(int line) => new JsonReader(Json, Limits.None, line).Read();
}
