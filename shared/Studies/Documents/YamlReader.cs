using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace VaxPlan.Studies.Documents;

/// <summary>Reads YAML from the parser's events, so that aliases are counted before anything is expanded.</summary>
internal sealed partial class YamlReader(string text, Limits limits)
{
    // Rejoining copies the text, so a long run of digits and commas must not be joined without end.
    private const int LongestNumber = 30;

    private readonly Parser parser = new(new StringReader(WithPlainSpaces(text)));
    private readonly NodeBudget budget = new(limits);
    private readonly Dictionary<AnchorName, (Node Node, long Size)> anchors = [];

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

    // In [1,500,000, 2,500,000] only the commas with a space after them part the values.
    private static List<Node> Rejoin(List<Node> items, HashSet<int> groups)
    {
        List<Node> joined = [];
        foreach (var (index, item) in items.Index())
        {
            if (groups.Contains(index) && joined[^1].Text!.Length < LongestNumber)
            {
                joined[^1] = Node.Of($"{joined[^1].Text},{item.Text}", item.Line);
            }
            else
            {
                joined.Add(item);
            }
        }

        return joined;
    }

    // In [0,6, 0,7] the commas without a space are decimal ones. Joined up, they are refused with their cure.
    private static bool HasDecimalCommas(List<Node> items, HashSet<int> tight) =>
        !tight.Any(index =>
            tight.Contains(index - 1) || !IsDigits(items[index - 1].Text) || !IsDigits(items[index].Text!.TrimEnd('%'))
        ) && (tight.Count > 1 || tight.Any(index => items[index - 1].Text == "0"));

    private static bool IsDigits(string? text) => text is { Length: > 0 } && text.All(char.IsAsciiDigit);

    private Node ReadNode(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            if (!anchors.TryGetValue(alias.Value, out var anchored))
            {
                throw new InputException(
                    "study",
                    $"uses the alias {Wording.Quote(alias.Value.Value)} before it is defined. "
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
            Scalar scalar => Node.Of(budget.Share(scalar.Value), line),
            SequenceStart => Node.Of(ReadItems(budget.Open<Node>(line), depth), line),
            _ => Node.Of(ReadEntries(budget.Open<Entry>(line), depth), line),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (node, budget.Spent - before);
        }

        return node;
    }

    private List<Node> ReadItems(List<Node> items, int depth)
    {
        // The items that follow their comma with no space, and whether any other has one.
        HashSet<int> tight = [];
        var spaced = false;
        var end = -2L;
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            var next = parser.Current!;
            spaced |= items.Count > 0 && next.Start.Index > end + 1;
            if (next.Start.Index == end + 1 && next is Scalar { Value: [>= '0' and <= '9', ..] } && items[^1].IsScalar)
            {
                tight.Add(items.Count);
            }

            end = next.End.Index;
            budget.Add(items, ReadNode(depth + 1));
        }

        if (!spaced || tight.Count == 0)
        {
            return items;
        }

        if (!HasDecimalCommas(items, tight))
        {
            tight.RemoveWhere(index => items[index].Text is not { Length: 3 } text || !IsDigits(text));
        }

        return Rejoin(items, tight);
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
