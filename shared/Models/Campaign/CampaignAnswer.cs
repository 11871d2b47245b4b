using VaxPlan.Models.Calculators;
using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.Models.Campaign;

/// <summary>What the campaign calculator shows: one policy period by period, and every policy side by side.</summary>
internal sealed class CampaignAnswer
{
    // The answer follows the user's typing, so all the policies together get about a fifth of a second.
    private static readonly Effort ForChosen = new() { MostWork = WorkCounter.Second / 14, WithPeriods = true };
    private static readonly Effort ForOthers = new() { MostWork = WorkCounter.Second / 40 };

    private readonly CampaignModel model;
    private readonly WhatIf scenario;
    private readonly CampaignPolicy chosen;
    private readonly SortedDictionary<CampaignPolicy, Estimates> results = [];

    /// <exception cref="ImpossibleScenarioException">The inputs are impossible together.</exception>
    public CampaignAnswer(CampaignModel model, WhatIf scenario)
    {
        this.model = model;
        this.scenario = scenario;
        chosen = (CampaignPolicy)scenario[model.In.Policy];
        var evaluator = new CampaignEvaluator(model);
        var hasShares = model.In.Tiers.All(tier => tier.Share is null || scenario.Has(tier.Share));
        foreach (var policy in Enum.GetValues<CampaignPolicy>())
        {
            if (hasShares || policy == chosen || !CampaignInputs.PoolPolicies.Contains(policy))
            {
                results[policy] = evaluator.Simulate(
                    input => input == model.In.Policy ? (int)policy : scenario[input],
                    policy == chosen ? ForChosen : ForOthers,
                    scenario.Cancellation
                );
            }
        }
    }

    private IReadOnlyList<TierInputs> Tiers => model.In.Tiers;

    private Estimates Chosen => results[chosen];

    private bool CountsWaiting => scenario[model.In.WaitingCost] > 0;

    private bool HasSecondDose => scenario.Has(model.In.Ledger.SecondDoseAfter);

    public CalculatorAnswer Build()
    {
        var answer = new CalculatorAnswer
        {
            Tiles = { ScoreTile() },
            Charts = { StockChart(), PeopleChart("served", "served", PeriodRow.Served) },
            Tables = { PoliciesTable() },
        };
        answer.Charts.Add(PeopleChart("turned-away", "turned away", PeriodRow.TurnedAway));
        answer.Tables.AddRange(PeriodTables());
        answer.Tiles.AddRange(Enumerable.Range(0, Tiers.Count).Select(TierTile));
        answer.Tiles.AddRange(HeldBackTiles());
        answer.Tiles.Add(UnusedTile());
        if (HasSecondDose)
        {
            answer.Tiles.Add(LateTile());
        }

        answer.Notices.AddRange(Notices());
        answer.Terms.AddRange(results.Keys.Select(CampaignInputs.TermOf));
        return answer;
    }

    private static string TitleOf(CampaignPolicy policy) => CampaignInputs.TermOf(policy).Title;

    // Policies often differ by less than a whole percent.
    private static TableCell Percent(double share) =>
        new(share is > 0.001 and < 0.999 ? ValueFormat.Formatted(share, "0.0%") : ValueFormat.Percent(share), share);

    private IEnumerable<string> Notices()
    {
        foreach (var tier in Tiers.Where(tier => scenario[tier.Opens] > model.PastPeriods + model.Deliveries.Count))
        {
            yield return $"{Titles.Capitalised(tier.Title)} opens after the last period, so none of it comes.";
        }

        var error = results.Values.Max(result => result.StandardError);
        if (error > Chosen.Precision)
        {
            yield return "To answer at once, the calculator stopped short of the wanted precision: a share served "
                + $"has a standard error of up to {ValueFormat.Number(100 * error, 2)} percentage points. "
                + "A study simulates for longer.";
        }
    }

    // The worth served is the weighted share served where waiting costs nothing.
    private Tile ScoreTile()
    {
        var best = results.MaxBy(each => each.Value.WorthServed);
        var lead = best.Value.WorthServed - Chosen.WorthServed;
        var isBeaten = lead > double.Hypot(best.Value.StandardError, Chosen.StandardError);
        var score = CountsWaiting ? model.Out.WorthServed : model.Out.WeightedFillRate;
        return new(score.Name, Chosen.WorthServed)
        {
            Label = $"{score.Heading}, under {TitleOf(chosen)}",
            Text = Percent(Chosen.WorthServed).Text,
            Detail = isBeaten
                ? $"{Titles.Capitalised(TitleOf(best.Key))} does better, at {Percent(best.Value.WorthServed).Text}"
                : "No other policy here does clearly better",
        };
    }

    private Tile TierTile(int tier)
    {
        var output = model.Out.Tiers[tier].FillRate;
        var gain = Math.Round(Chosen.Served[tier] - results[CampaignPolicy.FirstCome].Served[tier]);
        var detail = $"about {RoundedFormat.Amount(Math.Round(Chosen.Served[tier]))} people";
        if (gain != 0)
        {
            detail += $", {RoundedFormat.Amount(Math.Abs(gain))} {(gain > 0 ? "more" : "fewer")} than under first come";
        }

        return new(output.Name, Chosen.FillRates[tier])
        {
            Label = output.Heading,
            Text = Percent(Chosen.FillRates[tier]).Text,
            Detail = detail,
        };
    }

