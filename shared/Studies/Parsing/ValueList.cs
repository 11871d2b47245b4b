namespace VaxPlan.Studies.Parsing;

/// <summary>Reads a list's items as values of an input.</summary>
internal static partial class ValueList
{
    /// <summary>The values of the items that a <see cref="ListSplitter"/> gave. Null after a mistake.</summary>
    public static List<double>? Read(List<Node> items, string field, Input input, Checker check)
    {
        var values = new List<double>(items.Count);
        var before = check.ErrorCount;
        string? doubt = null;
        foreach (var (index, item) in items.Index())
        {
            if (ComplaintAbout(item, index, input, out var value) is { } complaint)
            {
                check.Fail($"{field}[{index}]", item.Line, complaint);
            }
            else if (item.Number is null && input.Unit.IsMoney)
            {
                check.CurrencyMarks.Note(item, input);
                doubt ??= AmbiguousNumbers.OfPoint(CurrencyMarks.Without(item.Text!), value);
            }

            values.Add(value);
        }

        if (check.ErrorCount > before)
        {
            return null;
        }

        check.Doubt(field, doubt);
        return values;
    }

    private static string? ComplaintAbout(Node item, int index, Input input, out double value)
    {
        var complaint = Checker.ReadValue(item, input, out value);
        var text = item.Number is null ? item.Text ?? "" : "";
        if (index > 0 && text is ['0', >= '0' and <= '9', >= '0' and <= '9'])
        {
            return $"{Checker.SplitAtComma} Write the numbers in a list without commas inside them.";
        }

        return complaint is not null && BareSeparator().IsMatch(text)
            ? $"{complaint} {AmbiguousNumbers.Apart}"
            : complaint;
    }

    [GeneratedRegex(@"\S[, ][-+.]?[0-9]")]
    private static partial Regex BareSeparator();
}
