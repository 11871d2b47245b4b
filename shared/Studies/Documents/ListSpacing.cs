using VaxPlan.Studies.Parsing;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace VaxPlan.Studies.Documents;

/// <summary>
/// YAML parts a list in brackets at every comma, even one inside a number. The spaces and lines around the commas say
/// which were meant to.
/// </summary>
internal sealed class ListSpacing
{
    // Rejoining copies the text, so a long run of digits and commas must not be joined without end.
    private const int LongestNumber = 30;

    // The items that follow their comma with no space.
    private readonly HashSet<int> tight = [];
    private bool isAnySpaced;
    private bool hasLines;
    private bool hasCells;
    private bool hasAlias;
    private long end = -2;

    /// <summary>Notes where the last of the items was written.</summary>
    public void Add(ParsingEvent written, List<Node> items)
    {
        isAnySpaced |= items.Count > 1 && written.Start.Index > end + 1;
        if (
            written.Start.Index == end + 1
            && written is Scalar { Value: [>= '0' and <= '9', ..] }
            && items[^2].IsScalar
        )
        {
            tight.Add(items.Count - 1);
        }

        if (written is Scalar { Style: ScalarStyle.Plain } && items[^1].Number is null)
        {
            var text = items[^1].Text ?? "";
            hasLines |= text.Contains('\n') && FoldedNumbers.AreOnlyNumbers(text);
            hasCells |= text.AsSpan().ContainsAny(';', '\t') && FoldedNumbers.AreOnlyNumbers(text);
        }

        hasAlias |= written is AnchorAlias;
        end = written.End.Index;
    }

    public List<Node> AsMeant(List<Node> items)
    {
        var isPartedOtherwise = hasLines || (hasCells && tight.Count > 0);
        if (items.Count > 1 && isPartedOtherwise && items.TrueForAll(item => item.IsScalar) && !hasAlias)
        {
            return [AsOneText(items)];
        }

        if (!isAnySpaced)
        {
            var mayBeThousands = tight.Any(index => IsLikeThousands(items[index - 1], items[index]));
            return mayBeThousands ? new UnspacedList(items) : items;
        }

        if (!HasDecimalCommas(items))
        {
            tight.RemoveWhere(index => !IsGroup(items[index].Text));
        }

        return tight.Count == 0 ? items : Rejoined(items);
    }

    // Three digits on each side, as in [100,250,500], are the usual way to write a list without spaces.
    private static bool IsLikeThousands(Node before, Node after) =>
        CurrencyMarks.Without(before.Text!).Split(' ')[^1] is { Length: 1 or 2 } and [not '0', ..] and var lead
        && IsDigits(lead)
        && IsGroup(after.Text!.Split(' ')[0]);

    private static bool IsGroup(string? text) => text?.Length == 3 && IsDigits(text);

    private static bool IsDigits(string? text) => text is { Length: > 0 } && text.All(char.IsAsciiDigit);

    // YAML makes the lines 1,300 and 2,150 three items. As text again, they are read as any pasted column is.
    private Node AsOneText(List<Node> items)
    {
        var text = new StringBuilder(items[0].Text);
        for (var index = 1; index < items.Count; index++)
        {
            var lastLine = items[index - 1].Line + items[index - 1].Text!.Count('\n');
            var onSameLine = tight.Contains(index) ? "," : ", ";
            text.Append(items[index].Line > lastLine ? "\n" : onSameLine).Append(items[index].Text);
        }

        return Node.Of(text.ToString(), items[0].Line);
    }

    // In [1,500,000, 2,500,000] only the commas with a space after them part the values.
    private List<Node> Rejoined(List<Node> items)
    {
        List<Node> joined = [];
        foreach (var (index, item) in items.Index())
        {
            if (tight.Contains(index) && joined[^1].Text!.Length < LongestNumber)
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
    private bool HasDecimalCommas(List<Node> items) =>
        !tight.Any(index =>
            tight.Contains(index - 1) || !IsDigits(items[index - 1].Text) || !IsDigits(items[index].Text!.TrimEnd('%'))
        ) && (tight.Count > 1 || tight.Any(index => items[index - 1].Text == "0"));
}

/// <summary>A list such as <c>[5,500]</c>, in which no space tells the commas from those of thousands.</summary>
internal sealed class UnspacedList(List<Node> items) : List<Node>(items);