    private IEnumerable<Tile> HeldBackTiles()
    {
        var now = ValueFormat.Whole(model.PastPeriods + 1);
        var floor = HasSecondDose ? "room for first doses" : "stock";
        for (var tier = 1; tier < Tiers.Count; tier++)
        {
            if (Chosen.HeldBack?[tier] is { } doses && scenario[Tiers[tier].Opens] <= model.PastPeriods + 1)
            {
                yield return new(model.Out.Tiers[tier].HeldBack.Name, doses)
                {
                    Label = $"Hold back now from {Tiers[tier].Title}",
                    Text = RoundedFormat.Doses(ValueFormat.Whole(doses)),
                    Detail =
                        doses == 0
                            ? "Serve them while there are doses"
                            : $"In period {now}, stop serving them at this {floor}",
                };
            }
        }
    }

    private Tile UnusedTile() =>
        new(model.Out.UnusedDoses.Name, Chosen.UnusedDoses)
        {
            Label = "Unused at the end",
            Text = RoundedFormat.Doses(ValueFormat.Whole(Chosen.UnusedDoses)),
            Detail = scenario.Has(model.In.StockNow)
                ? $"on average, of {ValueFormat.Whole(FromStockNow())} counted or still to come"
                : $"on average, of {ValueFormat.Whole(Chosen.Periods.Sum(row => row[PeriodRow.Delivered]))} delivered",
        };

    private double FromStockNow() =>
        scenario[model.In.StockNow] + Chosen.Periods.Skip(model.PastPeriods).Sum(row => row[PeriodRow.Delivered]);

    private Tile LateTile() =>
        new(model.Out.LateSecondDoses.Name, Chosen.LateSecondDoses)
        {
            Label = "Late second doses",
            Text = RoundedFormat.Doses(ValueFormat.Whole(Chosen.LateSecondDoses)),
            Detail = "People are started only while their second doses can be covered",
        };

    private ChartLine Line(string name, int column) =>
        new(
            name,
            [
                .. Chosen
                    .Periods.Where(row => !double.IsNaN(row[column]))
                    .Select(row => (row[PeriodRow.Period], row[column])),
            ]
        );

    private AnswerChart StockChart()
    {
        var heldBack = Enumerable
            .Range(0, Tiers.Count)
            .Select(tier => Line($"held back from {Tiers[tier].Title}", PeriodRow.HeldBack(tier)))
            .Where(line => line.Points.Any(point => point.Y > 0));
        ChartLine[] room = HasSecondDose ? [Line("room for first doses", PeriodRow.Room(Tiers.Count))] : [];
        return new("stock", $"Stock at the start of each period, under {TitleOf(chosen)}")
        {
            XTitle = "Period",
            YTitle = "Doses",
            YUnit = Unit.Doses,
            Lines = [Line("in stock", PeriodRow.Stock), .. room, .. heldBack],
            ShowsZero = true,
        };
    }

    private AnswerChart PeopleChart(string name, string what, Func<int, int> columnOf) =>
        new(name, $"People {what} in each period, under {TitleOf(chosen)}")
        {
            XTitle = "Period",
            YTitle = $"People {what}",
            YUnit = Unit.People,
            Lines = [.. Tiers.Select((tier, position) => Line(tier.Title, columnOf(position)))],
            ShowsZero = true,
        };

    private AnswerTable PoliciesTable()
    {
        var hasAll = results.Count == Enum.GetValues<CampaignPolicy>().Length;
        var hint = hasAll ? "" : " (give each tier but the last a share, to see partitioning and nesting too)";
        return new("policies", $"The policies side by side{hint}")
        {
            Headings =
            [
                model.In.Policy.Heading,
                .. CountsWaiting ? [model.Out.WorthServed.Heading] : Array.Empty<string>(),
                model.Out.WeightedFillRate.Heading,
                .. model.Out.Tiers.Select(tier => tier.FillRate.Heading),
                "Unused doses",
            ],
            Rows = [.. results.Select(each => PolicyRow(each.Key, each.Value))],
        };
    }

    private TableCell[] PolicyRow(CampaignPolicy policy, Estimates result) =>
        [
            new(CampaignInputs.TermOf(policy).Heading),
            .. CountsWaiting ? [Percent(result.WorthServed)] : Array.Empty<TableCell>(),
            Percent(result.WeightedFillRate),
            .. result.FillRates.Select(Percent),
            CampaignPeriodTables.Count(result.UnusedDoses),
        ];

    private IEnumerable<AnswerTable> PeriodTables() =>
        CampaignPeriodTables
            .Of(Tiers, Chosen.Periods, HasSecondDose)
            .Select(table => table with { Title = $"{table.Title}, on average, under {TitleOf(chosen)}" });
}
