using VaxPlan.Analysis.Decisions;

namespace VaxPlan.Analysis.Diffs.Questions;

/// <summary>What one study answers at one place.</summary>
/// <param name="At">The case's label, any listed values, and any tier or region.</param>
/// <param name="Measure">The figure that a change is told in.</param>
/// <param name="Figures">Numbers and words by their names. Null if there is no answer.</param>
/// <param name="Reason">Why not.</param>
internal sealed record Reading(
    Dictionary<string, object?> At,
    string Measure,
    Dictionary<string, object?>? Figures,
    string? Reason = null
);

/// <summary>What two studies both ask, so that it can be asked of any mixture of them too.</summary>
internal abstract class Question
{
    /// <summary>What the answer at one place is called.</summary>
    public virtual string Noun => "plan";

    /// <summary>Whether the answer rests on draws.</summary>
    public virtual bool Draws => true;

    /// <summary>Null if the two ask different things.</summary>
    public static Question? Of(Study old, Study @new)
    {
        if ((old.Model.Live is null) != (@new.Model.Live is null) || HasGoal(old) != HasGoal(@new))
        {
            return null;
        }

        if (@new.Model.Live is not null)
        {
            return new NowQuestion();
        }

        if (HasGoal(@new))
        {
            return new PlanQuestion(old, @new);
        }

        var hasOptions = (ComparisonRequest.Leading(old) ?? ComparisonRequest.Leading(@new)) is not null;
        return hasOptions ? new BestOptionQuestion(@new.Model.Comparison!) : OutputQuestion.Shared(old, @new);
    }

    /// <summary>What a study does, after "the old one".</summary>
    public static string SubjectOf(Study study) =>
        study.Model.Live is not null ? "plans the period at `as_of`"
        : HasGoal(study) ? "looks for a plan that meets a goal"
        : ComparisonRequest.Leading(study) is not null ? "compares its options"
        : "works out what follows from its inputs";

    /// <summary>Whether an input's listed values are options, and not places that each have an answer.</summary>
    public virtual bool Chooses(string input) => false;

    /// <summary>Null if the study has no answer at all.</summary>
    /// <exception cref="CannotAnalyseException">It has too many grid points.</exception>
    public abstract Decision? DecisionFor(Study study);

    public abstract IEnumerable<Reading> Read(Study study, object report);

    private static bool HasGoal(Study study) =>
        study.Budgets.Count > 0 || study.Model.Planner?.GoalOf(study) is not null;
}
