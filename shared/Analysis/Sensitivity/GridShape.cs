namespace VaxPlan.Analysis.Sensitivity;

/// <summary>The cases, or one axis, with the number of values that it takes.</summary>
internal sealed record GridFactor(string Name, long Levels)
{
    /// <summary>The name of all the cases as one input.</summary>
    public const string Cases = "cases";
}

/// <summary>The cases and axes of a study, as far as some conditions let them vary.</summary>
internal static class GridShape
{
    /// <summary>Whether a condition keeps or drops whole cases or whole levels of an axis.</summary>
    public static bool SelectsLevels(Study study, Condition condition) =>
        condition.Column == ResultColumn.Label
        || (condition.Column.Input is { } input && study.UncertaintyOf(input) is null);

    /// <summary>How many levels of each are left, slowest first.</summary>
    public static List<GridFactor> Factors(Study study, IReadOnlyList<Condition> where)
    {
        bool IsKept(int row) => where.All(condition => KeepsCase(study, condition, row));
        var cases = new GridFactor(GridFactor.Cases, Enumerable.Range(0, study.Cases.Count).Count(IsKept));
        return [cases, .. study.Axes.Select(axis => new GridFactor(axis.Input.Name, Levels(axis, where)))];
    }

    /// <summary>The number of combinations of their levels.</summary>
    public static long Points(IEnumerable<GridFactor> factors) =>
        factors.Aggregate(1L, (product, factor) => product * factor.Levels);

    /// <summary>
    /// What names a grid point: its case's label, the case's values unless labels tell the cases apart, and the value
    /// of each axis.
    /// </summary>
    public static Dictionary<string, object?> Describe(Study study, long point)
    {
        Dictionary<string, object?> at = [];
        var row = (int)(point / (study.Points / study.Cases.Count));
        if (study.Cases.Labels?[row] is { } label)
        {
            at[ResultColumn.Label.Name] = label;
        }

        foreach (var input in study.Cases.NamingInputs)
        {
            at[input.Name] = ResultBatch.Box(ResultColumn.Of(input), study.CaseValue(input, row));
        }

        var scenario = point * study.RunsPerPoint;
        foreach (var axis in study.Axes)
        {
            var level = scenario / study.StrideOf(axis) % axis.Count;
            at[axis.Input.Name] = ResultBatch.Box(ResultColumn.Of(axis.Input), axis[level]);
        }

        return at;
    }

    /// <summary>Whether a case passes a condition that selects levels.</summary>
    public static bool KeepsCase(Study study, Condition condition, int row)
    {
        if (condition.Column == ResultColumn.Label)
        {
            return condition.Holds(study.Cases.Labels![row]);
        }

        if (condition.Column.Input is { } input && study.Cases.ValuesOf(input) is not null)
        {
            return condition.Holds(study.CaseValue(input, row));
        }

        return true;
    }

    private static long Levels(Axis axis, IReadOnlyList<Condition> where)
    {
        var conditions = where.Where(condition => condition.Column.Input == axis.Input).ToList();
        if (conditions.Count == 0)
        {
            return axis.Count;
        }

        var kept = 0L;
        for (var level = 0L; level < axis.Count; level++)
        {
            var value = axis[level];
            if (conditions.TrueForAll(condition => condition.Holds(value)))
            {
                kept++;
            }
        }

        return kept;
    }
}
