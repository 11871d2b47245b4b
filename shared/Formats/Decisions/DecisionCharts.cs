using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Decisions;

internal static class DecisionCharts
{
    // More bars than this no longer fit a printed page; the table has them all.
    private const int MostBars = 60;

    /// <summary>
    /// What is judged and what is limited, each against the plan's amount, with a line for each rule.
    /// </summary>
    public static IEnumerable<Figure> Curves(Study study, Recommendation entry)
    {
        if (entry.Curve.Count < 2 || entry.Outcome() is not { } chosen)
        {
            return [];
        }

        // The risk is shown beside a cost even where nothing limits it.
        var outputs = new[] { entry.Limited, entry.Judged, study.Model.Planner!.Reported[0].Name };
        var drawn = outputs.OfType<string>().Distinct().Where(entry.Curve[0].Expected.ContainsKey);
        return drawn.Select(name => Curve(study.Vocabulary, entry, chosen, study.Vocabulary[name]));
    }

    /// <summary>Nothing where no input would gain anything.</summary>
    public static Figures Gains(Vocabulary vocabulary, string judged, List<Information> gains)
    {
        if (!gains.Exists(each => each.Gain > 0))
        {
            return new([]);
        }

        var table = DecisionTables.Gains(vocabulary, vocabulary[judged], gains);
        var rows = gains
            .OrderByDescending(each => each.Gain)
            .Take(MostBars)
            .Select(each => new BarRow(
                vocabulary.Heading(each.Input) + each.Whose(gains),
                [new(each.Gain, each.GainCi)]
            ));
        var scale = ChartScale.OfGaps(vocabulary, "Gain from finding it out, at most", vocabulary[judged]);
        return new(Draw(), table);

        // A terminal never needs the library that draws.
        IEnumerable<Figure> Draw()
        {
            yield return new BarChart(scale, ["gain"], [.. rows]).ToFigure(
                "gains",
                table.Title + Leaders(gains.Count),
                table
            );
        }
    }

    public static IEnumerable<Figure> Chances(Vocabulary vocabulary, ComparisonReport report, Comparison comparison)
    {
        var eligible = comparison.Options.FindAll(option => option.Meets);
        if (comparison.Draws == 1 || eligible.Count < 2)
        {
            yield break;
        }

        var rows = eligible
            .OrderByDescending(option => option.ChanceBest)
            .Take(MostBars)
            .Select(option => new BarRow(vocabulary.Place(option.Option), [new(option.ChanceBest)]));
        var chart = new BarChart(new("Share of draws", Unit.Share), ["chance"], [.. rows]);
        var title = $"How often each option is best{Leaders(eligible.Count)}";
        yield return chart.ToFigure("chances", title, DecisionTables.Options(vocabulary, report, comparison));
    }

    /// <summary>What the options are judged by, the best first.</summary>
    public static IEnumerable<Figure> Means(Vocabulary vocabulary, ComparisonReport report, Comparison comparison)
    {
        var eligible = comparison.Options.FindAll(option => option is { Meets: true, Mean: not null });
        if (eligible.Count < 2)
        {
            yield break;
        }

        // The best option is the one that is least behind, whichever way is better.
        var rows = eligible
            .OrderBy(option => option.MeanRegret)
            .Take(MostBars)
            .Select(option => new BarRow(vocabulary.Place(option.Option), [new(option.Mean)]));
        var output = vocabulary[report.Output];
        var chart = new BarChart(ChartScale.Of(vocabulary, output), ["mean"], [.. rows]);
        var title = $"{Titles.Heading(output.MeanTitle)} under each option{Leaders(eligible.Count)}";
        yield return chart.ToFigure("options", title, DecisionTables.Options(vocabulary, report, comparison));
    }

    private static string Leaders(int options) => options > MostBars ? $" (the first {MostBars} of {options:N0})" : "";

    private static Figure Curve(Vocabulary vocabulary, Recommendation entry, PlanOutcome chosen, Quantity output)
    {
        var amount = vocabulary.AmountOf(chosen);
        (double X, double Y) PointOf(PlanOutcome plan) =>
            (Convert.ToDouble(plan.Plan[amount.Name]), plan.Expected[output.Name]);

        var lines = entry.Curve.GroupBy(plan => vocabulary.RuleOf(plan) ?? output.Heading, PointOf);
        var (x, y) = PointOf(chosen);
        return LineChart.Of(
            "plan",
            $"{output.Heading} against {amount.Title}",
            new(vocabulary.Label(amount), amount.Unit),
            ChartScale.Of(vocabulary, output),
            [.. lines.Select(line => new Line(line.Key, [.. line]))],
            (x, y, entry.Plan is null ? "the nearest plan" : "the recommended plan")
        );
    }
}
