using VaxPlan.Models.Calculators;
using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.Models.Allocation;

/// <summary>What the allocation calculator shows.</summary>
internal static class AllocationAnswer
{
    private const string MarkName = "this policy";

    // Below this, the chance is worded as "under 0.1%" and its lines all lie on the axis.
    private const double VisibleLevel = 1e-3;

    private static readonly Mechanism[] Mechanisms =
    [
        Mechanism.Partitioned,
        Mechanism.StandardNesting,
        Mechanism.TheftNesting,
    ];

    public static CalculatorAnswer Of(WhatIf scenario)
    {
        var outcome = scenario.Evaluate();
        var chosen = (Mechanism)outcome[ChosenMechanism];
        var curves = Mechanisms.ToDictionary(
            mechanism => mechanism,
            mechanism =>
                new ReserveCurve(scenario, mechanism).Outcomes(mechanism == chosen ? outcome[ChosenReserve] : null)
        );

        var answer = new CalculatorAnswer
        {
            Tiles =
            {
                RuleTile(scenario, outcome),
                ReserveTile(scenario, outcome),
                ServiceTile(HighServiceLevel, HighFillRate, outcome),
                ServiceTile(LowServiceLevel, LowFillRate, outcome),
            },
            Charts = { LevelsChart(chosen, curves[chosen], outcome), TradeOffChart(curves, outcome) },
        };
        answer.Terms.AddRange(Mechanisms.Select(TermOf));
        if (outcome[TargetMet] == 0)
        {
            answer.Notices.Add("Even reserving every dose does not meet the target. More doses are needed.");
        }

        return answer;
    }

    private static Tile RuleTile(WhatIf scenario, Outcome outcome)
    {
        var chosen = (Mechanism)outcome[ChosenMechanism];
        var tile = new Tile(ChosenMechanism.Name, (int)chosen)
        {
            Label = scenario[Rule] == (int)Mechanism.Best ? "Recommended rule" : "Rule",
            Text = TermOf(chosen).Title,
            Detail = $"{TermOf(chosen).Meaning}.",
        };

        var isFirstCome = outcome[ChosenReserve] == 0 && chosen != Mechanism.Partitioned;
        if (!isFirstCome)
        {
            return tile;
        }

        return tile with
        {
            Text = "first come, first served",
            Detail = outcome[TargetMet] == 1 ? "No reserve is needed." : "Nothing is reserved.",
        };
    }

    private static Tile ReserveTile(WhatIf scenario, Outcome outcome)
    {
        var reserve = outcome[ChosenReserve];
        var share = ValueFormat.Percent(reserve / Math.Max(1, scenario[Doses]));
        var unused = ValueFormat.Number(Math.Round(outcome[ExpectedUnusedDoses]));
        return new(ChosenReserve.Name, reserve)
        {
            Label = "Reserve",
            Text = RoundedFormat.Doses(ValueFormat.Whole(reserve)),
            Detail = $"{share} of all; about {unused} doses go unused",
        };
    }

    private static Tile ServiceTile(Output level, Output fillRate, Outcome outcome) =>
        new(level.Name, outcome[level])
        {
            Label = level.Heading,
            Text = ValueFormat.Percent(outcome[level]),
            Detail = $"{ValueFormat.Percent(outcome[fillRate])} of them are served, on average",
        };

    private static AnswerChart LevelsChart(Mechanism chosen, List<Outcome> curve, Outcome outcome) =>
        new("levels", $"Service against the reserve, under {TermOf(chosen).Title}")
        {
            XTitle = Reserve.Label,
            XUnit = Reserve.Unit,
            YTitle = "Chance that all are served",
            YUnit = Unit.Probability,
            Lines =
            [
                Line("priority group", curve, ChosenReserve, HighServiceLevel),
                Line("everyone else", curve, ChosenReserve, LowServiceLevel),
            ],
            Mark = new(MarkName, outcome[ChosenReserve], outcome[HighServiceLevel]),
        };

    private static AnswerChart TradeOffChart(Dictionary<Mechanism, List<Outcome>> curves, Outcome outcome)
    {
        // In a real shortage the others are never all served, and only their share tells the rules apart.
        var mayServeAll = curves.Values.SelectMany(curve => curve).Any(point => point[LowServiceLevel] > VisibleLevel);
        var others = mayServeAll ? LowServiceLevel : LowFillRate;
        return new("trade-off", "What each rule costs everyone else")
        {
            XTitle = HighServiceLevel.Heading,
            XUnit = HighServiceLevel.Unit,
            YTitle = others.Heading,
            YUnit = others.Unit,
            Lines = [.. Mechanisms.Select(rule => Line(TermOf(rule).Title, curves[rule], HighServiceLevel, others))],
            Mark = new(MarkName, outcome[HighServiceLevel], outcome[others]),
        };
    }

    private static ChartLine Line(string name, List<Outcome> curve, Output x, Output y) =>
        new(name, curve.ConvertAll(point => (point[x], point[y])));

    private static Term TermOf(Mechanism mechanism) => Rule.Terms[(int)mechanism];
}
