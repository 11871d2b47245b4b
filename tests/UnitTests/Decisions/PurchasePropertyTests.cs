using VaxPlan.Models.Planning;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

public class PurchasePropertyTests
{
    private const string Sampling = "sampling: {design: sobol, samples: 32}\n";

    private static readonly string[] Outages = ["truncated_normal", "exponential", "lognormal", "gamma", "fixed"];

    [Fact]
    public void A_plan_never_costs_more_than_buying_nothing_unless_a_limit_forces_it()
    {
        var random = new Random(1);
        var (bought, forced) = (0, 0);
        for (var trial = 0; trial < 120; trial++)
        {
            var limit = random.Next(2) == 0 ? (0.05 * random.NextDouble()) + 0.001 : (double?)null;
            var inputs =
                $"{Vaccine(random)}, stock_in_hand: {Held(random)}{(limit is null ? "" : $", max_risk: {limit}")}";
            var advice = Study("stockpile", inputs, Sampling + $"suppliers: [{Suppliers(random)}]").Advise();
            double Mean(Plan plan, string name) => plan.Expected.Single(each => each.Key.Name == name).Value;

            bought += advice.Purchase!.Doses > 0 ? 1 : 0;
            if (Mean(advice.Plan, "expected_annual_cost") > Mean(advice.Today!, "expected_annual_cost"))
            {
                forced++;
                Assert.True(Mean(advice.Today!, "shortage_probability") > limit, inputs);
            }
        }

        Assert.InRange(bought, 30, 110);
        Assert.InRange(forced, 3, 60);
    }

    [Fact]
    public void More_stock_in_hand_never_raises_a_lone_vaccine_s_order()
    {
        var random = new Random(2);
        var falls = 0;
        for (var trial = 0; trial < 40; trial++)
        {
            var inputs = Vaccine(random, withCosts: trial % 2 == 0) + (trial % 4 == 0 ? "" : ", max_risk: 0.2");
            var more = Sampling + $"suppliers: [{Suppliers(random)}]";
            var orders = Enumerable
                .Range(0, 5)
                .Select(_ => Held(random))
                .Order()
                .Select(held => Study("stockpile", $"{inputs}, stock_in_hand: {held}", more).Advise())
                .Where(advice => advice.MeetsGoal)
                .Select(advice => advice.Purchase!.Doses)
                .ToList();
            Assert.Equal(orders.OrderDescending(), orders);
            falls += orders.Distinct().Count() > 1 ? 1 : 0;
        }

        Assert.InRange(falls, 15, 40);
    }

