using VaxPlan.Studies.Grids;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>The cases, or one axis, with the levels that some conditions keep.</summary>
/// <param name="Name">Its input's.</param>
/// <param name="Stride">How many scenarios pass before it moves to its next level.</param>
/// <param name="Kept">Runs of levels, in order.</param>
internal sealed record GridFactor(string Name, long Stride, List<KeptLevels> Kept)
{
    /// <summary>The name of all the cases as one input.</summary>
    public const string Cases = "cases";

    private static readonly Comparer<KeptLevels> ByPlace = Comparer<KeptLevels>.Create(
        (left, right) => left.Before.CompareTo(right.Before)
    );

    /// <summary>How many are kept.</summary>
    public long Levels => Kept is [.., var last] ? last.Before + last.Count : 0;

    /// <summary>Which of all its levels has this place among the kept ones.</summary>
    public long LevelOfKept(long place)
    {
        var found = Kept.BinarySearch(new(0, 0, place), ByPlace);
        var run = Kept[found >= 0 ? found : ~found - 1];
        return run.First + place - run.Before;
    }
}

/// <summary>A run of kept levels, and how many are kept before it.</summary>
internal readonly record struct KeptLevels(long First, long Count, long Before);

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
        bool IsKept(long row) => where.All(condition => KeepsCase(study, condition, (int)row));
        var cases = new GridFactor(
            GridFactor.Cases,
            study.Scenarios / study.Cases.Count,
            Runs(study.Cases.Count, IsKept)
        );
        return
        [
            cases,
            .. study.Axes.Select(axis => new GridFactor(axis.Input.Name, study.StrideOf(axis), Levels(axis, where))),
        ];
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

    private static List<KeptLevels> Levels(Axis axis, IReadOnlyList<Condition> where)
    {
        var conditions = where.Where(condition => condition.Column.Input == axis.Input).ToList();
        if (conditions.Count == 0)
        {
            return [new(First: 0, axis.Count, Before: 0)];
        }

        return Runs(axis.Count, level => conditions.TrueForAll(condition => condition.Holds(axis[level])));
    }

    private static List<KeptLevels> Runs(long levels, Func<long, bool> isKept)
    {
        List<KeptLevels> runs = [];
        var kept = 0L;
        for (var level = 0L; level < levels; level++)
        {
            if (!isKept(level))
            {
                continue;
            }

            if (runs is [.., var last] && last.First + last.Count == level)
            {
                runs[^1] = last with { Count = last.Count + 1 };
            }
            else
            {
                runs.Add(new(level, Count: 1, kept));
            }

            kept++;
        }

        return runs;
    }
}
