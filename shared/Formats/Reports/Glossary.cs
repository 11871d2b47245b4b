namespace VaxPlan.Formats.Reports;

/// <summary>What a study's words, such as "theft nesting", come to in practice.</summary>
internal static class Glossary
{
    /// <summary>The rules and policies that the study's results may name, each as a sentence.</summary>
    public static List<string> Rules(Study study) => Of(study, study.Model.Inputs.Where(input => IsRule(study, input)));

    /// <summary>Its other words.</summary>
    public static List<string> Others(Study study) =>
        Of(study, study.Model.Inputs.Where(input => !IsRule(study, input)));

    /// <summary>The rules that some plans or options follow.</summary>
    public static IEnumerable<string> Of(Vocabulary vocabulary, IEnumerable<KeyValuePair<string, object?>> settings) =>
        settings.Select(each => vocabulary[each.Key].TermNamed($"{each.Value}")?.Explained).OfType<string>().Distinct();

    private static bool IsRule(Study study, Input input) =>
        input == study.Model.Comparison?.Compared || study.Model.Planner?.Chosen.Contains(input) == true;

    private static List<string> Of(Study study, IEnumerable<Input> inputs) =>
        [.. inputs.SelectMany(input => TermsOf(study, input)).Select(term => term.Explained)];

    private static IEnumerable<Term> TermsOf(Study study, Input input)
    {
        var given = input.Terms.Where((_, word) => study.MayBe(input, word)).ToList();

        // A word that no output holds, such as "best", leaves the choice among the others to the model.
        var chosen = study.Model.Outputs.FirstOrDefault(output => output.Terms.Intersect(input.Terms).Any())?.Terms;
        return chosen is not null && given.Except(chosen).Any() ? chosen : given;
    }
}
