using VaxPlan.Models.Declaration;
using VaxPlan.Models.Presentation;

namespace VaxPlan.Models.Planning;

/// <summary>How a model picks one plan for many draws, before it is known which of them is true.</summary>
internal abstract class Planner
{
    /// <summary>The inputs that a plan sets. What a study gives for them only offers choices.</summary>
    public abstract IReadOnlyList<Input> Chosen { get; }

    /// <summary>The inputs that say what is wanted. A plan cannot aim at a goal that is itself uncertain.</summary>
    public abstract IReadOnlyList<Input> GoalInputs { get; }

    /// <summary>The outputs that sum a plan up in one row of a table. Charts always show the first.</summary>
    public abstract IReadOnlyList<Output> Reported { get; }

    /// <summary>The input that says what is held. With it, even a study with nothing uncertain gets a plan.</summary>
    public virtual Input? Holding => null;

    /// <summary>Null if cases cannot share a budget.</summary>
    public virtual BudgetPlanner? Budget => null;

    /// <summary>What plans are judged by, or null where the inputs set no goal.</summary>
    public abstract Goal? GoalOf(IGivenInputs given);

    /// <summary>
    /// What each draw of an appraisal is taken to cost when the inner draws of gains are counted out. Changing it
    /// changes the gains, so it does not follow the real time.
    /// </summary>
    public abstract double NominalSeconds(IGivenInputs given);

    /// <summary>Rough times, from a few of a plan's draws. They size the work and never change a result.</summary>
    public abstract PlanningTimes TimesOf(IGivenInputs given, Draws few);

    public abstract IPlanSolver CreateSolver(IGivenInputs given, CancellationToken cancellation);

    /// <summary>The advice in a planner's words, the plan itself first.</summary>
    public abstract IEnumerable<string> Explain(Advice advice, Draws draws, Currency currency);

    /// <summary>What must be said of a case's tables even where no plan is made.</summary>
    public virtual IEnumerable<Remark> WithoutPlan(Draws draws) => [];

    /// <summary>Whether a sentence of the advice must be read even where its plan is only a row of a table.</summary>
    public virtual bool IsCaution(string sentence) => false;

    /// <summary>The few assumptions that would most change a plan for such a study if they were wrong.</summary>
    public abstract IEnumerable<string> Assumptions(IGivenInputs given);

    /// <summary>
    /// What follows "finding it out first would": "save about 460,000 doses". The gain is in people where the solver
    /// counts <see cref="Appraisal.People"/>.
    /// </summary>
    public abstract string DescribeGain(Goal goal, double gain, Currency currency);
}

internal sealed record Remark(string Text, bool IsWarning);

/// <summary>How cases share a budget.</summary>
/// <param name="Needs">The inputs that every case must have.</param>
/// <param name="Price">The one of them that the budget pays for each unit of a plan.</param>
/// <param name="CreateSolver">Each thread needs its own.</param>
internal sealed record BudgetPlanner(
    IReadOnlyList<Input> Needs,
    Input Price,
    Func<CancellationToken, IBudgetSolver> CreateSolver
);

/// <summary>Seconds of one core for each draw.</summary>
/// <param name="Advise">Of a plan, with its interval and its curve.</param>
/// <param name="Appraise">Of an appraisal.</param>
internal sealed record PlanningTimes(double Advise, double Appraise)
{
    public static PlanningTimes operator +(PlanningTimes one, PlanningTimes other) =>
        new(one.Advise + other.Advise, one.Appraise + other.Appraise);

    public static PlanningTimes operator *(PlanningTimes times, double factor) =>
        new(times.Advise * factor, times.Appraise * factor);
}

/// <param name="Name">As in JSON and SQL.</param>
/// <param name="Limited">The output whose mean the plan keeps within a limit, if there is one.</param>
/// <param name="Judged">What tells plans that do so apart. A gain is in its unit.</param>
internal sealed record Goal(string Name, Output? Limited, Quantity Judged);

/// <summary>
/// Owns scratch memory, so each thread needs its own. All but <see cref="Sift"/> take possible draws.
/// </summary>
internal interface IPlanSolver
{
    SiftedDraws Sift(Draws draws);

    /// <summary>The exact plan for these draws, with its interval, its alternatives and, if asked, its curve.</summary>
    Advice Advise(Draws draws, bool withCurve);

    /// <summary>The assumptions that move a plan by more than a tenth, each as a sentence with a figure.</summary>
    IEnumerable<string> LeansOn(Advice advice, Draws draws);

    /// <summary>Only how good the best plan is, to a few digits. It is quickest on draws like the last ones.</summary>
    Appraisal Appraise(Draws draws);
}

/// <summary>The same for cases that share a budget. Each case has draws of its own.</summary>
internal interface IBudgetSolver
{
    SiftedDraws Sift(Draws draws);

    BudgetAdvice Advise(IReadOnlyList<Draws> cases, double budget, bool withCurve);

    /// <summary>What one case's plan leans on.</summary>
    IEnumerable<string> LeansOn(Advice advice, Draws draws);

    /// <summary>What the cost of them all does.</summary>
    IEnumerable<string> LeansOn(BudgetAdvice advice, IReadOnlyList<Draws> cases);

    Appraisal Appraise(IReadOnlyList<Draws> cases, double budget);

    IBudgetTable Tabulate(IReadOnlyList<Draws> cases, double budget);
}

/// <summary>What each case of a budget does with money, so that one can be planned again alone. Thread-safe.</summary>
internal interface IBudgetTable
{
    /// <summary>
    /// Appraises the whole split for other draws of one case. Its losses lack a constant, and it is for one thread.
    /// </summary>
    Func<Draws, Appraisal> AppraiserOf(int position, CancellationToken cancellation);
}

/// <param name="Loss">What the plan costs by the goal's own measure. Less is better.</param>
/// <param name="Accuracy">Losses closer than this cannot be told apart.</param>
/// <param name="MeetsGoal">If not, the loss is that of the nearest plan.</param>
internal readonly record struct Appraisal(double Loss, double Accuracy, bool MeetsGoal)
{
    /// <summary>
    /// Where plans are judged by a share of some people, the mean number of them served. It is not the mean share times
    /// the mean demand, since the share is lowest just where the demand is highest.
    /// </summary>
    public double? People { get; init; }
}
