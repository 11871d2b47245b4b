using System.Collections.Concurrent;
using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>What all the grid points of a recommendation share.</summary>
/// <param name="Study">Its model has a planner.</param>
/// <param name="Draws">Of its uncertain inputs.</param>
/// <param name="IsDetailed">Whether each plan gets its curve and its gains.</param>
/// <param name="Points">How many share the time allowed for gains.</param>
internal sealed record PlanningContext(Study Study, StudyDraws Draws, bool IsDetailed, int Points)
{
    // Enough to show how far the inputs spread.
    private const int DrawsToSizeWork = 32;

    private readonly ConcurrentDictionary<(int InnerDraws, int Number), Lazy<NestedDraws>> designs = [];

    public Planner Planner => Study.Model.Planner!;

    /// <summary>The first goal input that the study makes uncertain.</summary>
    public Input? UncertainGoal => Planner.GoalInputs.FirstOrDefault(IsUncertain);

    /// <summary>The uncertain inputs that get a gain, by their places in the sample.</summary>
    public List<int> Learnable =>
        field ??=
            IsDetailed && UncertainGoal is null && Draws.Sample is { Inputs: var inputs }
                ? [.. Enumerable.Range(0, inputs.Count).Where(input => !Planner.Chosen.Contains(inputs[input].Input))]
                : [];

    private Draws FewDraws => field ??= Draws.Some(0, Math.Min(DrawsToSizeWork, Draws.Count), CancellationToken.None);

    public bool IsUncertain(Input input) => Study.UncertaintyOf(input) is not null;

    /// <param name="points">Those of one plan, which differ only in what is chosen.</param>
    public PlanningTimes TimesAt(IReadOnlyList<GridPoint> points) =>
        Planner.TimesOf(new GivenAtPoints(Study, points), points[0].Complete(FewDraws));

    /// <summary>Made once, for all the inputs and grid points that use it.</summary>
    public NestedDraws Design(int innerDraws, int number, Func<NestedDraws> create) =>
        designs.GetOrAdd((innerDraws, number), _ => new(create)).Value;
}
