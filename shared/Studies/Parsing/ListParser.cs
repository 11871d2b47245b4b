using VaxPlan.Studies.Parsing.Distributions;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads a list of an input's values, which may hold ranges too.</summary>
internal static class ListParser
{
    // Ranges with more values than this would take too long to search for repeats.
    private const int MostSearchedForRepeats = 100_000;

    public static Axis? Parse(Node node, string field, Input input, Checker check)
    {
        var splitter = new ListSplitter(field, input, check) { TakesRanges = true };
        if (splitter.Split(node) is not { } items)
        {
            return null;
        }

        Axis? axis = items.Exists(item => item.Entries is not null)
            ? ReadJoined(items, field, input, check)
            : ReadPlain(node, items, field, input, check);
        if (axis is ListAxis or { Count: <= MostSearchedForRepeats })
        {
            NoteRepeats(axis, field, check);
        }

        return axis;
    }

    private static ListAxis? ReadPlain(Node node, List<Node> items, string field, Input input, Checker check)
    {
        if (ValueList.Read(items, field, input, check) is not { } values)
        {
            return null;
        }

        check.Readings?.AddItems(field, input, node, values);
        return new(input, values);
    }

    private static JoinedAxis? ReadJoined(List<Node> items, string field, Input input, Checker check)
    {
        var before = check.ErrorCount;
        var ranges = items.Select((item, i) => ReadRange(item, $"{field}[{i}]", input, check)).ToList();

        // With a legal value in each range's place, the rest are checked as in any list, and keep their numbers.
        var plain = items.ConvertAll(item => item.Entries is null ? item : Node.Of(input.Example, item.Line));
        if (ValueList.Read(plain, field, input, check) is not { } values || check.ErrorCount > before)
        {
            check.Readings?.Remove(field);
            return null;
        }

        var parts = ranges.Zip(values, (range, value) => (Axis?)range ?? new ListAxis(input, [value]));
        var joined = new JoinedAxis(input, [.. parts]);
        check.Readings?.AddList(field, input, joined.Count, index => joined[index]);
        return joined;
    }

    private static RangeAxis? ReadRange(Node item, string field, Input input, Checker check)
    {
        if (DistributionParser.IsMeant(item))
        {
            check.Fail(field, item.Line, "is a distribution, but a list holds values and ranges. Remove the brackets.");
            return null;
        }

        return item.Entries is null ? null : new RangeParser(item, field, input, check).Parse();
    }

    private static void NoteRepeats(Axis axis, string field, Checker check)
    {
        var sorted = axis.Values().Order().ToList();
        for (var i = 1; i < sorted.Count; i++)
        {
            if (sorted[i] == sorted[i - 1])
            {
                var value = axis.Input.Show(sorted[i]);
                check.Notes.Add($"{field} lists {value} more than once, so it counts that much more in averages.");
                return;
            }
        }
    }
}
