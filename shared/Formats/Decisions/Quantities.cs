using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Decisions;

/// <summary>Finds what the names in a decision's report stand for, and shows their numbers.</summary>
internal static class Quantities
{
    private const int Digits = 4;

    public static Quantity Named(this Model model, string name) =>
        model.Inputs.Concat<Quantity>(model.Outputs).First(quantity => quantity.Name == name);

    /// <summary>The input whose amount a plan sets, as against its rule.</summary>
    public static Quantity AmountOf(this Model model, PlanOutcome outcome) =>
        outcome.Plan.Keys.Select(model.Named).First(input => input.Kind != ValueKind.Word);

    /// <summary>The title of the rule that a plan follows, if it has one.</summary>
    public static string? RuleOf(this Model model, PlanOutcome outcome) =>
        outcome
            .Plan.Where(setting => setting.Value is string)
            .Select(setting => Setting(model.Named(setting.Key), setting.Value).ToString())
            .FirstOrDefault();

    public static bool IsPercent(this Quantity quantity) =>
        quantity.Unit.IsShownAsPercent || quantity.Kind == ValueKind.Boolean;

    /// <summary>Someone will act on a plan, so it is shown to the dose.</summary>
    public static object Setting(Quantity input, object? value)
    {
        if (value is string word)
        {
            return input.Terms.First(term => term.Name == word).Title;
        }

        var amount = Convert.ToDouble(value);
        return new Shown(amount, Spoken.Exactly(amount));
    }

    public static Shown? Mean(Quantity quantity, double? mean) =>
        mean is { } value ? new(value, Text(quantity, value)) : null;

    public static string Text(Quantity quantity, double value)
    {
        if (quantity.IsPercent())
        {
            return Spoken.Percent(value, digits: 3);
        }

        // A hundredth of a dose or of a coin is nothing to anyone.
        var isNothing = Math.Abs(value) < 0.005 && !quantity.Unit.IsPlainNumber;
        return isNothing ? "0" : Readable.Number(value, Digits);
    }

    /// <summary>A difference between two means. For shares it is in percentage points.</summary>
    public static string Gap(Quantity quantity, double gap) =>
        Readable.Number(quantity.IsPercent() ? Math.Round(100 * gap, 4) : gap);

    public static string GapUnit(Quantity quantity) => quantity.IsPercent() ? "percentage points" : quantity.Unit.Name;

    /// <summary>A heading with its unit in brackets, where that adds anything.</summary>
    public static string WithUnit(string heading, string unit) =>
        unit is "" or "ratio" ? heading : $"{heading} ({unit})";

    /// <summary>The plan of an entry or, where its goal is out of reach, the nearest.</summary>
    public static PlanOutcome? Outcome(this Recommendation entry) =>
        entry is { Plan: { } plan, Expected: { } expected } ? new(plan, expected) : entry.Nearest;
}
