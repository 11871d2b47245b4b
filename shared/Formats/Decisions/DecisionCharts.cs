using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Charts;

namespace VaxPlan.Formats.Decisions;

internal static class DecisionCharts
{
    // More bars than this no longer fit a screen; the table has them all.
    private const int MostBars = 12;

    /// <summary>
    /// What is judged and what is limited, each against the plan's amount, with a line for each rule.
    /// </summary>
    public static IEnumerable<Figure> Curves(Model model, Recommendation entry)
    {
        if (entry.Curve.Count < 2 || entry.Outcome() is not { } chosen)
        {
            return [];
        }

        // The risk is shown beside a cost even where nothing limits it.
        var outputs = new[] { entry.Limited, entry.Judged, model.Planner!.Reported[0].Name };
        var drawn = outputs.OfType<string>().Distinct().Where(entry.Curve[0].Expected.ContainsKey);
        return drawn.Select(name => Curve(model, entry, chosen, model.Named(name)));
    }

    /// <summary>Nothing where no input would gain anything.</summary>
    public static IEnumerable<Figure> Gains(Model model, Quantity judged, List<Information> gains)
    {
        if (!gains.Exists(each => each.Gain > 0))
        {
            yield break;
        }

        var scale = ScaleOf(judged);
        BarRow Row(Information each) =>
            new(
                model.Named(each.Input).Heading,
                [new(scale * each.Gain, [scale * each.GainCi[0], scale * each.GainCi[1]])]
            );

        var table = DecisionTables.Gains(model, judged, gains);
        var rows = gains.OrderByDescending(each => each.Gain).Take(MostBars).Select(Row);
        yield return BarChart.Of("gains", table.Title, DecisionTables.GainHeading(judged), ["gain"], [.. rows], table);
    }

    public static IEnumerable<Figure> Chances(Model model, ComparisonReport report, Comparison comparison)
    {
        var eligible = comparison.Options.FindAll(option => option.Meets);
        if (comparison.Draws == 1 || eligible.Count < 2)
        {
            yield break;
        }

        var rows = eligible
            .OrderByDescending(option => option.ChanceBest)
            .Take(MostBars)
            .Select(option => new BarRow(Readable.Place(option.Option), [new(100 * option.ChanceBest)]));
        var table = DecisionTables.Options(model, report, comparison);
        yield return BarChart.Of("chances", "How often each option is best", "Draws (%)", ["chance"], [.. rows], table);
    }

    private static double ScaleOf(Quantity quantity) => quantity.IsPercent() ? 100 : 1;

    private static Figure Curve(Model model, Recommendation entry, PlanOutcome chosen, Quantity output)
    {
        var amount = model.AmountOf(chosen);
        (double X, double Y) PointOf(PlanOutcome plan) =>
            (Convert.ToDouble(plan.Plan[amount.Name]), ScaleOf(output) * plan.Expected[output.Name]);

        var lines = entry.Curve.GroupBy(plan => model.RuleOf(plan) ?? output.Heading, PointOf);
        var (x, y) = PointOf(chosen);
        return LineChart.Of(
            "plan",
            $"{output.Heading} against {amount.Title}",
            Quantities.WithUnit(amount.Heading, amount.Unit.Name),
            output.IsPercent() ? "Mean over the draws (%)" : "Mean over the draws",
            [.. lines.Select(line => new Line(line.Key, [.. line]))],
            (x, y, entry.Plan is null ? "the nearest plan" : "the recommended plan")
        );
    }
}
