using VaxPlan.Models.Live;
using VaxPlan.Models.Planning;

namespace VaxPlan.Models.Declaration;

/// <summary>
/// A model that is bound to one study's lists: its inputs, its outputs and its mathematics. Each thing more that it
/// can do is an object, which is null if it cannot.
/// </summary>
internal abstract class Model(ModelDeclaration declaration, Binding binding)
{
    private readonly List<GroupMember> members =
    [
        .. declaration.Groups.SelectMany(group =>
            binding
                .Members.GetValueOrDefault(group, new string?[group.ExampleNames.Count])
                .Select((name, position) => new GroupMember(group, position, name))
        ),
    ];

    public ModelDeclaration Declaration => declaration;

    public Binding Binding => binding;

    public string Name => declaration.Name;

    public abstract IReadOnlyList<Input> Inputs { get; }

    public abstract IReadOnlyList<Output> Outputs { get; }

    /// <summary>Outputs in the order that a planner cares about them.</summary>
    public abstract IReadOnlyList<Output> Headlines { get; }

    /// <summary>Those that belong to no group's member.</summary>
    public IEnumerable<Input> UngroupedInputs => Inputs.Where(input => Locate(input) is null);

    /// <summary>How forms group those. Each is in one topic.</summary>
    public virtual IReadOnlyList<InputTopic> Topics => [new("Inputs", Main: [.. UngroupedInputs], More: [])];

    public virtual IInputChecks? Checks => null;

    public virtual ITableInputs? TableInputs => null;

    /// <summary>Without one, its calculator has a tile for each output.</summary>
    public virtual Calculator? Calculator => null;

    /// <summary>Picks one plan for many draws.</summary>
    public virtual Planner? Planner => null;

    /// <summary>Says what to do now. Null also for a study that gives no <c>as_of</c>.</summary>
    public virtual LivePlanner? Live => null;

    public virtual LeadingComparison? Comparison => null;

    public virtual PeriodTable? Periods => null;

    public virtual IDelays? Delays => null;

    /// <summary>Those of its ledger, which come before the first of its series wherever periods are numbered.</summary>
    public int PastPeriods => Live?.Ledger.Periods ?? 0;

    /// <summary>An evaluator owns scratch memory, so each thread needs its own.</summary>
    public abstract IEvaluator CreateEvaluator();

    /// <summary>A rough time for one scenario of a study on one core. It sizes the work and changes no row.</summary>
    public abstract double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf);

    /// <inheritdoc cref="ITableInputs.Give"/>
    public bool TablesGive(Input input, string? label = null) => TableInputs?.Give(input, label) == true;

    public List<GroupMember> MembersOf(InputGroup group) => members.FindAll(member => member.Group == group);

    /// <summary>Every key that a group's members may have besides their name.</summary>
    public IEnumerable<string> KeysOf(InputGroup group) =>
        MembersOf(group).SelectMany(member => member.Fields.Keys).Distinct();

    /// <summary>The member and key at which a study gives an input. Null if none.</summary>
    public (GroupMember Member, string Key)? Locate(Input input) =>
        members.Find(member => member.Fields.ContainsValue(input)) is { } owner
            ? (owner, input.Name[owner.Prefix.Length..])
            : null;

    /// <summary>Finds inputs that are missing, or that exclude each other in every scenario.</summary>
    public IEnumerable<InputMistake> FindMistakes(IGivenInputs given) =>
        Inputs
            .Where(input => input.Required && !given.Has(input))
            .Select(input => new InputMistake(input, $"is missing. Give it a value, such as {input.Example}."))
            .Concat(Checks?.FindMistakes(given) ?? []);
}
