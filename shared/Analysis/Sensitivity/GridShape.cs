namespace VaxPlan.Analysis.Sensitivity;

/// <summary>The cases and axes of a study, as far as some conditions let them vary.</summary>
internal static class GridShape
{
    /// <summary>Whether a condition keeps or drops whole cases or whole levels of an axis.</summary>
    public static bool SelectsLevels(Study study, Condition condition) =>
        condition.Column == ResultColumn.Label
        || (condition.Column.Input is { } input && study.UncertaintyOf(input) is null);

    /// <summary>How many levels of each are left, slowest first.</summary>
    public static List<(string Name, long Levels)> Factors(Study study, IReadOnlyList<Condition> where)
    {
        var cases = study.Cases;
        bool KeepsCase(Condition condition, int row) =>
            condition.Column == ResultColumn.Label
                ? condition.Holds(cases.Labels![row])
                : condition.Column.Input is not { } input
                    || cases.ValuesOf(input) is null
                    || condition.Holds(study.CaseValue(input, row));
        return
        [
            ("cases", Enumerable.Range(0, cases.Count).Count(row => where.All(condition => KeepsCase(condition, row)))),
            .. study.Axes.Select(axis =>
                (axis.Input.Name, Levels(axis, [.. where.Where(condition => condition.Column.Input == axis.Input)]))
            ),
        ];
    }

    /// <summary>What names a grid point: its case's label, the case's values unless labels tell the cases apart, and the value of each axis.</summary>
    public static Dictionary<string, object?> Describe(Study study, long point)
    {
        var (scenario, row) = (point * study.RunsPerPoint, (int)(point / (study.Points / study.Cases.Count)));
        (string, object?)[] ofLabel = study.Cases.Labels?[row] is { } label ? [("label", label)] : [];
        var ofCase = study.Cases.NamingInputs.Select(input =>
            (input.Name, ResultBatch.Box(ResultColumn.Of(input), study.CaseValue(input, row)))
        );
        return ofLabel
            .Concat(ofCase)
            .Concat(
                study.Axes.Select(axis =>
                    (
                        axis.Input.Name,
                        ResultBatch.Box(ResultColumn.Of(axis.Input), axis[scenario / study.StrideOf(axis) % axis.Count])
                    )
                )
            )
            .ToDictionary();
    }

    private static long Levels(Axis axis, List<Condition> conditions)
    {
        var levels = axis.Count;
        for (var level = 0L; level < axis.Count && conditions.Count > 0; level++)
        {
            var value = axis[level];
            levels -= conditions.TrueForAll(condition => condition.Holds(value)) ? 0 : 1;
        }

        return levels;
    }
}
