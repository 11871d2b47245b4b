using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>What one direction of a chart measures.</summary>
/// <param name="Title">Along its axis, and over its column of numbers.</param>
/// <param name="Unit">Says how its ticks are written.</param>
internal sealed record ChartScale(string Title, Unit Unit)
{
    /// <summary>Writes one value, for a tip or a table.</summary>
    public Func<double, string> Show { get; init; } = value => UnitFormat.InRow(Unit, value);

    /// <summary>For an input's own values, or the means of an output.</summary>
    public static ChartScale Of(Vocabulary vocabulary, Quantity quantity)
    {
        if (quantity is Input)
        {
            return new(vocabulary.Label(quantity), quantity.Unit)
            {
                // A whole number may be a period, which has its date beside it.
                Show = value =>
                    quantity.Kind == ValueKind.Whole
                        ? vocabulary.Cell(quantity, value)
                        : UnitFormat.Given(quantity.Unit, value),
            };
        }

        var title =
            quantity.Kind == ValueKind.Boolean ? Titles.Heading(quantity.MeanTitle) : vocabulary.Label(quantity);
        return new(title, quantity.ShownUnit);
    }

    /// <summary>For differences in a quantity, which between shares are percentage points.</summary>
    public static ChartScale OfGaps(Vocabulary vocabulary, string heading, Quantity quantity) =>
        new(Cells.GapHeading(vocabulary, heading, quantity), quantity.ShownUnit)
        {
            Show = gap => vocabulary.Gap(quantity, gap),
            IsOfGaps = true,
        };

    /// <summary>Whether a share's ticks go without their percent sign.</summary>
    public bool IsOfGaps { get; private init; }
}
