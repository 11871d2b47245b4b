using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Results;

/// <summary>Conditions that are legal as typed, but were probably meant another way.</summary>
internal static class ConditionDoubts
{
    // An uptake may pass 100% in a surge, but not by this much.
    private const double HighestOpenShare = 5;

    /// <summary>The doubt with its cure, or null.</summary>
    /// <param name="condition">As it was read.</param>
    /// <param name="typed">The text of its number.</param>
    public static string? Of(Condition condition, string typed)
    {
        var (unit, number) = (condition.Column.Unit, condition.Number);
        var highest = unit == Unit.OpenShare ? HighestOpenShare : 1;
        return unit.IsShownAsPercent && number > highest && !typed.Contains('%')
            ? $"{MessageText.Quote(typed)} is read as {100 * number:#,0.##}%. "
                + $"For {number} in a hundred, write {number}%."
            : AmbiguousNumbers.Of(typed, unit, number);
    }

    /// <exception cref="InputException">One of the texts is no condition.</exception>
    public static IEnumerable<string> In(Study study, IEnumerable<string> texts, string field)
    {
        foreach (var text in texts.Where(text => !string.IsNullOrWhiteSpace(text)))
        {
            var parser = new ConditionParser(study, text, field);
            var condition = parser.Parse();
            if (parser.TypedNumber is { } typed && Of(condition, typed) is { } doubt)
            {
                yield return doubt;
            }
        }
    }
}
