using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Surveys;

/// <summary>Reads <c>surveys: [{name: poll, cost: 40000, measures: {coverage: {people: 1000}}}, …]</c>.</summary>
/// <param name="isInDoubt">Whether another mistake leaves it unknown if an input is uncertain.</param>
internal sealed class SurveysParser(Model model, Sample? sample, Func<Input, bool> isInDoubt, Checker check)
{
    // Each takes about as long as the gains of a few inputs.
    private const int MostSurveys = 20;

    // What one input tells of the others is fitted to the rows of `draws`, and fewer than this fit badly.
    private const int FewestRows = 256;

    private const string Example = "{name: poll, cost: 40000, measures: {INPUT: {people: 1000}}}";

    public static readonly Input Cost = new("cost", Unit.Money, "What the survey costs")
    {
        Title = "the survey's cost",
        Range = new(0, 1e18),
        Example = "40000",
    };

    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);

    public static IReadOnlyList<string> Keys { get; } = ["name", "measures", "cost"];

    /// <summary>A survey is worth only what it changes, so the study must have something to decide.</summary>
    /// <exception cref="InputException">It has not.</exception>
    public static void CheckDecision(Study study, int line, Checker check)
    {
        var leadsWithComparison =
            study.Model.Comparison?.Compared is { } compared
            && study.Varies(compared)
            && study.UncertaintyOf(compared) is null;
        if (study.Surveys.Count == 0 || study.GetsPlan || leadsWithComparison)
        {
            return;
        }

        var cure = study.Model switch
        {
            { Planner: { } planner } => $"Give it a goal, such as `{planner.GoalInputs[0].Name}`",
            { Comparison: { } leading } => $"List several values of `{leading.Compared.Name}`",
            _ => "List some options to compare",
        };
        if (study.Model.Live is not null)
        {
            check.Fail(Survey.Key, line, "cannot be valued for a plan for now, which follows its counts. Remove them.");
            throw check.Failure();
        }

        if (study.Points == 1)
        {
            check.Fail(
                Survey.Key,
                line,
                $"are worth what they change in a decision, and this study has no plan. {cure}, or remove the surveys."
            );
            throw check.Failure();
        }

        check.Notes.Add(
            Warnings.Of(
                "This study has no plan, so its surveys are valued only when its options are compared. "
                    + $"{cure}, or use `vaxplan analyze --compare` or “Compare the options” on its page."
            )
        );
    }

    public List<Survey> Parse(Node node)
    {
        if (node.IsScalar && !node.IsEmpty)
        {
            check.Fail(Survey.Key, node.Line, $"is {node.Describe()} but must list entries like {Example}.");
            return [];
        }

        // A single entry may stand without its list, as a single correlation may.
        var items = (node.Entries is null ? node.Items : [node]) ?? [];
        if (items.Count > MostSurveys)
        {
            check.Fail(Survey.Key, node.Line, $"has {items.Count:N0} entries. Keep at most {MostSurveys}.");
            return [];
        }

        if (items.Count > 0 && sample is { IsGiven: true, Runs: < FewestRows, Inputs.Count: > 1 })
        {
            check.Notes.Add(
                Warnings.Of(
                    $"With only {MessageText.Count(sample.Runs, "draw")}, what the surveys gain may be far off. "
                        + $"Bring at least {FewestRows}, or give the inputs distributions."
                )
            );
        }

        return [.. items.Select((item, index) => ReadSurvey(item, $"{Survey.Key}[{index}]")).OfType<Survey>()];
    }

    private Survey? ReadSurvey(Node node, string field)
    {
        if (node.Entries is null)
        {
            check.Fail(field, node.Line, $"is {node.Describe()} but must be a mapping like {Example}.");
            return null;
        }

        HashSet<string> misspelt = [];
        var given = check.Mapping(node, field, Keys, key => misspelt.Add(key));
        Node At(string key) => given.GetValueOrDefault(key).Value;

        var name = misspelt.Contains("name") ? null : ReadName(At("name"), $"{field}.name", node.Line);
        var cost = At("cost").IsEmpty ? null : check.Value(At("cost"), $"{field}.cost", Cost);
        var measures = misspelt.Contains("measures")
            ? []
            : ReadMeasures(At("measures"), $"{field}.measures", node.Line);
        return name is null ? null : new(name, cost, measures);
    }

    private string? ReadName(Node node, string field, int line)
    {
        var complaint = Checker.ReadText(node, out var name);
        if (name is null)
        {
            complaint ??= "is missing. Give the survey one, such as poll.";
        }
        else if (!names.Add(name))
        {
            complaint ??= $"is {MessageText.Quote(name)}, as an earlier survey's is. Give each its own name.";
        }

        if (complaint is not null)
        {
            check.Fail(field, Math.Max(line, node.Line), complaint);
        }

        return name;
    }

    private List<Measure> ReadMeasures(Node node, string field, int line)
    {
        if (node.Entries is not [_, ..])
        {
            var wrong = node.IsEmpty || node.Entries is [] ? "is missing. Say" : $"is {node.Describe()} but must say";
            var input = Measurable().FirstOrDefault()?.Name ?? "INPUT";
            check.Fail(
                field,
                Math.Max(line, node.Line),
                $"{wrong} how each input is measured, as in {{{input}: exact}}."
            );
            return [];
        }

        List<Measure> measures = [];
        foreach (var (name, entry) in check.Mapping(node, field, [.. model.Inputs.Select(input => input.Name)]))
        {
            var input = model.Inputs.First(each => each.Name == name);
            var uncertain = sample?.Inputs.FirstOrDefault(each => each.Input == input);
            if (WhyNotMeasurable(input, uncertain) is { } why)
            {
                check.Fail($"{field}.{name}", entry.Line, why);
            }
            else if (
                uncertain is not null
                && new MeasureParser(uncertain, $"{field}.{name}", check).Parse(entry) is { } read
            )
            {
                measures.Add(read);
            }
        }

        var lists = measures.OfType<Poll>().Where(poll => poll.People.Count > 1).ToList();
        if (lists.Find(poll => !poll.People.SequenceEqual(lists[0].People)) is { } other)
        {
            check.Fail(
                $"{field}.{other.Input.Name}.{Poll.PeopleKey}",
                node.Line,
                $"lists other sizes than {lists[0].Input.Name} does. Give both the same list, or one a single number."
            );
        }

        return measures;
    }

    private IEnumerable<Input> Measurable() =>
        (sample?.Inputs ?? []).Select(each => each.Input).Where(input => !IsSetByPlanner(input));

    private bool IsSetByPlanner(Input input) =>
        model.Planner is { } planner && (planner.Chosen.Contains(input) || planner.GoalInputs.Contains(input));

    private string? WhyNotMeasurable(Input input, UncertainInput? uncertain)
    {
        var others = Measurable().Select(each => each.Name).ToList();
        var instead = others.Count > 0 ? $"measure {MessageText.List(others, "or")}" : "remove the survey";
        if (IsSetByPlanner(input))
        {
            return $"is set by you or by the plan, so there is nothing to find out. Instead, {instead}.";
        }

        return uncertain is null && !isInDoubt(input)
            ? $"is not uncertain, so there is nothing to find out. Give it a distribution, or {instead}."
            : null;
    }
}
