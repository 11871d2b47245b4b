using VaxPlan.Analysis.Diffs.Questions;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Analysis.Diffs;

/// <summary>A diff's places, figures and parts as people read them. A name may be known to only one study.</summary>
internal sealed class DiffWords(Study old, Study @new, List<InputChange> inputs)
{
    // Of the largest part, where the unit is not whole doses.
    private const int PartDigits = 3;

    private readonly Dictionary<string, string> titles = inputs
        .DistinctBy(input => input.Input)
        .ToDictionary(input => input.Input, input => input.Title);

    /// <summary>What names a live plan's tiers or regions. Null for any other study.</summary>
    public Input? Group => @new.Model.Live is null ? null : @new.Model.Declaration.Logs!.GivenName;

    /// <summary>The figure that a reader acts on, which for an order is not the stock that it leads to.</summary>
    public static string Lead(PlanChange plan) =>
        (plan.New ?? plan.Old)?.ContainsKey(PlanQuestion.Purchase.Name) == true
            ? PlanQuestion.Purchase.Name
            : plan.Measure;

    public static double SizeOf(PlanChange plan) => Math.Abs(plan.ChangeIn(Lead(plan)) ?? 0);

    public static string Signed(double change) => $"{(change > 0 ? "+" : "")}{RoundedFormat.Exactly(change)}";

    /// <summary>A figure, or a member of a plan's <see cref="PlanChange.At"/>.</summary>
    public Quantity QuantityOf(string name) =>
        Array.Find<Quantity?>([.. NowQuestion.Figures, PlanQuestion.Purchase, Group], each => each?.Name == name)
        ?? VocabularyFor(name)[name];

    /// <summary>Empty for a study's only plan.</summary>
    public string Place(PlanChange plan)
    {
        string Setting(KeyValuePair<string, object?> each) =>
            each.Key == Group?.Name
                ? MessageText.Printable($"{each.Value}")
                : VocabularyFor(each.Key).Place(new Dictionary<string, object?>([each]));
        return string.Join(", ", plan.At.Where(each => each.Value is not null).Select(Setting));
    }

    public string Number(string figure, double value) => UnitFormat.InRow(QuantityOf(figure).ShownUnit, value);

    /// <summary>A figure with its unit, or one that is a word.</summary>
    public string Value(string figure, object? value) =>
        value is double number
            ? @new.Vocabulary.WithUnit(QuantityOf(figure), Number(figure, number))
            : @new.Vocabulary.Cell(QuantityOf(figure), value);

    /// <summary>"The coverage", or "the coverage (MMR)" beside a plan that is not that case's.</summary>
    public string Title(string input, string? label, PlanChange? beside = null)
    {
        var isLive = input == BindingParser.AsOfKey && @new.Model.Live is not null;
        var title = isLive ? "the new date with its counts" : titles.GetValueOrDefault(input, $"the {input}");
        var isPlain = label is null || (beside is not null && Equals(beside.At.GetValueOrDefault("label"), label));
        return isPlain ? title : $"{title} ({MessageText.Printable(label!)})";
    }

    /// <summary>The change and its parts, largest first, rounded so that they still add up.</summary>
    public (string Total, List<(Cause Cause, double Value, string Text)> Parts) Account(PlanChange plan)
    {
        var figure = Lead(plan);
        var unit = QuantityOf(figure).ShownUnit;
        var scale = unit.IsShownAsPercent ? 100 : 1;
        var causes = plan.Because.OrderByDescending(cause => Math.Abs(cause.ChangeIn(figure))).ToList();
        var parts = causes.ConvertAll(cause => scale * cause.ChangeIn(figure));
        var total = scale * (plan.ChangeIn(figure) ?? 0);
        var largest = parts.Append(total).Max(Math.Abs);
        var step = unit.IsCount || largest == 0 ? 1 : Math.Pow(10, Math.Floor(Math.Log10(largest)) + 1 - PartDigits);
        var steps = parts.ConvertAll(part => Math.Round(part / step));
        var left = Math.Round(total / step) - steps.Sum();
        var byRemainder = parts.Index().OrderByDescending(part => left * ((part.Item / step) - steps[part.Index]));
        foreach (var (index, _) in byRemainder.Take((int)Math.Abs(left)).ToList())
        {
            steps[index] += Math.Sign(left);
        }

        var shown = causes.Zip(steps, (cause, count) => (cause, count * step, Signed(count * step)));
        return (Signed(Math.Round(total / step) * step), [.. shown]);
    }

    private Vocabulary VocabularyFor(string name)
    {
        bool Declares(Study study) =>
            study.Model.Inputs.Concat<Quantity>(study.Model.Outputs).Any(each => each.Name == name);
        return Declares(old) && !Declares(@new) ? old.Vocabulary : @new.Vocabulary;
    }
}
