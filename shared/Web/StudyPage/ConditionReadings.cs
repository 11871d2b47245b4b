using VaxPlan.Formats.Reports;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Web.StudyPage;

/// <summary>What the numbers in typed conditions were read as, to stand under their box.</summary>
internal static class ConditionReadings
{
    /// <summary>Nothing for a number that is plain to see, and a warning for one with a second reading.</summary>
    public static Html Of(Study study, IEnumerable<string> conditions) =>
        Html.Join(conditions.Select(condition => Of(study, condition)));

    private static Html Of(Study study, string text)
    {
        var parser = new ConditionParser(study, text, "condition");
        Condition condition;
        try
        {
            condition = parser.Parse();
        }
        catch (InputException)
        {
            // The section itself says what is wrong.
            return Html.Empty;
        }

        if (parser.TypedNumber is not { } typed)
        {
            return Html.Empty;
        }

        var unit = condition.Column.Unit;
        if (ConditionDoubts.Of(condition, typed) is { } doubt)
        {
            return Sections.Warning(doubt);
        }

        return FieldReadings.Of(typed, unit, condition.Number) is { } echo
            ? Html.Of($"""<p class="reading">“{typed}” is read as {echo}.</p>""")
            : Html.Empty;
    }
}
