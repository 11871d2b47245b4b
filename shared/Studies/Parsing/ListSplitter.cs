namespace VaxPlan.Studies.Parsing;

/// <summary>
/// Parts a list into values. An item may be text that holds several, as a page's box or a pasted column does: lines,
/// tabs, semicolons and commas with a space always part them. A bare comma or space may be inside a number instead.
/// </summary>
internal sealed partial class ListSplitter(string field, Input input, Checker check)
{
    // Text is not counted among a document's values as it is read, so it has a limit of its own.
    private const int MostCharacters = 200_000;

    // Of 1,000,000,000,000 or the like. A list may have any number of these.
    private const int LongestNumber = 20;
    private const int LongestRange = 200;

    // From here up, a list's only number is far likelier to be several, as 300 150 150 is.
    private const double LeastUnlikelyAlone = 1e7;

    private static readonly SearchValues<char> Separators = SearchValues.Create("\n\t;, ；，、\u3000");

    // Numbers that could be several, and the most groups in one that could not, such as 12,000.
    private readonly List<(string Text, string[] Groups, double Value)> doubtful = [];
    private int mostSureGroups;

    /// <summary>Whether text such as <c>10 to 30 step 5</c> becomes a range.</summary>
    public bool TakesRanges { get; init; }

    /// <summary>Whether an empty line or cell keeps its place, to be refused, since later values would move.</summary>
    public bool KeepsGaps { get; init; }

    /// <summary>An item for each value or range. Null after a mistake.</summary>
    public List<Node>? Split(Node node)
    {
        if (node.Items is not { } written)
        {
            return RefuseEmpty(node.Describe(), node.Line);
        }

        var holdsText = written.Exists(MayHoldSeveral);
        if (holdsText && written.Where(IsLongText).Sum(item => (long)item.Text!.Length) > MostCharacters)
        {
            check.Fail(field, node.Line, $"has over {MostCharacters:N0} characters of text. Write it like [1, 2, 3].");
            return null;
        }

        var before = check.ErrorCount;
        var items = holdsText ? [.. written.SelectMany(ItemsIn)] : written;
        DoubtSplitting(written);
        DoubtJoining(items, node.Line);
        if (check.ErrorCount > before)
        {
            return null;
        }

        return items.Count > 0 ? items : RefuseEmpty("an empty list", node.Line);
    }

    private static bool MayHoldSeveral(Node item) =>
        item.Number is null && !item.IsEmpty && item.Text?.AsSpan().ContainsAny(Separators) == true;

    private static bool IsLongText(Node item) => MayHoldSeveral(item) && item.Text!.Length > LongestNumber;

    private static bool IsZeroLed(string group) => group is ['0', >= '0' and <= '9', ..];

    private static Node AsRange(Match range, int line)
    {
        List<Entry> entries = [];
        foreach (var key in (string[])["from", "to", "step", "count", "scale"])
        {
            if (range.Groups[key] is { Success: true } given)
            {
                entries.Add(new(key, line, Node.Of(given.Value, line)));
            }
        }

        return Node.Of(entries, line);
    }

    private List<Node> ItemsIn(Node item)
    {
        if (!MayHoldSeveral(item))
        {
            return [item];
        }

        var lines = NumberParser.Narrowed(item.Text!).TrimEnd().Split('\n');
        var rows = Array.ConvertAll(lines, line => ItemsInLine(line, item.Line));
        var wide = Array.FindIndex(rows, row => row.Count > 1);
        if (wide >= 0 && lines.Count(line => !string.IsNullOrWhiteSpace(line)) > 1)
        {
            check.Fail(
                field,
                item.Line,
                $"has several lines, and the line {MessageText.Quote(lines[wide].Replace('\t', ' ').Trim())} has "
                    + "several values. Give one column or one row, with a point for any decimals."
            );
        }

        return [.. rows.SelectMany(row => row)];
    }

