using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;

namespace VaxPlan.Analysis.Findings;

/// <summary>Which option is best, how sure that is, and what would change it.</summary>
internal sealed class ComparisonFindings(
    Study study,
    Criteria criteria,
    StudyDraws draws,
    PairedComparison paired,
    Comparison comparison
)
{
    // Options are named one by one up to this many, and counted beyond.
    private const int MostNamed = 4;

    private Output Output => criteria.Output;

    private Vocabulary Vocabulary => study.Vocabulary;

    private bool IsSampled => draws.Sample is not null;

    private string Required => MessageText.List(criteria.Requirements.Select(InWords));

    /// <summary>Those of a comparison's sentences that must be read with the name of its best option.</summary>
    public static IEnumerable<string> Cautions(Comparison comparison) =>
        Warnings
            .Without(comparison.Findings)
            .Where(each => comparison.Best is null || each.Contains(" no value ") || SurveyFindings.SaysWhyNot(each));

    /// <summary>The model's own words on the best option come right after the sentence that names it.</summary>
    public IEnumerable<string> All(List<string> ownWords)
    {
        if (paired.Best is not { } best)
        {
            return [NoWinner(), .. LeftOut()];
        }

        return
        [
            Winner(best),
            .. ownWords,
            .. OnMeaning(),
            .. LeftOut(),
            .. Chances(best, subject: ownWords.Count > 0 ? $"The option {Name(best)}" : "It"),
            .. Requirements(best),
            .. Worth(),
            .. DrawFindings.Of(draws),
        ];
    }

    private string InWords(Condition requirement) =>
        requirement.Column.Kind == ValueKind.Boolean
            ? $"a result in which {requirement.InWords(Vocabulary)}"
            : $"{requirement.Column.Output!.Title} {requirement.Limit(Vocabulary)}";

    private string NoWinner()
    {
        if (paired.Shared.Count == 0)
        {
            return "The options cannot be compared, "
                + $"because there is no draw in which they all have a value of {Output.Title}.";
        }

        return $"No option meets the requirement of {Required}{(IsSampled ? " on average" : "")}, so none is best. "
            + "Relax that, or list other options.";
    }

    private string Winner(int best)
    {
        var among = criteria.Requirements.Count > 0 ? $" with {Required}" : "";
        var average = IsSampled ? "on average " : "";
        var mean = comparison.Options[best].Mean!.Value;
        if (paired.Next is not { } next)
        {
            if (comparison.Options.Count == 1)
            {
                return $"There is no other option here to compare with {Name(best)}: "
                    + $"{average}{Output.MeanTitle} is {Value(mean)}.";
            }

            var why = criteria.Requirements.Count > 0 ? $"with {Required}" : "that is possible";
            return $"The only option {why} is {Name(best)}: {average}{Output.MeanTitle} is {Value(mean)}.";
        }

        var nextMean = comparison.Options[next].Mean!.Value;
        if (paired.Edge == 0)
        {
            return $"There is a tie between {Name(best)} and {Name(next)}{among}: "
                + $"{average}{Output.MeanTitle} is {Value(mean)} for both.";
        }

        var digits = UnitFormat.DigitsApart(Output.ShownUnit, mean, nextMean);
        var winner =
            $"The best option{among} is {Name(best)}: {average}{Output.MeanTitle} is {Value(mean, digits)}, "
            + $"against {Value(nextMean, digits)} for {Name(next)}.";
        if (paired.IsTooClose)
        {
            return $"{winner} That edge is within sampling error, so either may be the better. "
                + "More samples would tell.";
        }

        return comparison.TooCloseToCall
            ? $"{winner} That edge is within the simulation's error, so either may be the better."
            : winner;
    }

    private IEnumerable<string> OnMeaning()
    {
        var judged = criteria.Outputs.Select(output => output.Hindsight).OfType<Hindsight>();
        if (IsSampled && judged.FirstOrDefault(hindsight => hindsight.AppliesTo(study.Has)) is { } chosen)
        {
            yield return "These figures are with hindsight: "
                + $"{chosen.Choice} is chosen in each draw as if the draw were "
                + "known. No plan made in advance does as well; the recommendation is one that can be.";
        }

        if (
            Output.Basis is { } basis
            && basis.SetBy.Words.Index().Count(word => study.MayBe(basis.SetBy, word.Index)) + ChoosesWord(basis) > 1
        )
        {
            yield return $"Take care: {CommonSentences.MeaningVaries(Output)}, "
                + "so it does not rank options that differ in that. Compare what they lead to instead.";
        }
    }

    // A word that leaves the choice to the model stands for several.
    private int ChoosesWord(Basis basis) =>
        basis
            .SetBy.Words.Index()
            .Count(word => !basis.Word.Words.Contains(word.Item) && study.MayBe(basis.SetBy, word.Index));

    private IEnumerable<string> LeftOut()
    {
        var all = Enumerable.Range(0, comparison.Options.Count).ToList();
        var never = all.FindAll(option => comparison.Options[option].Mean is null && !paired.LosesDraws[option]);
        if (never.Count > 0 && paired.Shared.Count > 0)
        {
            yield return $"There is no value at all for {Names(never)}{Because(never)}.";
        }

        if (all.FindAll(option => paired.LosesDraws[option]) is [_, ..] sometimes)
        {
            yield return $"{comparison.Invalid:N0} of {comparison.Draws:N0} draws are left out for every option, since "
                + $"they give no value for {Names(sometimes)}{Because(sometimes)}. "
                + "The ranking holds only for the rest.";
        }
        else if (paired.Shared.Count == 0 && Because(all) is [_, ..] why)
        {
            yield return $"The scenarios are impossible{why}.";
        }
    }

    private IEnumerable<string> Chances(int best, string subject)
    {
        if (!IsSampled || paired.Next is null)
        {
            yield break;
        }

        var rival = Enumerable.Range(0, comparison.Options.Count).Where(option => option != best).MaxBy(ChanceOf);
        yield return ChanceOf(rival) == 0
            ? $"{subject} is the best in every draw."
            : $"{subject} is the best in {RoundedFormat.Percent(ChanceOf(best))} of draws, "
                + $"and {Name(rival)} in {RoundedFormat.Percent(ChanceOf(rival))}.";
    }

    private IEnumerable<string> Requirements(int best)
    {
        var options = comparison.Options;
        if (
            Enumerable
                .Range(0, options.Count)
                .Where(option => options[option] is { Meets: false, Mean: not null })
                .ToList()
            is [_, ..] failing
        )
        {
            yield return $"The requirements rule out {Names(failing)}.";
        }

        foreach (var requirement in criteria.Requirements.Where(each => paired.IsBorderline(best, each)))
        {
            yield return $"The best option has {InWords(requirement)} by less than sampling error. "
                + "More samples would tell.";
        }
    }

    private IEnumerable<string> Worth()
    {
        if (!IsSampled || comparison.PerfectInformation is not (> 0 and var perfect))
        {
            yield break;
        }

        yield return $"Finding out every input before choosing would improve {Output.MeanTitle} by at most "
            + $"{Difference(perfect)}, on average.";
        if (comparison.Information.Count < 2)
        {
            yield break;
        }

        var clear = comparison
            .Information.Where(each => each.IsClear)
            .OrderByDescending(each => each.Gain)
            .Take(MostNamed)
            .ToList();
        var gains = clear.Select(each =>
            $"{Difference(each.Gain)} for {Vocabulary.Title(each.Input)}{each.Whose(comparison.Information)}"
        );
        yield return clear.Count == 0
            ? "There is no gain to speak of from learning any one input alone."
            : $"Finding out just one input first would gain at most {MessageText.List(gains)}.";
    }

    private double ChanceOf(int option) => comparison.Options[option].ChanceBest;

    private string Name(int option) => $"“{Vocabulary.Place(comparison.Options[option].Option)}”";

    private string Names(List<int> options) =>
        options.Count <= MostNamed
            ? MessageText.List(options.Select(Name))
            : $"{Name(options[0])} and {options.Count - 1:N0} other options";

    private string Because(List<int> options) =>
        options.Select(option => paired.Runs[option].FirstProblem).OfType<string>().FirstOrDefault() is { } problem
            ? $": {Vocabulary.InWords(problem)}"
            : "";

    private string Value(double value, int digits = UnitFormat.UsualDigits) => Vocabulary.Amount(Output, value, digits);

    private string Difference(double gap) => Vocabulary.Gap(Output, gap);
}