    [Fact]
    public void One_supplier_with_the_whole_share_gives_the_numbers_of_none()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 30; trial++)
        {
            var inputs = $"{Vaccine(random)}, max_risk: 0.1, stockpile: {Held(random)}, stock_in_hand: {Held(random)}";
            var plain = Study("stockpile", $"{inputs}, outages_per_year: 0.3", Sampling);
            var supplied = Study("stockpile", inputs, Sampling + "suppliers: [{share: 1, outages_per_year: 0.3}]");
            Assert.Equal(plain.Outputs, supplied.Outputs);
            Assert.All(plain.Outputs, output => Assert.Equal(plain.Column(output.Name), supplied.Column(output.Name)));
            Assert.Equal(plain.Advise().Plan.Expected, supplied.Advise().Plan.Expected);
        }
    }

    [Fact]
    public void A_budget_is_never_passed_and_never_leaves_the_cost_above_today_s()
    {
        var random = new Random(4);
        var binding = 0;
        for (var trial = 0; trial < 30; trial++)
        {
            var labels = Enumerable.Range(0, random.Next(1, 5)).Select(number => $"v{number}").ToList();
            var cases = labels.Select(label =>
                $"{{label: {label}, stock_in_hand: {Held(random) / 4}, {Vaccine(random, isUncertain: false)}}}"
            );
            var suppliers = labels.Select(label => Suppliers(random, $"case: {label}, "));
            var budget = trial == 0 ? 0 : Math.Pow(10, 4 + (3 * random.NextDouble()));
            var advice = Study(
                    "stockpile",
                    $"coverage: {Uniform(0.6, 1)}",
                    $"{Sampling}cases: [{string.Join(", ", cases)}]\nsuppliers: [{string.Join(", ", suppliers)}]"
                )
                .Share(budget);
            Assert.InRange(advice.Spent, 0, budget);
            Assert.Equal(advice.Spent, advice.Cases.Sum(each => each.Purchase!.Cost!.Value), 1e-12 * budget);
            Assert.InRange(advice.Loss, 0, advice.LossToday!.Value);
            binding += advice.SpentWithoutBudget > budget ? 1 : 0;
        }

        Assert.InRange(binding, 10, 29);
    }

    [Fact]
    public void A_row_s_stocks_are_those_that_the_planner_finds_for_it_by_another_search()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 100; trial++)
        {
            var inputs = $"{Vaccine(random, isUncertain: false)}, coverage: 0.9, stock_in_hand: 0";
            var suppliers = $"suppliers: [{Suppliers(random)}]";
            var forCost = Study("stockpile", inputs, suppliers);
            var cheapest = forCost.Advise().Plan.Expected.Single(mean => mean.Key.Name == "expected_annual_cost");
            Near(cheapest.Value, forCost.Column("cheapest_annual_cost")[0], 1e-8);

            var withoutCosts = inputs[..inputs.IndexOf(", price_per_dose", StringComparison.Ordinal)];
            var forRisk = Study(
                "stockpile",
                $"{withoutCosts}, coverage: 0.9, stock_in_hand: 0, max_risk: 0.07",
                suppliers
            );
            var advice = forRisk.Advise();
            Assert.Equal([advice.MeetsGoal ? advice.Plan.Amount() : double.NaN], forRisk.Column("required_stockpile"));
        }
    }

    private static int Held(Random random) => random.Next(200_000);

    private static string Vaccine(Random random, bool withCosts = true, bool isUncertain = true)
    {
        var outage = Outages[random.Next(Outages.Length)];
        List<string> inputs =
        [
            $"daily_people: {random.Next(300, 1500)}",
            $"daily_people_sd: {random.Next(2) * random.Next(200)}",
            $"wastage_rate: {random.Next(30)}%",
            $"ramp_days: {random.Next(90)}",
            $"outage_distribution: {outage}",
            $"outage_mean_days: {random.Next(60, 300)}",
            $"stockpile_step: {Math.Pow(10, random.Next(5))}",
            .. outage is "fixed" or "exponential" ? [] : new[] { $"outage_sd_days: {random.Next(20, 90)}" },
            .. random.Next(2) == 0 ? [] : new[] { $"shelf_life_days: {random.Next(60, 500)}" },
            .. isUncertain ? new[] { $"coverage: {Uniform(0.6, 1)}" } : [],
        ];
        var costs =
            $", price_per_dose: {random.Next(2, 60)}, holding_cost_rate: 6%, "
            + $"shortage_cost_per_dose: {random.Next(20, 400)}";
        return string.Join(", ", inputs) + (withCosts ? costs : "");
    }

    private static string Suppliers(Random random, string ofCase = "")
    {
        var left = 100;
        string Supplier(int number)
        {
            var share = random.Next(left / 3, 3 * left / 4);
            left -= share;
            var own = random.Next(3) == 0 ? $", outage_mean_days: {random.Next(30, 400)}" : "";
            return $"{{{ofCase}share: {share}%, outages_per_year: {random.Next(1, 40) / 100.0}{own}}}";
        }

        return string.Join(
            ", ",
            Enumerable
                .Range(0, random.Next(1, 3))
                .Select(Supplier)
                .Append($"{{{ofCase}share: 3%, outages_per_year: 0.1}}")
        );
    }
}
