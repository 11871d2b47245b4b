using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Models.Planning;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>Decisions from study text.</summary>
internal static class Decide
{
    public const string Costs =
        "price_per_dose: 40, holding_cost_rate: 0.06, outages_per_year: 0.1, shortage_cost_per_dose: 200";

    /// <summary>A study from the inside of its `inputs` mapping, and any further lines.</summary>
    public static Study Study(string model, string inputs, string more = "") =>
        Given.Study($"model: {model}\ninputs: {{{inputs}}}\n{more}");

    public static RecommendationReport Recommend(this Study study, int threads = 1, params string[] where) =>
        Recommender.For(study, where)!.Run(threads, null, default);

    public static Recommendation Only(this Study study) => Assert.Single(study.Recommend().Results);

    /// <summary>Only the plan and its interval, at the first grid point, which takes a fraction of the time.</summary>
    public static Advice Advise(this Study study)
    {
        var solver = study.Model.Planner!.CreateSolver(study, default);
        var draws = new GridPoint(study, 0, []).Complete(new StudyDraws(study).OfCase(0).All(default));
        return solver.Advise(solver.Sift(draws).Possible, withCurve: false);
    }

    public static BudgetAdvice Share(this Study study, double budget)
    {
        var draws = new StudyDraws(study);
        var cases = Enumerable
            .Range(0, study.Cases.Count)
            .Select(row => new GridPoint(study, row, []).Complete(draws.OfCase(row).All(default)));
        return study.Model.Planner!.Budget!.CreateSolver(default).Advise([.. cases], budget, withCurve: false);
    }

    public static ComparisonReport Compare(
        this Study study,
        string compare,
        string? maximize,
        string? minimize = null,
        params string[] require
    ) => OptionComparer.For(study, new([compare], maximize, minimize, require)).Run(1, null, default);

    public static double Amount(this Plan plan) => plan.Settings.Values.Last();

    public static double Amount(this Recommendation entry) => Convert.ToDouble(entry.Plan!.Values.Last());

    public static double GainOf(this List<Information> information, string input) =>
        information.Single(each => each.Input == input).Gain;

    public static string Uniform(double min, double max) => $"{{distribution: uniform, min: {min}, max: {max}}}";

    public static void Near(double expected, double actual, double share) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * share);
}
