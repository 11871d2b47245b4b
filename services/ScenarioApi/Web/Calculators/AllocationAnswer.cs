using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Allocation;
using VaxPlan.Models.Declaration;
using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.ScenarioApi.Web.Calculators;

internal static class AllocationAnswer
{
    private static readonly string[] Meanings =
    [
        "The priority group takes reserved doses only.",
        "The priority group takes reserved doses first, then open ones.",
        "The priority group takes open doses first, then reserved ones.",
    ];

    public static Html Of(Calculator model)
    {
        var result = model.Evaluate();
        var (chosen, reserve) = ((int)result(ChosenMechanism), result(ChosenReserve));
        var firstCome = reserve == 0 && chosen != (int)Mechanism.Partitioned;
        Html[] tiles =
        [
            Calculator.Tile(
                "chosen_mechanism",
                model[Rule] == (int)Mechanism.Best ? "Recommended rule" : "Rule",
                chosen,
                firstCome ? "first come, first served" : NameOf(chosen),
                !firstCome ? Meanings[chosen]
                    : result(TargetMet) == 1 ? "No reserve is needed."
                    : "Nothing is reserved."
            ),
            Calculator.Tile(
                "chosen_reserve",
                "Reserve",
                reserve,
                $"{reserve:N0} doses",
                $"{Readable.Percent(reserve / Math.Max(1, model[Doses]))} of all; about {Readable.Number(Math.Round(result(ExpectedUnusedDoses)))} doses go unused"
            ),
            Calculator.Tile(
                "high_service_level",
                "Chance that all priority people are served",
                result(HighServiceLevel),
                Readable.Percent(result(HighServiceLevel)),
                $"{Readable.Percent(result(HighFillRate))} of them are, on average"
            ),
            Calculator.Tile(
                "low_service_level",
                "Chance that all others are served",
                result(LowServiceLevel),
                Readable.Percent(result(LowServiceLevel)),
                $"{Readable.Percent(result(LowFillRate))} of them are, on average"
            ),
        ];

        var curves = Enumerable
            .Range(0, 3)
            .Select(mechanism => Curve(model, mechanism, mechanism == chosen ? reserve : null))
            .ToList();
        Line Against(string name, int mechanism, Output x, Output y) =>
            new(name, [.. curves[mechanism].Select(point => (point(x), point(y)))]);
        var levels = LineChart.Of(
            "levels",
            $"Service against the reserve, under {NameOf(chosen)}",
            "reserve (doses)",
            "probability that all are served",
            [
                Against("priority group", chosen, ChosenReserve, HighServiceLevel),
                Against("others", chosen, ChosenReserve, LowServiceLevel),
            ],
            (reserve, result(HighServiceLevel), "this policy")
        );

        // In a real shortage the others are never all served, and only their share tells the rules apart.
        var (low, lowTitle) = curves.Any(curve => curve.Any(point => point(LowServiceLevel) > 1e-3))
            ? (LowServiceLevel, "chance that all others are served")
            : (LowFillRate, "share of others served");
        var tradeOff = LineChart.Of(
            "trade-off",
            "What each rule costs the others",
            "chance that all priority people are served",
            lowTitle,
            [.. curves.Select((_, mechanism) => Against(NameOf(mechanism), mechanism, HighServiceLevel, low))],
            (result(HighServiceLevel), result(low), "this policy")
        );

        var unmet =
            result(TargetMet) == 0
                ? Html.Of(
                    $"""<p class="notice">Even reserving every dose does not meet the target. More doses are needed.</p>"""
                )
                : Html.Empty;
        return Html.Of($"""{unmet}<dl class="tiles">{tiles}</dl>{Sections.Figures([levels, tradeOff])}""");
    }

    private static string NameOf(int mechanism) => Rule.Show(mechanism).Replace('_', ' ');

    // Only the reserves over which the priority group's level changes. At national scale they are a sliver of the range.
    private static List<Func<Output, double>> Curve(Calculator model, int mechanism, double? including)
    {
        Func<Output, double> With(Input policy, double value) =>
            model.Evaluate(
                (Rule, mechanism),
                (Reserve, double.NaN),
                (ReserveShare, double.NaN),
                (TargetHighService, double.NaN),
                (TargetHighFill, double.NaN),
                (policy, value)
            );
        var (least, most) = (With(Reserve, 0)(HighServiceLevel), With(Reserve, model[Doses])(HighServiceLevel));
        double ReserveFor(double share) =>
            With(TargetHighService, Math.Min(TargetHighService.Range.Highest, least + ((most - least) * share)))(
                ChosenReserve
            );
        var (from, to) =
            most - least < 1e-6 ? (0, model[Doses]) : (Math.Max(0, ReserveFor(0.002) - 1), ReserveFor(0.998));
        return
        [
            .. Calculator
                .Between(from, to, 60)
                .Select(reserve => Math.Round(reserve))
                .Append(including ?? to)
                .Distinct()
                .Order()
                .Select(reserve => With(Reserve, reserve)),
        ];
    }
}
