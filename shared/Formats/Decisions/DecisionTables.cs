using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Decisions;

/// <summary>Recommendations and comparisons as tables, the same in a terminal, a page and a report.</summary>
internal static class DecisionTables
{
    private const string Interval = "95% interval";

    /// <summary>One grid point's plan and what to expect of it, with a column for each alternative.</summary>
    public static Table Plan(Model model, Recommendation entry)
    {
        var chosen = entry.Outcome()!;
        var others = entry.Alternatives.Where(other => !IsSamePlan(other, chosen)).ToList();
        List<PlanOutcome> plans = [chosen, .. others];

        List<object?[]> rows = [];
        foreach (var input in chosen.Plan.Keys.Select(model.Named))
        {
            var settings = plans.Select(plan => Quantities.Setting(input, plan.Plan[input.Name]));
            rows.Add([Quantities.WithUnit(input.Heading, input.Unit.Name), .. settings]);
        }

        if (IntervalOf(entry) is { } interval)
        {
            rows.Add([Interval, interval, .. others.Select(_ => (object?)null)]);
        }

        foreach (var output in chosen.Expected.Keys.Select(model.Named))
        {
            rows.Add([output.Heading, .. plans.Select(plan => Quantities.Mean(output, plan.Expected[output.Name]))]);
        }

        var first = entry.Plan is null ? "Nearest plan" : "Recommended";
        return new("The plan", ["On average", first, .. others.Select(_ => "Alternative")], rows);
    }

    /// <summary>A row for each grid point.</summary>
    public static Table Plans(Model model, IReadOnlyList<Recommendation> entries)
    {
        var planned = entries.Where(entry => entry.Plan is not null).ToList();
        var inputs = planned.SelectMany(entry => entry.Plan!.Keys).Distinct().Select(model.Named).ToList();
        var outputs = model
            .Planner!.Reported.Where(output => planned.Exists(entry => entry.Expected!.ContainsKey(output.Name)))
            .ToList();

        object?[] Row(Recommendation entry) =>
            [
                Readable.Place(entry.At),
                .. inputs.Select(input => entry.Plan is { } plan ? Quantities.Setting(input, plan[input.Name]) : null),
                IntervalOf(entry),
                .. outputs.Select(output => Quantities.Mean(output, MeanOf(entry, output))),
                Remark(entry),
            ];

        string[] headings =
        [
            "For",
            .. inputs.Select(input => input.Heading),
            Interval,
            .. outputs.Select(output => output.Heading),
            "Note",
        ];
        return new Table("Plans", headings, [.. entries.Select(Row)]).WithoutEmptyColumns();
    }

    /// <summary>The largest gain first.</summary>
    public static Table Gains(Model model, Quantity judged, IEnumerable<Information> gains)
    {
        object?[] Row(Information each) =>
            [
                model.Named(each.Input).Heading,
                new Shown(each.Gain, each.Gain > 0 ? Quantities.Gap(judged, each.Gain) : "no gain"),
                $"{Quantities.Gap(judged, each.GainCi[0])} to {Quantities.Gap(judged, each.GainCi[1])}",
            ];

        return new(
            "What is worth finding out",
            ["If known first", GainHeading(judged), Interval],
            [.. gains.OrderByDescending(each => each.Gain).Select(Row)]
        );
    }

    public static string GainHeading(Quantity judged) => Quantities.WithUnit("Gain", Quantities.GapUnit(judged));

    public static Table Options(Model model, ComparisonReport report, Comparison comparison)
    {
        var output = model.Named(report.Output);
        var required = comparison
            .Options.SelectMany(option => option.Required.Keys)
            .Distinct()
            .Where(name => name != output.Name)
            .Select(model.Named)
            .ToList();
        var isSampled = comparison.Draws > 1;

        object?[] Row(OptionResult option) =>
            [
                Readable.Place(option.Option),
                Quantities.Mean(output, option.Mean),
                isSampled
                && option.MeanCi is [var low, var high]
                && Quantities.Text(output, low) != Quantities.Text(output, high)
                    ? $"{Quantities.Text(output, low)} to {Quantities.Text(output, high)}"
                    : null,
                .. required.Select(each =>
                    Quantities.Mean(each, option.Required.TryGetValue(each.Name, out var mean) ? mean : null)
                ),
                isSampled && option.Meets
                    ? new Shown(option.ChanceBest, Readable.Percent(Math.Round(option.ChanceBest, 9)))
                    : null,
                option.MeanRegret is { } regret ? new Shown(regret, Quantities.Gap(output, regret)) : null,
                Standing(comparison, option),
            ];

        string[] headings =
        [
            "Option",
            output.Heading,
            Interval,
            .. required.Select(each => each.Heading),
            "Chance of being best",
            Quantities.WithUnit("Regret", Quantities.GapUnit(output)),
            "Note",
        ];
        return new Table("Options", headings, [.. comparison.Options.Select(Row)]).WithoutEmptyColumns();
    }

    private static bool IsSamePlan(PlanOutcome left, PlanOutcome right) => left.Plan.SequenceEqual(right.Plan);

    private static double? MeanOf(Recommendation entry, Output output) =>
        entry.Expected?.TryGetValue(output.Name, out var mean) == true ? mean : null;

    private static string? IntervalOf(Recommendation entry) =>
        entry.PlanCi?.Values.First() switch
        {
            [{ } low, null] => $"{Spoken.Exactly(low)} or more",
            [{ } low, { } high] when high > low => $"{Spoken.Exactly(low)} to {Spoken.Exactly(high)}",
            _ => null,
        };

    private static string? Remark(Recommendation entry) =>
        entry switch
        {
            { Nearest: not null } => "out of reach",
            { Plan: null } => "no plan",
            { Invalid: > 0 } => $"{entry.Invalid:N0} of {entry.Draws:N0} draws impossible",
            _ => null,
        };

    private static string? Standing(Comparison comparison, OptionResult option) =>
        option switch
        {
            { Mean: null } => "no value",
            { Meets: false } => "ruled out",
            _ when comparison.Best?.SequenceEqual(option.Option) != true => null,
            _ => comparison.TooCloseToCall ? "best, but too close to call" : "best",
        };
}
