using VaxPlan.Analysis.Discovery;

namespace VaxPlan.Analysis.Findings;

/// <summary>How often a failure happens, where, and how far that can be trusted.</summary>
/// <param name="conditions">What counts as a failure.</param>
/// <param name="rowsPerDraw">How many rows count as one independent draw; 0 if nothing is left to chance.</param>
internal sealed class DiscoveryFindings(
    Study study,
    IReadOnlyList<Condition> conditions,
    DiscoveryReport report,
    double rowsPerDraw
)
{
    // With fewer independent failures than this, another seed moves the limits a long way.
    private const int FewFailures = 30;

    private const int LongestCondition = 400;

    // An edge of up to this many digits is given in full.
    private const int ExactDigits = 4;

    private long Counted => report.Scenarios - report.Invalid;

    private IEnumerable<Output> Tested => conditions.Select(each => each.Column.Output).OfType<Output>().Distinct();

    private bool SomeFailAndSomePass => report.Matches > 0 && report.Matches < Counted;

    public static string NoCondition(Study study)
    {
        var example = DiscoveryPass.UsualFailure(study)?.ToString() ?? Condition.Example(study);
        return $"is missing. Say what counts as a failure, like {example}.";
    }

    /// <summary>Why a study allows no discovery.</summary>
    public static string Unsuited(Study study)
    {
        if (study.Sample is { IsFair: false })
        {
            return "A `one_at_a_time` design never moves two inputs together, so it cannot show where a condition "
                + "holds. Use the `sobol` design.";
        }

        return "No input varies in this study, so there are no limits to find. "
            + "Give some inputs lists, ranges or distributions.";
    }

    /// <summary>A box's limits, as they follow "where".</summary>
    public static string Describe(List<BoxLimit> limits, Vocabulary vocabulary)
    {
        var clauses = limits.Select(limit => $"{vocabulary.Title(limit.Input)} is {Allowed(limit, vocabulary)}");
        return limits.Count == 0 ? "the inputs are anything" : MessageText.List(clauses);
    }

    public IEnumerable<string> Sentences()
    {
        yield return HowOften();
        foreach (var (index, box) in report.Boxes.Index())
        {
            var coverage = ValueFormat.Percent(box.Coverage);
            var density = ValueFormat.Percent(box.Density);
            yield return index == 0
                ? $"{coverage} of those are where {box.Description}. There it happens in {density} of scenarios."
                : $"Another {coverage} are where {box.Description}.";
        }

        if (SomeFailAndSomePass && report.Boxes.Count == 0)
        {
            var beyondChance = rowsPerDraw > 0 ? " by more than chance would" : "";
            yield return $"No limits on the inputs set those scenarios apart{beyondChance}.";
        }

        if (SomeFailAndSomePass && report.Matches < FewFailures * rowsPerDraw)
        {
            yield return "So few scenarios are too small a sample to draw reliable limits around. Run more.";
        }

        if (report.Boxes.Count > 0 && study.Sample is { HasDependentInputs: true, Inputs.Count: > 1 } sample)
        {
            var move = sample.IsGiven ? "may move" : "move";
            yield return $"The inputs {move} together, so a limit on one can stand in for another. "
                + "The limits show where those scenarios gather, which need not be what causes them.";
        }

        foreach (var sentence in CommonSentences.Hindsight(study, Tested))
        {
            yield return sentence;
        }

        if (report.Subsampled)
        {
            yield return $"The limits come from a sample of {report.RowsUsed:N0} scenarios, weighted to stand for all.";
        }

        if (report.Invalid > 0)
        {
            yield return $"{MessageText.Count(report.Invalid, "scenario")} with a problem or without a value "
                + $"{CommonSentences.IsOrAre(report.Invalid)} left out.";
        }
    }

    private static string Allowed(BoxLimit limit, Vocabulary vocabulary)
    {
        var input = vocabulary[limit.Input];
        var digits = UnitFormat.DigitsApart(input.Unit, [.. new[] { limit.Min, limit.Max }.OfType<double>()]);

        // An input that is counted may still have fractions, as doses a person do.
        var unit = input.Unit.IsCount ? Unit.None : input.Unit;
        string Edge(double value) =>
            UnitFormat.InSentence(
                unit,
                value,
                RoundedFormat.Rounded(value, ExactDigits) == value ? ExactDigits : digits
            );
        string Alone(double value) => vocabulary.WithUnit(input, Edge(value));
        return limit switch
        {
            { Values: { } words } => MessageText.List(words.Select(word => vocabulary.Cell(input, word)), "or"),
            { Min: { } min, Max: { } max } when min == max => Alone(min),
            { Min: { } min, Max: { } max } => $"from {vocabulary.Pair(input, Edge(min), "to", Edge(max))}",
            { Min: { } min } => $"at least {Alone(min)}",
            _ => $"at most {Alone(limit.Max!.Value)}",
        };
    }

    private string HowOften()
    {
        var clauses = MessageText.List(conditions.Select(each => each.InWords(study.Vocabulary)));
        var condition = MessageText.Printable(clauses, LongestCondition);
        if (Counted == 0)
        {
            return $"No scenario has the values to test whether {condition}.";
        }

        var subject = Tested.Any(study.HasHindsight) ? $"With hindsight, {condition}" : Titles.Capitalised(condition);
        if (report.Matches == 0)
        {
            return $"{subject} in none of the {MessageText.Count(Counted, "scenario")}.";
        }

        if (report.Matches == Counted)
        {
            return $"{subject} in every scenario, whatever the inputs.";
        }

        var share = ValueFormat.Percent((double)report.Matches / Counted);
        return $"{subject} in {share} of scenarios ({report.Matches:N0} of {Counted:N0}).";
    }
}
