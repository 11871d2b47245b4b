using VaxPlan.Analysis.Estimation;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Analysis.Findings;

/// <summary>How the leading outputs are spread, which group does best, and what the figures are not.</summary>
internal sealed class SummaryFindings(Study study, SummaryReport report)
{
    private readonly List<Output> headlines =
    [
        .. study.Model.Headlines.Where(study.Wants).DefaultIfEmpty(study.Headline),
    ];

    private bool IsFair => study.Sample is not { IsFair: false };

    private IEnumerable<Output> Described => headlines.Union(study.Outputs).Where(IsWorthDescribing);

    /// <param name="firstProblem">That of the first impossible scenario, if there is one.</param>
    public IEnumerable<string> Sentences(string? firstProblem)
    {
        if (report.Scenarios == 0)
        {
            return ["There are no scenarios to summarise."];
        }

        // Figures that leave out the hardest scenarios must not be read before that is known.
        List<string> sentences = [.. OutOfReach().Take(1)];

        // The groups come next, since a median over several policies is that of none of them.
        if (IsFair && report.Groups is { } groups)
        {
            if (Compare(headlines[0], groups) is not null)
            {
                sentences.AddRange(WaitingFindings.Of(study, groups, headlines[0]));
            }

            sentences.AddRange(headlines.Select(output => Compare(output, groups)).OfType<string>().Distinct());
        }

        sentences.AddRange(Described.Select(Spread));
        sentences.AddRange(CommonSentences.Hindsight(study, Described));
        sentences.AddRange(study.Outputs.Where(output => report.Summary[output.Name].MixedBasis).Select(NotAveraged));
        if (study.Sample is null && report.Scenarios > 1)
        {
            sentences.Add("Each combination of the listed values counts once here, however likely or unlikely it is.");
        }

        if (!IsFair)
        {
            sentences.Add(
                "These runs move one input at a time, so their mean and spread do not describe the uncertainty. "
                    + "Those of the `sobol` design do."
            );
        }

        if (report.Invalid > 0)
        {
            sentences.Add(Impossible(firstProblem));
        }

        return sentences;
    }

    /// <summary>Those of its sentences that are easily misread, since they have hindsight or pool groups.</summary>
    public IEnumerable<string> Misleading(bool poolsGroups) =>
        [
            .. Described.Where(_ => poolsGroups).Select(Spread),
            .. report.Findings.Where(sentence =>
                sentence.Contains("with hindsight", StringComparison.OrdinalIgnoreCase)
            ),
            .. study
                .Outputs.Where(output => study.HasHindsight(output) && output.Basis is not null)
                .Select(NotAveraged),
        ];

    // Equal shares of words come from a list in the study, and are no finding.
    private static bool IsEvenSplit(Dictionary<string, double> shares)
    {
        var present = shares.Values.Where(share => share > 0).ToList();
        return present.Count > 1 && present.Max() == present.Min();
    }

    private string Spread(Output output) => new SpreadSentence(study, output, report).Text();

    private IEnumerable<string> OutOfReach()
    {
        var possible = report.Scenarios - report.Invalid;
        foreach (var output in study.Outputs)
        {
            var empty = possible - report.Summary[output.Name].Count;
            if (empty == 0 || output.Obstacle is not { } obstacle || !study.Has(obstacle.Cause))
            {
                continue;
            }

            if (output.NeedsAll.Any(IsMissingFromACase))
            {
                yield return $"Where a case has a goal and {output.Title} has no value, {obstacle.Why}.";
            }
            else if (empty == possible)
            {
                yield return $"The goal cannot be met, because {obstacle.Why}.";
            }
            else
            {
                yield return $"The goal cannot be met in {empty:N0} of {MessageText.Count(possible, "scenario")}, "
                    + $"because {obstacle.Why}. The figures for {output.Title} cover only the others.";
            }
        }
    }

    private bool IsMissingFromACase(Input input) =>
        study.Cases.Inputs.Contains(input) && Enumerable.Range(0, study.Cases.Count).Any(row => !study.Has(input, row));

    private bool IsWorthDescribing(Output output)
    {
        var numbers = report.Summary[output.Name];
        if (numbers.Count == 0)
        {
            return false;
        }

        return headlines.Contains(output) || (numbers.Shares is { } shares && !IsEvenSplit(shares));
    }

    private string? Compare(Output output, List<GroupSummary> groups)
    {
        if (report.Summary[output.Name].MixedBasis)
        {
            return null;
        }

        double? MeanOf(GroupSummary group) => group.Summary[output.Name].Mean;
        var ranked = groups.Where(group => MeanOf(group) is not null).OrderBy(MeanOf).ToList();
        if (ranked is not [var lowest, .., var highest])
        {
            return null;
        }

        var low = MeanOf(lowest)!.Value;
        var high = MeanOf(highest)!.Value;
        if (Rounding.IsConstant(output, low, high) || UnitFormat.ReadAlike(output.ShownUnit, low, high))
        {
            return null;
        }

        // A policy that is impossible in the hardest scenarios would look best on the rest.
        double Lost(GroupSummary group) => 1 - ((double)group.Summary[output.Name].Count / group.Scenarios);
        var thinnest = ranked.MaxBy(Lost)!;
        if (Lost(thinnest) > 0)
        {
            return "The groups' means may be over different scenarios, so ranking them could mislead: "
                + $"{ValueFormat.Percent(Lost(thinnest))} are left out for {study.Vocabulary.Place(thinnest.At)}. "
                + "Use `where` to keep scenarios that are possible for all.";
        }

        var digits = UnitFormat.DigitsApart(output.ShownUnit, low, high);
        string AmountOf(GroupSummary group) => study.Vocabulary.Amount(output, MeanOf(group)!.Value, digits);
        string Named(GroupSummary group)
        {
            var amount = AmountOf(group);
            var alike = ranked.Count(other => AmountOf(other) == amount) - 1;
            var others = alike > 0 ? $", with {MessageText.Count(alike, "other")} alike" : "";
            return $"“{study.Vocabulary.Place(group.At)}” ({amount}{others})";
        }

        var opening = study.HasHindsight(output) ? "With hindsight, on average" : "On average";
        return $"{opening} {output.MeanTitle} is highest for {Named(highest)} and lowest for {Named(lowest)}.";
    }

    private string NotAveraged(Output output)
    {
        var word = output.Basis!.Word;
        var cure = study.Wants(word)
            ? $"Filter or group by `{word.Name}`"
            : $"Add `{word.Name}` to the outputs, and filter or group by it";
        return $"{Titles.Capitalised(CommonSentences.MeaningVaries(output))}, so it is not averaged across them. "
            + $"{cure} to see each apart.";
    }

    private string Impossible(string? firstProblem)
    {
        var share = $"{report.Invalid:N0} of {MessageText.Count(report.Scenarios, "scenario")}";
        var where = report.Invalid == 1 ? "In it" : "In the first of them";
        var problem = study.Vocabulary.InWords(firstProblem ?? "");
        return $"{share} {CommonSentences.IsOrAre(report.Invalid)} impossible and left out. {where}, {problem}.";
    }
}
