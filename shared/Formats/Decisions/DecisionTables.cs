using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Findings;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Decisions;

/// <summary>Recommendations and comparisons as tables, the same in a terminal, a page and a report.</summary>
internal static class DecisionTables
{
    public const string Interval = "95% interval";

    /// <summary>One grid point's plan and what to expect of it, with a column for each alternative.</summary>
    public static Table Plan(Vocabulary vocabulary, Recommendation entry)
    {
        var chosen = entry.Outcome()!;
        var others = entry.Alternatives.Where(other => !IsSamePlan(other, chosen)).ToList();
        var amount = vocabulary.AmountOf(chosen);
        PlanOutcome[] today = entry.Today is { } means ? [new(new() { [amount.Name] = entry.StockInHand }, means)] : [];
        List<PlanOutcome> plans = [chosen, .. others, .. today];

        List<object?[]> rows = [];
        foreach (var input in chosen.Plan.Keys.Select(name => vocabulary[name]))
        {
            var settings = plans.Select(plan => vocabulary.Setting(input.Name, plan.Plan[input.Name]));
            rows.Add([vocabulary.Label(input), .. settings]);
        }

        void AddOfChosen(string label, object? cell) => rows.Add([label, cell, .. new object?[plans.Count - 1]]);
        if (IntervalOf(entry) is { } interval)
        {
            AddOfChosen(Interval, interval);
        }

        if (entry is { Today: not null, Purchase: { } purchase })
        {
            AddOfChosen(OrderTable.ToBuy, vocabulary.Setting(amount.Name, purchase.Doses));
        }

        foreach (var output in chosen.Expected.Keys.Select(name => vocabulary[name]))
        {
            rows.Add([
                vocabulary.Label(output),
                .. plans.Select(plan => Cells.Mean(output, plan.Expected[output.Name])),
            ]);
        }

        var first = entry.Plan is null ? "Nearest plan" : "Recommended";
        return new(
            "The plan",
            [
                "The plan, and its averages",
                first,
                .. others.Select(_ => "Alternative"),
                .. today.Select(_ => "Buying nothing"),
            ],
            rows
        );
    }

    /// <summary>A row for each grid point.</summary>
    public static Table Plans(Study study, IReadOnlyList<Recommendation> entries, bool withIntervals)
    {
        if (entries.Any(entry => entry.Today is not null))
        {
            return OrderTable.Of(study.Vocabulary, entries, study.Model.Planner!, withIntervals);
        }

        var vocabulary = study.Vocabulary;
        var keys = KeysOf(entries.Select(entry => entry.At));
        var planned = entries.Where(entry => entry.Plan is not null).ToList();
        var inputs = planned.SelectMany(entry => entry.Plan!.Keys).Distinct().Select(name => vocabulary[name]).ToList();
        var outputs = study
            .Model.Planner!.Reported.Where(output => planned.Exists(entry => entry.Expected!.ContainsKey(output.Name)))
            .ToList();

        object?[] Row(Recommendation entry) =>
            [
                .. keys.Select(key => vocabulary.Setting(key, entry.At.GetValueOrDefault(key))),
                .. inputs.Select(input => vocabulary.Setting(input.Name, entry.Plan?[input.Name])),
                withIntervals ? IntervalOf(entry) : null,
                .. outputs.Select(output => Cells.Mean(output, MeanOf(entry, output))),
                Remark(entry),
            ];

        string[] headings =
        [
            .. HeadingsOf(keys, vocabulary),
            .. inputs.Select(vocabulary.Label),
            Interval,
            .. outputs.Select(vocabulary.Label),
            "Note",
        ];
        return new Table("Plans", headings, [.. entries.Select(Row)]) { KeyColumns = keys.Count }.WithoutEmptyColumns();
    }

    /// <summary>The largest gain first.</summary>
    public static Table Gains(Vocabulary vocabulary, Quantity judged, IEnumerable<Information> gains)
    {
        object?[] Row(Information each) =>
            [
                vocabulary[each.Input].Heading + each.Whose(gains),
                new Shown(each.Gain, each.Gain > 0 ? UnitFormat.Gap(judged.ShownUnit, each.Gain) : "no gain"),
                $"{UnitFormat.Gap(judged.ShownUnit, each.GainCi[0])} to "
                    + $"{UnitFormat.Gap(judged.ShownUnit, each.GainCi[1])}",
                each is { Gain: > 0, GainInPeople: { } people }
                    ? new Shown(people, UnitFormat.Gap(Unit.People, people))
                    : null,
            ];

        var gain = Cells.GapHeading(vocabulary, "Gain, at most", judged);
        var table = new Table(
            "What finding out is worth, at most",
            ["If known first", gain, Interval, "More people served, at most"],
            [.. gains.OrderByDescending(each => each.Gain).Select(Row)]
        );
        return table.WithoutEmptyColumns();
    }

