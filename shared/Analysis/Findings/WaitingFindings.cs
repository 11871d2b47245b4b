using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis.Findings;

/// <summary>Where waiting has no cost, an option can come out on top just by putting people off.</summary>
internal static class WaitingFindings
{
    private const string Opening = "The score ignores waiting";

    public static bool Is(string warning) => warning.StartsWith(Warnings.Of(Opening), StringComparison.Ordinal);

    /// <summary>A warning, if the option that ranks first makes people wait longer than some other does.</summary>
    /// <param name="name">Of that option.</param>
    /// <param name="first">Where it lies.</param>
    /// <param name="all">Where every option does.</param>
    /// <param name="counted">The output that ranks them, and then any that they are required to meet.</param>
    public static IEnumerable<string> Of(
        Study study,
        Dictionary<string, object?> name,
        GridPoint first,
        IEnumerable<GridPoint> all,
        IReadOnlyList<Output> counted
    )
    {
        Func<Input, double> ValuesAt(GridPoint point) =>
            input => point.UncertaintyOf(input)?.Quantile(0.5) ?? point[input];

        if (study.Model.Delays is not { } model)
        {
            yield break;
        }

        var others = all.Select(ValuesAt).ToList();
        var reasons = others.Select(other => model.Despite(ValuesAt(first), other, counted));
        if (reasons.OfType<string>().FirstOrDefault() is { } reason)
        {
            yield return Warnings.Of($"The option “{study.Vocabulary.Place(name)}” {reason}");
        }

        var delays = others.SelectMany(other => model.Between(ValuesAt(first), other, counted));
        if (delays.Distinct().ToList() is [_, ..] found)
        {
            yield return Warnings.Of(
                $"{Opening}: {counted[0].MeanTitle} is the same whether people are served early or "
                    + $"late. Compared with another option, “{study.Vocabulary.Place(name)}” "
                    + $"{MessageText.List(found)}, and may lead only for that reason. To count the delay, give "
                    + "`waiting_cost` and judge by `worth_served`."
            );
        }
    }

    /// <summary>The same for a summary's groups, since the one with the highest mean is taken for the best.</summary>
    public static IEnumerable<string> Of(Study study, List<GroupSummary> groups, Output output)
    {
        var rows = (study.Cases.Labels ?? []).Index().ToLookup(label => label.Item, label => label.Index);
        GridPoint PointOf(GroupSummary group)
        {
            var label = group.At.GetValueOrDefault(ResultColumn.Label.Name) as string;
            return GridPoint.Named(study, rows[label].FirstOrDefault(), group.At);
        }

        var highest = groups.MaxBy(group => group.Summary[output.Name].Mean)!;
        return Of(study, highest.At, PointOf(highest), groups.Select(PointOf), [output]);
    }
}
