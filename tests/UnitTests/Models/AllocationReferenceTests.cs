using VaxPlan.Models.Allocation;
using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Models;

public class AllocationReferenceTests
{
    private static readonly Model Model = AllocationDeclaration.Instance.Example;

    [Theory]
    [InlineData("allocation-reserve.csv", 147)]
    [InlineData("allocation-target.csv", 33)]
    public void Independently_computed_values_are_matched(string file, int count)
    {
        var rows = Row.ReadReference(file, Model);
        Assert.Equal(count, rows.Count);
        foreach (var (row, result) in rows.Zip(Row.Evaluate(Model, rows)))
        {
            foreach (var name in result.Keys.Where(row.ContainsKey))
            {
                var tolerance = name == "expected_unused_doses" ? 1e-6 + (1e-9 * row["doses"]) : 1e-9;
                result.Expect(name, row[name], tolerance, row);
            }
        }
    }

    [Fact]
    public void The_formulas_agree_with_the_rules_applied_arrival_by_arrival()
    {
        var rows = Scenarios.Many(500, 1, random =>
        {
            var doses = random.Next(random.Next(2) == 0 ? 8 : 45);
            double Demand() =>
                random.Pick(
                    0,
                    random.LogBetween(1e-12, 1),
                    random.Between(0, doses + 2),
                    random.Between(0, doses + 2),
                    random.Between(0, 3 * doses)
                );
            return new()
            {
                ["doses"] = doses,
                ["high_demand"] = Demand(),
                ["low_demand"] = Demand(),
                ["mechanism"] = random.Next(3),
                ["reserve"] = random.Next(doses + 1),
            };
        });
        foreach (var (row, result) in rows.Zip(Row.Evaluate(Model, rows)))
        {
            var high = row["high_demand"];
            var low = row["low_demand"];
            var exact = ArrivalByArrival.Follow(
                (Mechanism)row["mechanism"],
                (int)row["doses"],
                (int)row["reserve"],
                high,
                low
            );
            result.Expect("high_service_level", exact.HighLevel, 1e-12, row);
            result.Expect("low_service_level", exact.LowLevel, 1e-12, row);
            result.Expect("high_fill_rate", high > 0 ? exact.HighServed / high : 1, 1e-12, row);
            result.Expect("low_fill_rate", low > 0 ? exact.LowServed / low : 1, 1e-12, row);
            result.Expect("expected_unused_doses", row["doses"] - exact.HighServed - exact.LowServed, 1e-10, row);
        }
    }

    [Theory]
    [InlineData(70, 30, 0.6112, 0.5433)]
    [InlineData(90, 30, 0.0740, 0.0375)]
    public void The_paper_s_levels_for_first_come_first_served(
        double low,
        double high,
        double highLevel,
        double lowLevel
    )
    {
        foreach (var nesting in new[] { Mechanism.StandardNesting, Mechanism.TheftNesting })
        {
            var result = Paper(low, high, nesting, reserve: 0);
            Assert.Equal(
                (highLevel, lowLevel),
                (Math.Round(result.HighServiceLevel, 4), Math.Round(result.LowServiceLevel, 4))
            );
        }
    }

    [Theory]
    [InlineData(Mechanism.TheftNesting, 2, 0.751)]
    [InlineData(Mechanism.StandardNesting, 31, 0.762)]
    [InlineData(Mechanism.Partitioned, 33, 0.744)]
    public void The_paper_s_reserves_of_similar_effect(Mechanism mechanism, long reserve, double level) =>
        Assert.Equal(level, Paper(70, 30, mechanism, reserve: reserve).HighServiceLevel, 3);

    [Theory]
    [InlineData(70, 30, Mechanism.TheftNesting, 8)]
    [InlineData(90, 30, Mechanism.Partitioned, 39)]
    [InlineData(50, 50, Mechanism.StandardNesting, 62)]
    [InlineData(10, 80, Mechanism.StandardNesting, 95)]
    [InlineData(50, 50, Mechanism.TheftNesting, 18)]
    public void The_paper_s_reserves_for_95_percent(double low, double high, Mechanism mechanism, long reserve) =>
        Assert.Equal(reserve, Paper(low, high, mechanism, target: 0.95).ChosenReserve);

