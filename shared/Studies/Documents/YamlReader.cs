using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace VaxPlan.Studies.Documents;

/// <summary>Reads YAML from the parser's events, so that aliases are counted before anything is expanded.</summary>
internal sealed partial class YamlReader
{
    private readonly string source;
    private readonly Parser parser;
    private readonly NodeBudget budget;
    private readonly Dictionary<AnchorName, (Node Node, long Size)> anchors = [];

    public YamlReader(string text, Limits limits)
    {
        source = WithPlainSpaces(text);
        parser = new(new StringReader(source));
        budget = new(limits);
    }

    public Node Read()
    {
        try
        {
            parser.Consume<StreamStart>();
            Node root = default;
            while (parser.TryConsume<DocumentStart>(out var start))
            {
                var document = ReadNode(0);
                parser.Consume<DocumentEnd>();
                if (root.IsEmpty)
                {
                    root = document;
                }
                else if (!document.IsEmpty)
                {
                    throw new InputException(
                        "study",
                        "has a second document after `---`. Keep one study in a file.",
                        (int)start.Start.Line
                    );
                }
            }

            return root;
        }
        catch (YamlException error)
        {
            throw new SyntaxException(error.Message, (int)error.Start.Line);
        }
        catch (Exception error)
            when (error
                    is InvalidOperationException
                        or ArgumentException
                        or IndexOutOfRangeException
                        or OverflowException
            )
        {
            // YamlDotNet reports some malformed input, such as an unclosed bracket, with general exceptions.
            throw new SyntaxException("A bracket, quote or escape is incomplete.", (int?)parser.Current?.End.Line ?? 1);
        }
    }

    // Editors and web pages put tabs and no-break spaces where YAML allows only spaces.
    private static string WithPlainSpaces(string text) =>
        Indent().Replace(text.Replace('\u00a0', ' '), indent => indent.Value.Replace("\t", "    "));

    [GeneratedRegex(@"^ *\t[ \t]*", RegexOptions.Multiline)]
    private static partial Regex Indent();

    private Node ReadNode(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            if (!anchors.TryGetValue(alias.Value, out var anchored))
            {
                throw new InputException(
                    "study",
                    $"uses the alias {MessageText.Quote(alias.Value.Value)} before it is defined. "
                        + "Quote text that starts with *.",
                    (int)alias.Start.Line
                );
            }

            budget.Spend(anchored.Size, depth, (int)alias.Start.Line);
            return anchored.Node;
        }

        var start = parser.Consume<NodeEvent>();
        var line = (int)start.Start.Line;
        var before = budget.Spent;
        budget.Spend(1, depth, line);
        var node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "~" or "null" or "Null" or "NULL" } => Node.Of(
                (string?)null,
                line
            ),
            Scalar scalar => Node.Of(budget.Share(FoldedNumbers.Unfold(scalar, source)), line),
            SequenceStart list => Node.Of(
                ReadItems(budget.Open<Node>(line), depth, list.Style == SequenceStyle.Flow),
                line
            ),
            _ => Node.Of(ReadEntries(budget.Open<Entry>(line), depth), line),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (node, budget.Spent - before);
        }

        return node;
    }

    private List<Node> ReadItems(List<Node> items, int depth, bool isBracketed)
    {
        var spacing = new ListSpacing();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            var next = parser.Current!;
            budget.Add(items, ReadNode(depth + 1));
            spacing.Add(next, items);
        }

        return isBracketed ? spacing.AsMeant(items) : items;
    }

    private List<Entry> ReadEntries(List<Entry> entries, int depth)
    {
        List<Entry> merged = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = parser.TryConsume<Scalar>(out var scalar)
                ? scalar
                : throw new InputException(
                    "study",
                    "has a key that is not a plain name. Write each entry as `name: value`.",
                    (int)parser.Current!.Start.Line
                );
            var value = ReadNode(depth + 1);
            var sources = key.Value == "<<" ? value.Items ?? [value] : null;
            if (sources is not null && sources.TrueForAll(source => source.Entries is not null))
            {
                merged.AddRange(sources.SelectMany(source => source.Entries!));
            }
            else
            {
                NodeBudget.Add(entries, new(budget.Share(key.Value), (int)key.Start.Line, value));
            }
        }

        if (merged.Count > 0)
        {
            var taken = entries.Select(entry => entry.Key).ToHashSet();
            entries.AddRange(merged.Where(entry => taken.Add(entry.Key)));
        }

        return entries;
    }

    internal sealed class SyntaxException(string message, int line) : Exception(message)
    {
        public int Line { get; } = line;
    }
}
