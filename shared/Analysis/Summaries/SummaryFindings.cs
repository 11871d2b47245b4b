namespace VaxPlan.Analysis.Summaries;

internal static class SummaryFindings
{
    public static IEnumerable<string> Of(
        Study study,
        long scenarios,
        long invalid,
        string? firstProblem,
        Dictionary<string, OutputSummary> summary,
        List<GroupSummary>? groups
    )
    {
        if (scenarios == 0)
        {
            yield return "There are no scenarios to summarise.";
            yield break;
        }

        var isFair = study.Sample is not { IsFair: false };
        var headlines = study.Model.Headlines.Where(study.Wants).DefaultIfEmpty(study.Headline).ToList();
        foreach (
            var output in headlines
                .Concat(study.Outputs.Where(output => output.Kind is ValueKind.Word or ValueKind.Boolean))
                .Distinct()
        )
        {
            if (summary[output.Name] is { Count: > 0 } numbers && (headlines.Contains(output) || !IsEvenSplit(numbers)))
            {
                yield return Describe(output, numbers, isFair);
            }
        }

        foreach (
            var comparison in headlines
                .Select(output => isFair && groups is not null ? Compare(output, groups) : null)
                .OfType<string>()
                .Distinct()
        )
        {
            yield return comparison;
        }

        if (!isFair)
        {
            yield return "These runs move one input at a time, so their mean and spread do not describe the uncertainty. Those of the sobol design do.";
        }

        if (invalid > 0)
        {
            yield return $"{invalid:N0} of {Wording.Count(scenarios, "scenario")} {(invalid == 1 ? "is" : "are")} impossible and left out. {(invalid == 1 ? "In it" : "In the first of them")}, {firstProblem}.";
        }
    }

    private static string? Compare(Output output, List<GroupSummary> groups)
    {
        var ranked = groups
            .Select(group =>
                (
                    group.At,
                    group.Summary[output.Name].Mean,
                    Lost: 1 - ((double)group.Summary[output.Name].Count / group.Scenarios)
                )
            )
            .Where(group => group.Mean is not null)
            .OrderBy(group => group.Mean)
            .ToList();
        if (
            ranked is not [{ Mean: { } low } lowest, .., { Mean: { } high } highest]
            || Rounding.IsConstant(output, low, high)
        )
        {
            return null;
        }

        // A policy that is impossible in the hardest scenarios would look best on the rest.
        var most = ranked.MaxBy(group => group.Lost);
        var show = Readable.Distinguishing(low, high);
        return most.Lost > 0
            ? $"The groups' means may be over different scenarios, so ranking them could mislead: {Readable.Percent(most.Lost)} are left out for {Readable.Place(most.At)}. Use where to keep scenarios that are possible for all."
            : $"On average {output.Name} is highest for {Readable.Place(highest.At)} ({show(high)}) and lowest for {Readable.Place(lowest.At)} ({show(low)}).";
    }

    // Equal shares of words come from a list in the study, and are no finding.
    private static bool IsEvenSplit(OutputSummary numbers) =>
        numbers.Shares?.Values.Where(share => share > 0).ToList() is { Count: > 1 } shares
        && shares.Max() == shares.Min();

    private static string Describe(Output output, OutputSummary numbers, bool isFair)
    {
        if (numbers.Shares is { } shares)
        {
            var parts = shares
                .Where(pair => pair.Value > 0)
                .OrderByDescending(pair => pair.Value)
                .Select(pair => $"{pair.Key} in {Readable.Percent(pair.Value)}");
            return $"{output.Name} is {Wording.List(parts)} of scenarios.";
        }

        var (unit, median) = (Readable.UnitAfter(output.Unit), numbers.P50!.Value);
        if (Rounding.IsConstant(output, numbers.Min!.Value, numbers.Max!.Value))
        {
            return $"{output.Name} is {Readable.Number(Math.Abs(median) < Rounding.Floor(output) ? 0 : median, 6)}{unit}{(numbers.Count > 1 ? " in every scenario" : "")}.";
        }

        // Where nearly all scenarios agree, the rest are the news.
        var extremes = numbers.Count < 40 || !isFair || numbers.P95 - numbers.P5 < 1e-6 * (numbers.Max - numbers.Min);
        var (low, high) = ((extremes ? numbers.Min : numbers.P5)!.Value, (extremes ? numbers.Max : numbers.P95)!.Value);
        var show = Readable.Distinguishing(low, high);
        return extremes
            ? $"{output.Name} runs from {show(low)} to {show(high)}{unit}, with a median of {show(median)}."
            : $"{output.Name} has a median of {show(median)}{unit}, and nine scenarios in ten lie between {show(low)} and {show(high)}.";
    }
}