    private List<Node> ItemsInLine(string text, int line)
    {
        // Whoever parts values with semicolons or tabs means no lone comma to.
        var isParted = text.AsSpan().Trim().ContainsAny(';', '\t');
        var cells = SureSeparator().Split(text.TrimEnd().TrimEnd(',', ';', '、')).Select(cell => cell.Trim());
        return [.. cells.Where(cell => KeepsGaps || cell != "").SelectMany(cell => ItemsInCell(cell, line, isParted))];
    }

    private Node[] ItemsInCell(string text, int line, bool isParted)
    {
        if (TakesRanges && text.Length <= LongestRange && Range().Match(text) is { Success: true } range)
        {
            return [AsRange(range, line)];
        }

        var whole = Node.Of(text, line);
        var mark = text.Contains(',') ? ',' : ' ';
        var groups = text.Split(mark, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (groups.Length < 2 || (isParted && mark == ',' && groups.Length == 2))
        {
            return [whole];
        }

        var several = Array.ConvertAll(groups, group => Node.Of(group, line));
        var isOne = Checker.ReadValue(whole, input, out var value) is null;
        if (groups.Any(IsZeroLed))
        {
            mostSureGroups = Math.Max(mostSureGroups, groups.Length);
            return [whole];
        }

        if (several.Any(each => Checker.ReadValue(each, input, out _) is not null))
        {
            return [whole];
        }

        if (isOne)
        {
            doubtful.Add((text, groups, value));
        }

        // What is left whole but is not one value is refused when it is read.
        return isOne || MayHoldMarks(text) ? [whole] : several;
    }

    // Such as 30,5 days, or 1,500,2,500 doses.
    private bool MayHoldMarks(string text)
    {
        bool IsLegal(char decimalMark) => NumberParser.Read(text, decimalMark) is { } value && input.Allows(value);
        return IsLegal('.') || IsLegal(',') || (input.Unit.TakesMillions && ThousandsMark().IsMatch(text));
    }

    private void DoubtSplitting(List<Node> items)
    {
        if (items is UnspacedList && input.Unit.TakesMillions)
        {
            var written = MessageText.Quote(string.Join(',', items.Select(item => item.Text)));
            check.Doubt(
                field,
                $"{written} is parted at every comma, but one could mark thousands. Write numbers without "
                    + $"commas. {AmbiguousNumbers.Apart}"
            );
        }
    }

    private void DoubtJoining(List<Node> items, int line)
    {
        var open = doubtful.FindAll(number => number.Groups.Length > mostSureGroups);
        if (open is not [var (text, groups, value), ..])
        {
            return;
        }

        var several = MessageText.List(groups);
        var cure = $"For one number, write {value}. {AmbiguousNumbers.Apart}";
        if (items.Count == 1 && value >= LeastUnlikelyAlone)
        {
            check.Fail(field, line, $"is {MessageText.Quote(text)}, which could be one number or {several}. {cure}");
            return;
        }

        var likewise = open.Count > 1 ? $" The same goes for {open.Count - 1:N0} more." : "";
        check.Doubt(
            field,
            $"{MessageText.Quote(text)} is read as the one number {value}, but could be {several}.{likewise} {cure}"
        );
    }

    private List<Node>? RefuseEmpty(string found, int line)
    {
        check.Fail(field, line, $"is {found} but must list at least one value, like [{input.Example}].");
        return null;
    }

    [GeneratedRegex(@"[\t;、]|,\s")]
    private static partial Regex SureSeparator();

    [GeneratedRegex("(?<![0-9.])[1-9][0-9]{0,2}[, ][0-9]{3}(?![0-9])")]
    private static partial Regex ThousandsMark();

    [GeneratedRegex(
        @"^(?<from>.+?)\s+to\s+(?<to>.+?)(\s+(step\s+(?<step>.+?)|count\s+(?<count>.+?)))?(\s+(?<scale>log))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Range();
}