    /// <summary>A row for each place at which options were compared.</summary>
    public static Table Bests(Vocabulary vocabulary, ComparisonReport report)
    {
        var comparisons = report.Results;
        var output = vocabulary[report.Output];
        var keys = KeysOf(comparisons.Select(comparison => comparison.At));
        object?[] Row(Comparison comparison)
        {
            var best = comparison.Options.Find(option => comparison.Best?.SequenceEqual(option.Option) == true);
            return
            [
                .. keys.Select(key => vocabulary.Setting(key, comparison.At.GetValueOrDefault(key))),
                best is null ? "none" : vocabulary.Place(best.Option),
                Cells.Mean(output, best?.Mean),
                Remark(comparison),
            ];
        }

        string[] headings = [.. HeadingsOf(keys, vocabulary), "Best option", vocabulary.Label(output), "Note"];
        var table = new Table("Best options", headings, [.. comparisons.Select(Row)]) { KeyColumns = keys.Count };
        return table.WithoutEmptyColumns();
    }

    /// <summary>Briefly, it has intervals only where sampling error leaves the best option in doubt.</summary>
    public static Table Options(
        Vocabulary vocabulary,
        ComparisonReport report,
        Comparison comparison,
        bool inFull = true
    )
    {
        var output = vocabulary[report.Output];
        var required = comparison
            .Options.SelectMany(option => option.Required.Keys)
            .Distinct()
            .Where(name => name != output.Name)
            .Select(name => vocabulary[name])
            .ToList();
        var isSampled = comparison.Draws > 1;

        string? Ends(double[]? interval) =>
            interval?.Select(end => Cells.MeanText(output, end)).Distinct().ToList() is [var low, var high]
                ? $"{low} to {high}"
                : null;

        object?[] Row(OptionResult option) =>
            [
                vocabulary.Place(option.Option),
                Cells.Mean(output, option.Mean),
                isSampled && (inFull || comparison.TooCloseToCall) ? Ends(option.MeanCi) : null,
                .. required.Select(each =>
                    Cells.Mean(each, option.Required.TryGetValue(each.Name, out var mean) ? mean : null)
                ),
                isSampled && option.Meets
                    ? new Shown(option.ChanceBest, ValueFormat.Percent(Math.Round(option.ChanceBest, 9)))
                    : null,
                inFull && option.MeanRegret is { } regret
                    ? new Shown(regret, UnitFormat.Gap(output.ShownUnit, regret))
                    : null,
                Standing(comparison, option),
            ];

        string[] headings =
        [
            "Option",
            vocabulary.Label(output),
            Interval,
            .. required.Select(vocabulary.Label),
            "Chance of being best",
            Cells.GapHeading(vocabulary, isSampled ? "Behind the best, on average" : "Behind the best", output),
            "Note",
        ];
        return new Table("Options", headings, [.. comparison.Options.Select(Row)]).WithoutEmptyColumns();
    }

    public static string? Remark(Comparison comparison)
    {
        var warnings = Warnings.Among(comparison.Findings);
        var remarks = warnings.ConvertAll(each => WaitingFindings.Is(each) ? "ignores waiting" : "has a warning");
        remarks.AddRange(comparison.TooCloseToCall ? ["too close to call"] : []);
        return remarks.Count > 0 ? string.Join("; ", remarks) : null;
    }

    // Cases that share a label are told apart by their numbers, in a second column.
    public static IEnumerable<string> HeadingsOf(List<string> keys, Vocabulary vocabulary) =>
        keys.Select(key => key == "cases" && keys.Contains(ResultColumn.Label.Name) ? "Which" : vocabulary.Label(key));

    public static List<string> KeysOf(IEnumerable<Dictionary<string, object?>> places) =>
        [.. places.SelectMany(place => place.Keys).Distinct()];

    private static bool IsSamePlan(PlanOutcome left, PlanOutcome right) => left.Plan.SequenceEqual(right.Plan);

    private static double? MeanOf(Recommendation entry, Output output) =>
        entry.Expected?.TryGetValue(output.Name, out var mean) == true ? mean : null;

    public static string? IntervalOf(Recommendation entry) =>
        entry.PlanCi?.Values.First() switch
        {
            [{ } low, null] => $"{EndOfInterval(low)} or more",
            [{ } low, { } high] when high > low => $"{EndOfInterval(low)} to {EndOfInterval(high)}",
            _ => null,
        };

    // What is held may be a mean, with no end of decimals. A small figure may be in thousands or millions.
    private static string EndOfInterval(double amount) =>
        RoundedFormat.Exactly(Math.Round(amount, amount < 1000 ? 6 : 0));

    public static string? Remark(Recommendation entry) =>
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
