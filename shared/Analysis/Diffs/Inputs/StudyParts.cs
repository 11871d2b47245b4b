using System.Text.Json;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Studies.Grids;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Diffs.Inputs;

/// <summary>
/// All that can move a study's answer, by the name of its input or its top-level key: what the study gives for all its
/// cases, and what each gives for itself. A table's rows for one case are that case's own.
/// </summary>
internal sealed class StudyParts
{
    public const string Cases = "cases";
    public const string Budget = "budget";
    public const string Correlations = "correlations";
    public const string Draws = "draws";
    public const string Surveys = "surveys";
    public const string Label = "label";

    private readonly Dictionary<string, Written> shared = [];
    private readonly Dictionary<string, Input> inputs;
    private readonly List<Dictionary<string, Written>> own;

    public StudyParts(Study study)
    {
        Study = study;
        inputs = study.Model.Inputs.ToDictionary(input => input.Name);
        var definition = StudyDefinition.WriteUtf8(study);
        Bytes = definition.Length;
        var root = JsonElement.Parse(definition.Span);
        Keys = [.. BindingParser.KeysOf(study.Model.Declaration), Budget, Correlations, Draws];
        HasTooManyCases = study.Cases.Count > Grid.MostEntries;
        own =
            HasTooManyCases || !study.Cases.Exists
                ?
                [
                    [],
                ]
                : ReadCases(root.GetProperty(Cases));
        foreach (var key in (HasTooManyCases ? Keys.Append(Cases) : Keys).Append(Surveys))
        {
            if (root.TryGetProperty(key, out var value) && ReadKey(key, value) is { } written)
            {
                shared[key] = written;
            }
        }

        foreach (var input in study.Model.Inputs)
        {
            ReadInput(input, root);
        }
    }

    public Study Study { get; }

    /// <summary>The size of its definition.</summary>
    public int Bytes { get; }

    /// <summary>The top-level keys that can move a plan, but for its inputs and cases. Surveys cannot.</summary>
    public List<string> Keys { get; }

    /// <summary>If so they are one value, as a table is, and not told apart.</summary>
    public bool HasTooManyCases { get; }

    /// <summary>Whether it has no cases, and would give its one plan to each of several that were alike.</summary>
    public bool FitsAnyCase =>
        !Study.Cases.Exists
        && Study.Budgets.Count == 0
        && Study.Model.Declaration.Tables.All(table =>
            table.Case is null || table.SharesRows || Shared(table.Key) is null
        );

    public int CaseCount => own.Count;

    public Input? InputNamed(string name) => inputs.GetValueOrDefault(name);

    public InputTable? TableNamed(string name) =>
        Study.Model.Declaration.Tables.FirstOrDefault(table => table.Key == name);

    public string? LabelOf(int row) => HasTooManyCases ? null : Study.Cases.Labels?[row];

    /// <summary>What the study gives for all its cases.</summary>
    public Written? Shared(string name) => shared.GetValueOrDefault(name);

    public Written? SharedOrDefault(string name) =>
        Shared(name) ?? (InputNamed(name) is { Default: { } value } input ? Written.Of(input, value) : null);

    public Dictionary<string, Written> OwnOf(int row) => own[row];

    /// <summary>Whether it has several listed values, each of which is a grid point or an option.</summary>
    public bool Lists(string name) =>
        name == Budget ? Study.Budgets.Count > 1 : InputNamed(name) is { } input && Study.AxisOf(input)?.Count > 1;

    private static List<Dictionary<string, Written>> ReadCases(JsonElement cases)
    {
        static Dictionary<string, Written> Cells(IEnumerable<(string Name, JsonElement Value)> cells) =>
            cells
                .Where(cell => cell.Name != Label && cell.Value.ValueKind != JsonValueKind.Null)
                .ToDictionary(cell => cell.Name, cell => Written.Of(cell.Value));

        if (cases.ValueKind == JsonValueKind.Array)
        {
            var mappings = cases.EnumerateArray().Select(row => row.EnumerateObject());
            return [.. mappings.Select(row => Cells(row.Select(cell => (cell.Name, cell.Value))))];
        }

        var columns = cases.GetProperty("columns").EnumerateArray().Select(name => name.GetString()!).ToList();
        return [.. cases.GetProperty("rows").EnumerateArray().Select(row => Cells(columns.Zip(row.EnumerateArray())))];
    }

    private Written? ReadKey(string key, JsonElement value)
    {
        if (Study.Model.Declaration.Groups.FirstOrDefault(each => each.Key == key) is { } group)
        {
            // The members' inputs are parts of their own.
            var names = Study.Model.MembersOf(group).Select(member => member.Name);
            return Written.Of(JsonSerializer.SerializeToElement(names));
        }

        if (key == Correlations)
        {
            return ReadCorrelations();
        }

        return TableNamed(key) is { IsLog: false } table ? ReadTable(table, value) : Written.Of(value);
    }

    private Written? ReadCorrelations()
    {
        var used = Study.Sample!.Plan.Design == Design.OneAtATime ? [] : Study.Sample.Correlations;
        var pairs = used.Select(pair => new
        {
            between = ((string[])[pair.First.Name, pair.Second.Name]).Order(StringComparer.Ordinal),
            rank = pair.Rank,
        });
        return Written.OfRows(pairs.ToList());
    }

    private Written? ReadTable(InputTable table, JsonElement rows)
    {
        var byCase = rows.Deserialize<List<Dictionary<string, JsonElement>>>()!
            .ToLookup(row =>
                !HasTooManyCases && row.Remove(InputTable.CaseColumn.Name, out var label) ? label.GetString() : null
            );
        for (var row = 0; row < CaseCount; row++)
        {
            if (LabelOf(row) is { } label && Written.OfRows(byCase[label].ToList()) is { } ofCase)
            {
                own[row][table.Key] = ofCase;
            }
        }

        return Written.OfRows(byCase[null].ToList());
    }

    private void ReadInput(Input input, JsonElement root)
    {
        var (holder, key) = Study.Model.Locate(input) is var (member, field)
            ? (root.GetProperty(member.Group.Key)[member.Position], field)
            : (root.GetProperty("inputs"), input.Name);
        if (holder.TryGetProperty(key, out var value))
        {
            shared[input.Name] = Study.AxisOf(input) is { } axis ? ReadAxis(axis, value) : Written.Of(value);
        }
    }

    // A range is the same as the list of its values, in any order.
    private static Written ReadAxis(Axis axis, JsonElement value) =>
        axis.Count switch
        {
            1 => Written.Of(axis.Input, axis[0]),
            <= Grid.MostEntries => new(value, string.Join(' ', axis.Values().Order().Select(each => $"{each:G12}"))),
            _ => Written.Of(value),
        };
}
