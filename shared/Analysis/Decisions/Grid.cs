using System.Collections.Concurrent;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Studies.Grids;

namespace VaxPlan.Analysis.Decisions;

/// <summary>The cases and listed values of a study that some conditions keep, to be grouped for decisions.</summary>
internal sealed class Grid
{
    /// <summary>A report with more entries than this would run to tens of megabytes.</summary>
    public const int MostEntries = 10_000;

    private readonly Study study;
    private readonly IReadOnlyList<Condition> where;
    private readonly ConcurrentDictionary<string, HashSet<int>> namesakes = [];

    /// <exception cref="CannotAnalyseException">A condition would pick some draws, or none is left.</exception>
    public Grid(Study study, IEnumerable<string> where)
    {
        this.study = study;
        this.where = Condition.ParseAll(study, where);
        if (this.where.FirstOrDefault(condition => !GridShape.SelectsLevels(study, condition)) is { } cutting)
        {
            throw new CannotAnalyseException(
                $"A plan must serve every draw, and the condition {MessageText.Printable(cutting.ToString())} would "
                    + "keep only some. Filter only on labels and on inputs that are listed, in ranges or in cases."
            );
        }

        Cases = [.. Enumerable.Range(0, study.Cases.Count).Where(KeepsCase)];
        if (Cases.Count == 0 || study.Axes.Any(axis => !Values(axis).Any()))
        {
            throw new CannotAnalyseException("No scenario matches the conditions.");
        }
    }

    /// <summary>The rows of the cases that are kept.</summary>
    public List<int> Cases { get; }

    /// <summary>The same for the same conditions.</summary>
    public string Key => string.Join('\0', where.Select(condition => $"{condition.Operator} {condition}"));

    public static Dictionary<string, object?> Describe(IEnumerable<Listed> values) =>
        values.ToDictionary(each => each.Input.Name, each => ResultBatch.Box(ResultColumn.Of(each.Input), each.Value));

    /// <summary>
    /// Every combination of the kept values of some axes, the last varying fastest. Null if too many.
    /// </summary>
    public List<Listed[]>? Combinations(IEnumerable<Axis> axes, int most)
    {
        List<Listed[]> combinations =
        [
            [],
        ];
        foreach (var axis in axes)
        {
            var values = Values(axis).Distinct().Take(most + 1).ToList();
            if ((long)combinations.Count * values.Count > most)
            {
                return null;
            }

            combinations =
            [
                .. combinations.SelectMany(
                    _ => values,
                    (before, value) => before.Append(new(axis.Input, value)).ToArray()
                ),
            ];
        }

        return combinations;
    }

    /// <summary>The first of the kept values of each of some axes.</summary>
    public Listed[] FirstOf(IEnumerable<Axis> axes) =>
        [.. axes.Select(axis => new Listed(axis.Input, Values(axis).First()))];

    /// <summary>The kept cases, with those together that differ in some of these inputs and in no other.</summary>
    public List<List<int>> GroupCases(IReadOnlyList<Input> free)
    {
        var columns = study.Cases.Columns.Select(column => column.Input).ToLookup(free.Contains);
        if (!columns[true].Any())
        {
            return Cases.ConvertAll(row => new List<int> { row });
        }

        List<List<int>> groups = [];
        foreach (var alike in Cases.GroupBy(row => (Cells(row, columns[false]), Uncertainty(row))))
        {
            if (alike.DistinctBy(row => Cells(row, columns[true])).Count() > 1)
            {
                groups.Add([.. alike]);
            }
            else
            {
                groups.AddRange(alike.Select(row => new List<int> { row }));
            }
        }

        return [.. groups.OrderBy(group => group[0])];
    }

    /// <summary>
    /// What names a case, and no other: its label, its values unless labels tell the cases apart, and its number
    /// unless those do.
    /// </summary>
    public Dictionary<string, object?> DescribeCase(int row, IReadOnlyList<Input> except)
    {
        Dictionary<string, object?> name = [];
        if (study.Cases.Labels?[row] is { } label)
        {
            name[ResultColumn.Label.Name] = label;
        }

        if (Namesakes(except).Contains(row))
        {
            name[GridFactor.Cases] = $"case {row + 1}";
        }

        return name.Concat(Describe(ValuesOf(row, study.Cases.NamingInputs.Except(except)))).ToDictionary();
    }

    /// <summary>What names a group of <see cref="GroupCases"/>. Several cases are named by what they share.</summary>
    public Dictionary<string, object?> DescribeGroup(List<int> group, IReadOnlyList<Input> free)
    {
        if (group.Count == 1)
        {
            return DescribeCase(group[0], free);
        }

        var telling = study.Cases.Columns.Where(column => column.Values.Any(value => !value.Equals(column.Values[0])));
        var certainHere = study.Cases.Uncertain.Where(input => input.In(group[0]) is null);
        var inputs = telling.Select(column => column.Input).Concat(certainHere.Select(each => each.Input));
        return Describe(ValuesOf(group[0], inputs.Except(free)));
    }

    public IEnumerable<Listed> ValuesOf(int row, IEnumerable<Input> inputs) =>
        inputs.Select(input => new Listed(input, study.CaseValue(input, row)));

    // The cases that their labels and their values of all but some inputs do not name, or do not tell apart.
    private HashSet<int> Namesakes(IReadOnlyList<Input> except) =>
        namesakes.GetOrAdd(string.Join(' ', except.Select(input => input.Name)), _ =>
        {
            var cases = study.Cases;
            if (cases.Count == 1)
            {
                return [];
            }

            var naming = cases.NamingInputs.Except(except).ToList();
            var alike = Enumerable
                .Range(0, cases.Count)
                .GroupBy(row => (Label: cases.Labels?[row], Values: Cells(row, naming)));
            return [.. alike.Where(rows => rows.Count() > 1 || rows.Key is (null, "")).SelectMany(rows => rows)];
        });

    private string Cells(int row, IEnumerable<Input> inputs) =>
        string.Join(' ', inputs.Select(input => study.CaseValue(input, row)));

    // A case with a distribution of its own has draws of its own, and so is like no other.
    private string Uncertainty(int row) =>
        string.Join(
            ' ',
            study.Cases.Uncertain.Select(input => input.Own[row] is null ? $"{input.ValueIn(row)}" : $"#{row}")
        );

    private IEnumerable<double> Values(Axis axis)
    {
        var conditions = where.Where(condition => condition.Column.Input == axis.Input).ToList();
        for (var level = 0L; level < axis.Count; level++)
        {
            var value = axis[level];
            if (conditions.TrueForAll(condition => condition.Holds(value)))
            {
                yield return value;
            }
        }
    }

    private bool KeepsCase(int row) => where.All(condition => GridShape.KeepsCase(study, condition, row));
}
