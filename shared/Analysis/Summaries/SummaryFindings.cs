using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Summaries;

internal static class SummaryFindings
{
    public static IEnumerable<string> Of(Study study, long scenarios, long invalid, Dictionary<string, OutputSummary> summary, List<GroupSummary>? groups)
    {
        if (scenarios == 0)
        {
            yield return "There are no scenarios to summarise.";
            yield break;
        }

        var headlines = study.Model.Headlines.Where(study.Wants).DefaultIfEmpty(study.Headline).ToList();
        foreach (var output in headlines.Concat(study.Outputs.Where(output => output.Kind is ValueKind.Word or ValueKind.Boolean)).Distinct())
        {
            if (summary[output.Name] is { Count: > 0 } numbers && (headlines.Contains(output) || !IsEvenSplit(numbers)))
            {
                yield return Describe(output, numbers);
            }
        }

        foreach (var output in headlines)
        {
            var ranked = (groups ?? []).Select(group => (group.At, group.Summary[output.Name].Mean)).Where(group => group.Mean is not null).OrderBy(group => group.Mean).ToList();
            if (ranked.Count > 1 && ranked[0].Mean < ranked[^1].Mean)
            {
                var (low, high) = (ranked[0].Mean!.Value, ranked[^1].Mean!.Value);
                var show = Readable.Distinguishing(low, high);
                yield return $"On average {output.Name} is highest for {Readable.Place(ranked[^1].At)} ({show(high)}) and lowest for {Readable.Place(ranked[0].At)} ({show(low)}).";
            }
        }

        if (study.Sample?.Plan.Design == Design.OneAtATime)
        {
            yield return "These runs move one input at a time, so their spread understates the uncertainty. The sobol design shows it.";
        }

        if (invalid > 0)
        {
            yield return $"{invalid:N0} of {Wording.Count(scenarios, "scenario")} {(invalid == 1 ? "is" : "are")} impossible and left out; the problem column says why.";
        }
    }

    // Equal shares of words come from a list in the study, and are no finding.
    private static bool IsEvenSplit(OutputSummary numbers) => numbers.Shares?.Values.Where(share => share > 0).ToList() is { Count: > 1 } shares && shares.Max() == shares.Min();

    private static string Describe(Output output, OutputSummary numbers)
    {
        if (numbers.Shares is { } shares)
        {
            var parts = shares.Where(pair => pair.Value > 0).OrderByDescending(pair => pair.Value).Select(pair => $"{pair.Key} in {Readable.Percent(pair.Value)}");
            return $"{output.Name} is {Wording.List(parts)} of scenarios.";
        }

        var (unit, few) = (Readable.UnitAfter(output.Unit), numbers.Count < 40);
        var (low, median, high) = ((few ? numbers.Min : numbers.P5)!.Value, numbers.P50!.Value, (few ? numbers.Max : numbers.P95)!.Value);
        var show = Readable.Distinguishing(low, high);
        return numbers.Min == numbers.Max ? $"{output.Name} is {Readable.Number(median, 6)}{unit}{(numbers.Count > 1 ? " in every scenario" : "")}."
            : few ? $"{output.Name} runs from {show(low)} to {show(high)}{unit}, with a median of {show(median)}."
            : $"{output.Name} has a median of {show(median)}{unit}, and nine scenarios in ten lie between {show(low)} and {show(high)}.";
    }
}
