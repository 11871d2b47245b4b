using VaxPlan.Models.Declaration;

namespace VaxPlan.Web.StudyPage;

/// <summary>A column as the lists that build a condition offer it.</summary>
/// <param name="Name">As it is typed.</param>
/// <param name="Title">As it is shown.</param>
/// <param name="IsPercent">Whether its values read best as percentages.</param>
/// <param name="IsListed">Whether it tells grid points apart, so that a decision can be narrowed by it.</param>
/// <param name="HasOrder">Whether one value can be above another.</param>
/// <param name="Values">All that it can hold, or none if a value has to be typed.</param>
internal sealed record ConditionColumn(
    string Name,
    string Title,
    bool IsPercent,
    bool IsListed,
    bool HasOrder,
    List<Pick> Values
)
{
    // A longer list is slower to search than a name is to type.
    private const int MostLabels = 300;

    public static List<ConditionColumn> AllOf(Study study) =>
        [.. study.Columns.OrderBy(IsBookkeeping).Select(column => Of(study, column))];

    private static bool IsBookkeeping(ResultColumn column) =>
        column == ResultColumn.Scenario || column == ResultColumn.Problem;

    private static ConditionColumn Of(Study study, ResultColumn column) =>
        new(
            column.Name,
            study.Vocabulary.Label(column.Name),
            column.Unit.IsShownAsPercent,
            column == ResultColumn.Label || (column.Input is { } input && study.UncertaintyOf(input) is null),
            column.Kind is ValueKind.Number or ValueKind.Whole,
            ValuesOf(study, column)
        );

    private static List<Pick> ValuesOf(Study study, ResultColumn column)
    {
        if (column.Kind == ValueKind.Boolean)
        {
            return [new("true", "Yes"), new("false", "No")];
        }

        if (column == ResultColumn.Label)
        {
            var labels = study.Cases.Labels!.OfType<string>().Distinct().Take(MostLabels + 1).ToList();
            return labels.Count > MostLabels ? [] : labels.ConvertAll(label => new Pick(label, label));
        }

        var terms = study.Vocabulary[column.Name].Terms;
        return [.. terms.Select(term => new Pick(term.Name, term.Heading))];
    }
}
