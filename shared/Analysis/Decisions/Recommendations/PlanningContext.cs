using System.Collections.Concurrent;
using VaxPlan.Models.Planning;
using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Surveys;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>An uncertain input that gets a gain.</summary>
/// <param name="Sample">The part of the study's sample that it is in.</param>
/// <param name="Place">Among that part's inputs.</param>
/// <param name="Case">Set if it is the own input of one of the cases that share a budget.</param>
internal sealed record Unknown(Sample Sample, int Place, int? Case = null)
{
    public UncertainInput Distribution => Sample.Inputs[Place];
}

/// <summary>What the grid points of a recommendation share: all of them, or those of one case.</summary>
/// <param name="Study">Its model has a planner.</param>
/// <param name="Draws">Of its uncertain inputs.</param>
/// <param name="IsDetailed">Whether each plan gets its curve and its gains.</param>
/// <param name="Points">How many share the time allowed for gains.</param>
internal sealed record PlanningContext(Study Study, StudyDraws Draws, bool IsDetailed, int Points)
{
    // Enough to show how far the inputs spread.
    private const int DrawsToSizeWork = 32;

    private readonly ConcurrentDictionary<(int InnerDraws, int Number, int? Case), Lazy<NestedDraws>> designs = [];

    public Planner Planner => Study.Model.Planner!;

    /// <summary>The first goal input that is uncertain.</summary>
    public Input? UncertainGoal => Planner.GoalInputs.FirstOrDefault(IsUncertain);

    /// <summary>The inputs of its draws and then, under a budget, each case's own.</summary>
    public List<Unknown> Learnable =>
        field ??=
            IsDetailed && UncertainGoal is null && Draws.Sample is { } sample
                ? [.. UnknownsIn(sample, null), .. CasesWithOwn.SelectMany(row => UnknownsIn(Draws.OwnOf(row), row))]
                : [];

    /// <summary>Each survey at each of its sizes. None where plans get no gains.</summary>
    public List<Survey> SurveySizes =>
        field ??= IsDetailed && UncertainGoal is null ? [.. Study.Surveys.SelectMany(each => each.AtEachSize())] : [];

    /// <summary>Under a budget, the rows of the cases that have distributions of their own.</summary>
    public IEnumerable<int> CasesWithOwn => Case is null ? Enumerable.Range(0, Study.Cases.Count).Where(HasOwn) : [];

    /// <summary>Set, with the study's own context, where it is for one case.</summary>
    private (int Row, PlanningContext Whole)? Case { get; init; }

    private Draws FewDraws => field ??= Draws.Roughly(row: 0, DrawsToSizeWork);

    /// <summary>For plans that cover one case alone.</summary>
    public PlanningContext OfCase(int row) =>
        Study.Cases.Uncertain.Count == 0
            ? this
            : new(Study, Draws.OfCase(row), IsDetailed, Points) { Case = (row, this) };

    /// <summary>Whether a case has a distribution of its own.</summary>
    public bool HasOwn(int row) => Study.Cases.Uncertain.Any(input => input.Own[row] is not null);

    public bool IsUncertain(Input input) =>
        (Case is var (row, _) ? Study.UncertaintyOf(input, row) : Study.UncertaintyOf(input)) is not null;

    /// <param name="points">Those of one plan, which differ only in what is chosen.</param>
    public PlanningTimes TimesAt(IReadOnlyList<GridPoint> points)
    {
        var ofStudy = Case?.Whole ?? this;
        var few = Study.Cases.Uncertain.Count == 0 ? FewDraws : ofStudy.Draws.Roughly(points[0].Case, DrawsToSizeWork);
        return Planner.TimesOf(new GivenAtPoints(Study, points), points[0].Complete(few));
    }

    /// <summary>Made once, for all the inputs and grid points that use it.</summary>
    public NestedDraws Design(int innerDraws, int number, int? ofCase, Func<NestedDraws> create) =>
        designs.GetOrAdd((innerDraws, number, ofCase), _ => new(create)).Value;

    private IEnumerable<Unknown> UnknownsIn(Sample sample, int? row) =>
        Enumerable
            .Range(0, sample.Inputs.Count)
            .Select(place => new Unknown(sample, place, row))
            .Where(unknown => !Planner.Chosen.Contains(unknown.Distribution.Input));
}
