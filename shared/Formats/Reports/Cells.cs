namespace VaxPlan.Formats.Reports;

/// <summary>Values as the cells of a <see cref="Table"/>.</summary>
internal static class Cells
{
    private const int MeanDigits = 4;

    /// <summary>A value of one scenario.</summary>
    public static object? Of(Vocabulary vocabulary, Quantity quantity, object? value) =>
        value switch
        {
            null => null,
            double or long => new Shown(Convert.ToDouble(value), vocabulary.Cell(quantity, value)),
            _ => vocabulary.Cell(quantity, value),
        };

    public static Shown? Mean(Quantity quantity, double? mean) =>
        mean is { } value ? new(value, MeanText(quantity, value)) : null;

    public static string MeanText(Quantity quantity, double mean) =>
        UnitFormat.InTable(
            quantity.ShownUnit,
            mean,
            quantity.ShownUnit.IsShownAsPercent ? UnitFormat.UsualDigits : MeanDigits
        );

    /// <summary>A value with its interval, if its ends read differently: "48% (45% to 51%)".</summary>
    public static Shown? WithInterval(double? value, double[]? interval, Func<double, string> show)
    {
        if (value is not { } number)
        {
            return null;
        }

        var range = interval is [var low, var high] && show(low) != show(high) ? $" ({show(low)} to {show(high)})" : "";
        return new(number, show(number) + range);
    }

    /// <summary>A heading over differences in a quantity: "Gain (percentage points)".</summary>
    public static string GapHeading(Vocabulary vocabulary, string heading, Quantity quantity) =>
        vocabulary.GapUnit(quantity) is { } unit ? $"{heading} ({unit})" : heading;
}