    [Theory]
    [InlineData(90, 30, 0.95, Mechanism.Partitioned)]
    [InlineData(90, 10, 0.95, Mechanism.TheftNesting)]
    [InlineData(80, 20, 0.95, Mechanism.TheftNesting)]
    [InlineData(70, 30, 0.95, Mechanism.TheftNesting)]
    [InlineData(60, 40, 0.95, Mechanism.TheftNesting)]
    [InlineData(70, 20, 0.95, Mechanism.TheftNesting)]
    [InlineData(90, 30, 0.5, Mechanism.Partitioned)]
    [InlineData(30, 90, 0.5, Mechanism.Partitioned)]
    [InlineData(20, 90, 0.5, Mechanism.Partitioned)]
    public void The_paper_s_best_mechanisms(double low, double high, double target, Mechanism best) =>
        Assert.Equal(best, Paper(low, high, Mechanism.Best, target: target).ChosenMechanism);

    [Theory]
    [InlineData(30, 70, 0.8, Mechanism.Partitioned, 0.1146, 0.1053)]
    [InlineData(10, 80, 0.95, Mechanism.Partitioned, 0.0671, 0.0666)]
    [InlineData(50, 50, 0.95, Mechanism.TheftNesting, 0.0483, 0.0465)]
    public void Where_the_paper_names_standard_nesting_another_is_slightly_ahead(
        double low,
        double high,
        double target,
        Mechanism best,
        double bestLevel,
        double standardLevel
    )
    {
        var chosen = Paper(low, high, Mechanism.Best, target: target);
        var standard = Paper(low, high, Mechanism.StandardNesting, target: target);
        Assert.Equal(
            (best, bestLevel, standardLevel),
            (chosen.ChosenMechanism, Math.Round(chosen.LowServiceLevel, 4), Math.Round(standard.LowServiceLevel, 4))
        );
        Assert.Equal(
            high > low,
            standard.LowServiceLevel > Paper(low, high, Mechanism.TheftNesting, target: target).LowServiceLevel
        );
    }

    [Fact]
    public void A_target_out_of_reach_describes_reserving_everything()
    {
        var result = Paper(10, 90, Mechanism.Best, target: 0.95);
        Assert.Equal(
            (false, 100, Mechanism.Partitioned, 0.8651),
            (result.TargetMet, result.ChosenReserve, result.ChosenMechanism, Math.Round(result.HighServiceLevel, 4))
        );
    }

    [Fact]
    public void Mechanisms_that_tie_go_by_reserve_and_then_by_order()
    {
        var result = Paper(5, 5, Mechanism.Best, target: 0.9);
        Assert.Equal((Mechanism.StandardNesting, 0), (result.ChosenMechanism, result.ChosenReserve));
    }

    [Theory]
    [InlineData(0.285, 100, 29)]
    [InlineData(0.5, 5, 3)]
    [InlineData(1, 2_000_000_000, 2_000_000_000)]
    [InlineData(1e-40, 100, 0)]
    public void A_share_rounds_as_in_a_spreadsheet(double share, long doses, long reserve) =>
        Assert.Equal(
            reserve,
            AllocationCalculator
                .Evaluate(
                    new()
                    {
                        Doses = doses,
                        HighDemand = 1,
                        LowDemand = 1,
                        Mechanism = Mechanism.Partitioned,
                        ReserveShare = share,
                    }
                )
                .ChosenReserve
        );

    [Fact]
    public void Uptake_multiplies_demand_and_slackness_is_empty_without_it()
    {
        var scenario = new AllocationScenario
        {
            Doses = 100,
            HighDemand = 60,
            LowDemand = 280,
            HighUptake = 0.5,
            LowUptake = 0.25,
            TargetHighService = 0.95,
        };
        Assert.Equal(Paper(70, 30, Mechanism.Best, target: 0.95), AllocationCalculator.Evaluate(scenario));
        var none = AllocationCalculator.Evaluate(scenario with { HighUptake = 0 });
        Assert.Equal(
            (100 / 70.0, null, 1, 0),
            (none.Slackness, none.HighSlackness, none.HighFillRate, none.ChosenReserve)
        );
    }

    private static AllocationResult Paper(
        double low,
        double high,
        Mechanism mechanism,
        long? reserve = null,
        double? target = null
    ) =>
        AllocationCalculator.Evaluate(
            new()
            {
                Doses = 100,
                LowDemand = low,
                HighDemand = high,
                Mechanism = mechanism,
                Reserve = reserve,
                TargetHighService = target,
            }
        );
}
