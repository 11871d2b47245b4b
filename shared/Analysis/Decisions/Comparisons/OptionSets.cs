using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <param name="Name">Its values of what is compared.</param>
/// <param name="Point">Where it lies in the grid.</param>
internal sealed record Option(Dictionary<string, object?> Name, GridPoint Point);

/// <summary>Which grid points are options to be compared, and which are only other places to compare them at.</summary>
internal sealed class OptionSets
{
    /// <summary>Every option's value in every draw is held at once.</summary>
    public const int MostOptions = 1000;

    // Each place has an entry for every option.
    private const int MostOptionsInAll = 50_000;

    private const string AllCases = "cases";

    private readonly Study study;
    private readonly Grid grid;
    private readonly bool comparesCases;
    private readonly List<Input> compared = [];
    private readonly List<List<int>> groups;
    private readonly List<Listed[]> places;
    private readonly List<Listed[]> listedOptions;

    /// <exception cref="InputException">A name is not that of a grid value.</exception>
    /// <exception cref="CannotAnalyseException">There would be one option, or too many.</exception>
    public OptionSets(Study study, Grid grid, IEnumerable<string> lists)
    {
        this.study = study;
        this.grid = grid;
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var names = lists.SelectMany(list => list.Split(',', Tidy)).ToList();
        if (names.Count == 0)
        {
            throw new InputException("compare", $"is missing. {Cure()}");
        }

        foreach (var name in names)
        {
            if (Find(name) is { } input)
            {
                compared.Add(input);
            }
            else
            {
                comparesCases = true;
            }
        }

        compared = [.. compared.Distinct().OrderBy(input => input.Index)];
        var axes = study.Axes.ToLookup(axis => compared.Contains(axis.Input));
        groups = comparesCases ? [grid.Cases] : grid.GroupCases(compared);
        listedOptions = grid.Combinations(axes[true], MostOptions) ?? throw TooMany($"{MostOptions:N0} options");
        places = grid.Combinations(axes[false], Grid.MostEntries)
            ?? throw TooMany($"{Grid.MostEntries:N0} comparisons");
        CheckSize();
    }

    public int Count => groups.Count * places.Count;

    /// <summary>The most options at any one place.</summary>
    public int Largest => groups.Max(group => group.Count) * listedOptions.Count;

    /// <summary>For each group of cases that are compared, how many distributions of their own they have.</summary>
    public IEnumerable<int> OwnInputs =>
        groups.Select(group => study.Cases.Uncertain.Sum(input => group.Count(row => input.Own[row] is not null)));

    public string Key => string.Join(',', compared.Select(input => input.Name).Append(comparesCases ? AllCases : ""));

    /// <summary>What a study's options can be told apart by, for hints and for lists to pick from.</summary>
    public static List<string> Comparable(Study study)
    {
        List<string> names = [.. study.Axes.Where(axis => axis.Count > 1).Select(axis => axis.Input.Name)];
        if (study.Cases.Count > 1)
        {
            names.Insert(0, study.Cases.Labels is null ? AllCases : ResultColumn.Label.Name);
        }

        return names;
    }

    /// <summary>The rows of the cases that the options at a place belong to.</summary>
    public List<int> CasesAt(int set) => groups[set / places.Count];

    public int CountAt(int set) => groups[set / places.Count].Count * listedOptions.Count;

    public bool ComparesOnly(Input input) => !comparesCases && compared is [var only] && only == input;

    public Dictionary<string, object?> At(int set)
    {
        var ofCases = comparesCases ? [] : grid.DescribeGroup(groups[set / places.Count], compared);
        return ofCases.Concat(Grid.Describe(places[set % places.Count])).ToDictionary();
    }

    /// <summary>Where each of the <see cref="Options"/> lies. Naming them takes far longer.</summary>
    public List<GridPoint> Points(int set) =>
        [
            .. groups[set / places.Count]
                .SelectMany(
                    _ => listedOptions,
                    (row, listed) => new GridPoint(study, row, [.. places[set % places.Count], .. listed])
                ),
        ];

    public List<Option> Options(int set)
    {
        var group = groups[set / places.Count];
        List<Dictionary<string, object?>> names = [];
        foreach (var row in group)
        {
            var ofCase = comparesCases || group.Count > 1 ? grid.DescribeCase(row, []) : [];
            foreach (var (name, value) in Grid.Describe(grid.ValuesOf(row, compared.Where(IsOfCases))))
            {
                ofCase[name] = value;
            }

            // What the cases of a group share is said once, in its place.
            foreach (var shared in At(set).Keys)
            {
                ofCase.Remove(shared);
            }

            names.AddRange(listedOptions.Select(listed => ofCase.Concat(Grid.Describe(listed)).ToDictionary()));
        }

        return [.. names.Zip(Points(set), (name, point) => new Option(name, point))];
    }

    private static CannotAnalyseException TooMany(string what) =>
        new($"There would be more than {what}. Choose some with `where`, or list fewer values.");

    private bool IsOfCases(Input input) => study.Cases.ValuesOf(input) is not null;

    private void CheckSize()
    {
        if (Largest < 2)
        {
            throw new CannotAnalyseException(
                compared.Exists(IsOfCases) && grid.Cases.Count > 1
                    ? "No two cases differ only in what is compared. To compare whole cases, compare their label."
                    : $"There is only one option, so there is nothing to compare. {Cure()}"
            );
        }

        if ((long)groups.Max(group => group.Count) * listedOptions.Count > MostOptions)
        {
            throw TooMany($"{MostOptions:N0} options");
        }

        if ((long)grid.Cases.Count * listedOptions.Count * places.Count > MostOptionsInAll)
        {
            throw TooMany($"{MostOptionsInAll:N0} options in all the comparisons");
        }
    }

    // Null for the cases themselves.
    private Input? Find(string typed)
    {
        var name = MessageText.Name(typed);
        if (study.Cases.Exists && (name == AllCases || name == ResultColumn.Label.Name))
        {
            return null;
        }

        var input = study.Model.Inputs.FirstOrDefault(each => each.Name == name);
        if (input is not null && (study.AxisOf(input) is not null || IsOfCases(input)))
        {
            return input;
        }

        var complaint = input switch
        {
            null when study.Model.Outputs.Any(output => output.Name == name) => "is an output, not a choice",
            null => "is not a label, a list or a range of this study",
            _ when study.UncertaintyOf(input) is ByCaseInput => "is uncertain in some cases, not a choice",
            _ when study.UncertaintyOf(input) is not null => "is uncertain, not a choice",
            _ => "does not vary in this study",
        };
        var ownCure = input is null ? "" : $"To compare values of {name}, list them under inputs. ";
        throw new InputException("compare", $"names {MessageText.Quote(typed)}, which {complaint}. {ownCure}{Cure()}");
    }

    private string Cure() =>
        Comparable(study) is { Count: > 0 } names
            ? $"This study's options are told apart by {MessageText.List(names, "or")}."
            : "Options are the values of a list or a range, or the cases, and this study has none.";
}
