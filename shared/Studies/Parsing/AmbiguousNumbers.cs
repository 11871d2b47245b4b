namespace VaxPlan.Studies.Parsing;

/// <summary>Numbers that are legal as typed, but may have been meant another way.</summary>
internal static partial class AmbiguousNumbers
{
    public const string Apart = "For separate values, put a comma and a space between them.";

    /// <summary>The doubt about a value that stands alone, with its cure, or null.</summary>
    /// <param name="unit">Null for a setting, such as the number of samples.</param>
    public static string? Of(string typed, Unit? unit, double value)
    {
        var text = CurrencyMarks.Without(NumberParser.Narrowed(typed)).Trim();

        // A column that is pasted into a box of one line arrives with spaces between its numbers.
        if (SpacedGroups().IsMatch(text))
        {
            return $"{MessageText.Quote(text)} is read as the one number {value}. "
                + "If you mean that, write it without spaces.";
        }

        var runsToThousands = unit?.TakesMillions ?? double.IsInteger(value);
        return runsToThousands ? OfPoint(text, value) : null;
    }

    /// <summary>The doubt about a point that may mark thousands, or null.</summary>
    public static string? OfPoint(string text, double value) =>
        NumberParser.LooksLikeThousands(text)
            ? $"{MessageText.Quote(text)} is read as {value}, but could mean {NumberParser.Read(text, ',')}. "
                + "Write the one that you mean."
            : null;

    // A group that starts with 0, as in 2 000, is no number by itself.
    [GeneratedRegex(@"^[0-9]+( [1-9][0-9]+)+(?![0-9]| [0-9])")]
    private static partial Regex SpacedGroups();
}
