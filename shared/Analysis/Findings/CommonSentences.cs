namespace VaxPlan.Analysis.Findings;

/// <summary>What the findings of several analyses, and the notes of their tables and charts, say alike.</summary>
internal static class CommonSentences
{
    public static string IsOrAre(long count) => count == 1 ? "is" : "are";

    /// <summary>Says that figures were chosen with hindsight, and why that matters.</summary>
    public static string Hindsight(Hindsight hindsight, IEnumerable<Output> outputs)
    {
        var names = outputs.Select(output => output.Title).ToList();
        var listed = Titles.Capitalised(MessageText.List(names));
        var them = names.Count == 1 ? "it does" : "they do";
        return $"{listed} {IsOrAre(names.Count)} found with hindsight: {hindsight.Choice} is picked anew "
            + $"for each draw, as if the draw were known. A plan is fixed beforehand, so {them} not show what any one "
            + "plan gives.";
    }

    /// <summary>The same for whichever of some outputs need it, in one sentence for each choice.</summary>
    public static IEnumerable<string> Hindsight(Study study, IEnumerable<Output> outputs) =>
        outputs
            .Where(study.HasHindsight)
            .GroupBy(output => output.Hindsight!)
            .Select(sharing => Hindsight(sharing.Key, sharing));

    public static bool ExplainsHindsight(string sentence) => sentence.Contains("is picked anew for each draw");

    /// <summary>Why an output's values cannot be pooled, as a clause.</summary>
    public static string MeaningVaries(Output output) =>
        $"{output.Title} means something else under each {Titles.Bare(output.Basis!.SetBy.Title)}";

    /// <summary>
    /// For analyses of the rows that stand beside a recommendation. The rows keep the stock or the reserve that the
    /// study gave and know of no budget, so their figures are easily taken for the plan's.
    /// </summary>
    public static IEnumerable<string> NotOfThePlan(Study study)
    {
        var chosen = study.Model.Planner?.Chosen ?? [];
        var given = chosen
            .Where(input => input.Kind != ValueKind.Word && study.Has(input))
            .Select(input => AsGiven(study, input))
            .ToList();
        if (given.Count > 0)
        {
            yield return $"These scenarios have {MessageText.List(given)} that the study gives, "
                + "and not the recommended plan.";
        }

        if (study.Budgets.Count > 0)
        {
            yield return "These scenarios take each case by itself, as if there were no budget.";
        }
    }

    /// <summary>An input with its value, if it has just one: "the stockpile of 4,000,000 doses".</summary>
    public static string AsGiven(Study study, Input input) =>
        study.Varies(input)
            ? input.Title
            : $"{input.Title} of {study.Vocabulary.Value(input, study.ConstantOf(input))}";

    /// <summary>How to get a larger sample, as an order with no full stop.</summary>
    public static string MoreSamples(Study study) =>
        study.Sample is { IsGiven: true } ? "Bring more draws" : "Use more samples";
}
