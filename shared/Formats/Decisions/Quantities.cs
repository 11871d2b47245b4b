using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Decisions;

/// <summary>Finds what the names in a plan stand for.</summary>
internal static class Quantities
{
    /// <summary>The input whose amount a plan sets, as against its rule.</summary>
    public static Quantity AmountOf(this Vocabulary vocabulary, PlanOutcome outcome) =>
        outcome.Plan.Keys.Select(name => vocabulary[name]).First(input => input.Kind != ValueKind.Word);

    /// <summary>The title of the rule that a plan follows, if it has one.</summary>
    public static string? RuleOf(this Vocabulary vocabulary, PlanOutcome outcome) =>
        outcome
            .Plan.Where(setting => setting.Value is string)
            .Select(setting => vocabulary.Cell(setting.Key, setting.Value))
            .FirstOrDefault();

    /// <summary>Someone will act on a plan, so it is shown to the dose.</summary>
    public static object? Setting(this Vocabulary vocabulary, string input, object? value) =>
        Cells.Of(vocabulary, vocabulary[input], value);

    /// <summary>The plan of an entry or, where its goal is out of reach, the nearest.</summary>
    public static PlanOutcome? Outcome(this Recommendation entry) =>
        entry is { Plan: { } plan, Expected: { } expected } ? new(plan, expected) : entry.Nearest;
}
