using System.Text;
using System.Text.Json;

namespace VaxPlan.Studies.Documents;

/// <summary>Reads JSON into nodes that keep their line, their repeated keys and their numbers as written.</summary>
internal sealed class JsonReader(ReadOnlyMemory<byte> bytes, Limits limits)
{
    private readonly NodeBudget budget = new(limits);
    private int line = 1;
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
                MaxDepth = 1000,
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
        switch (reader.TokenType)
        {
            case JsonTokenType.StartArray:
                var items = budget.Open<Node>(at);
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    budget.Add(items, ReadNode(ref reader));
                }

                return Node.Of(items, at);
            case JsonTokenType.StartObject:
                var entries = budget.Open<Entry>(at);
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var (keyLine, key) = (LineOf(reader), ReadString(reader));
                    reader.Read();
                    NodeBudget.Add(entries, new(key, keyLine, ReadNode(ref reader)));
                }

                return Node.Of(entries, at);
            case JsonTokenType.Null:
                return Node.Of((string?)null, at);
            default:
                return Node.Of(
                    reader.TokenType == JsonTokenType.String
                        ? ReadString(reader)
                        : budget.Share(Encoding.UTF8.GetString(reader.ValueSpan)),
                    at
                );
        }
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
