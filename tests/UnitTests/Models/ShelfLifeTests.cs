using VaxPlan.Models.Declaration;
using VaxPlan.Models.Stockpile;

namespace VaxPlan.UnitTests.Models;

/// <summary>Doses beyond what routine use takes within the shelf life lower no risk, but are paid for.</summary>
public class ShelfLifeTests
{
    private static readonly Model Model = StockpileDeclaration.Instance.Example;

    private static readonly string[] OfUsableStock =
    [
        "shortage_probability",
        "expected_minimum_supply",
        "expected_unmet_doses",
        "annual_shortage_probability",
        "published_minimum_supply",
        "published_shortage_probability",
    ];

    public static TheoryData<bool> OrdinaryAndExtreme => [false, true];

    [Fact]
    public void A_stock_that_expires_long_before_the_outage_ends_is_sure_to_run_out()
    {
        var scenario = new StockpileScenario
        {
            DailyPeople = 10_000,
            Coverage = 0.9,
            RampDays = 90,
            OutageDistribution = OutageDistribution.Fixed,
            OutageMeanDays = 400,
            Stockpile = 4.1e6,
            ShelfLifeDays = 180,
            MaxRisk = 0.05,
        };
        var result = StockpileCalculator.Evaluate(scenario);
        Assert.Equal(1, result.ShortageProbability);
        Assert.Equal(1.62e6, result.MostUsableStockpile);
        Assert.Equal((9000 * (400 + (90 * 0.9 / 1.1 / 2))) - 1.62e6, result.ExpectedUnmetDoses!.Value, 1e-6);
        Assert.True(result is { RequiredStockpile: null, ShelfLifeSuffices: false });

        var advice = StockpileCalculator.Recommend([scenario]);
        Assert.StartsWith("the shelf life is too short", advice.WhyOutOfReach);
        Assert.Equal(1.62e6, advice.Stockpile);
    }

    [Theory]
    [MemberData(nameof(OrdinaryAndExtreme))]
    public void A_stock_protects_as_its_usable_part_would_if_doses_kept(bool extreme)
    {
        var rows = Draw(extreme, 1);
        var keeping = rows.ConvertAll(row => Keeping(row, Math.Min(row["stockpile"], MostUsable(row))));
        var results = Row.Evaluate(Model, rows, Model.Outputs);
        foreach (var (row, result, expected) in rows.Zip(results, Row.Evaluate(Model, keeping, Model.Outputs)))
        {
            result.Expect(OfUsableStock.All(name => result[name].Equals(expected[name])), $"it is as {expected}", row);
            var price = row["stockpile"] * row["price_per_dose"];
            result.Expect(result.Problem is not null || result["stockpile_cost"] == price, "all is paid for", row);
        }

        Assert.InRange(rows.Count(row => row["stockpile"] > MostUsable(row)), 0.2 * rows.Count, 0.8 * rows.Count);
    }

    [Theory]
    [MemberData(nameof(OrdinaryAndExtreme))]
    public void The_required_stock_is_as_if_doses_kept_unless_no_stock_is_enough(bool extreme)
    {
        var rows = Draw(extreme, 2);
        var results = Row.Evaluate(Model, rows, Model.Outputs);
        var keeping = Row.Evaluate(Model, rows.ConvertAll(row => Keeping(row, MostUsable(row))), Model.Outputs);
        foreach (var (row, result, best) in rows.Zip(results, keeping).Where(trio => trio.Second.Problem is null))
        {
            var suffices = result["shelf_life_suffices"] == 1;
            var excessRisk = (best["shortage_probability"] / row["max_risk"]) - 1;
            result.Expect(suffices ? excessRisk < 1e-9 : excessRisk > -1e-9, $"it agrees with {best}", row);
            var required = suffices ? best["required_stockpile"] : double.NaN;
            result.Expect(result["required_stockpile"].Equals(required), $"{required} are required", row);

            var published = best["published_required_stockpile"];
            var now = result["published_required_stockpile"];
            var isInLastLot = published > MostUsable(row) && published - row["stockpile_step"] <= MostUsable(row);
            var isRight = now.Equals(published <= MostUsable(row) ? published : double.NaN);
            result.Expect(isRight || (isInLastLot && now == published), $"the paper's is {published} or none", row);
        }

        Assert.InRange(results.Count(result => result["shelf_life_suffices"] == 0), 0.1 * rows.Count, 0.9 * rows.Count);
    }

    [Theory]
    [InlineData(60, 6000.0, 1)] // Just what is needed can be used.
    [InlineData(65, 7000.0, 7000)] // The lot is not all usable, but enough of it is.
    [InlineData(59, null, 7000)]
    public void A_lot_that_partly_expires_counts_for_the_part_that_does_not(double life, double? stock, double step)
    {
        var result = StockpileCalculator.Evaluate(
            new()
            {
                DailyPeople = 100,
                Coverage = 1,
                RampDays = 0,
                OutageDistribution = OutageDistribution.Fixed,
                OutageMeanDays = 60,
                MaxRisk = 0.1,
                StockpileStep = step,
                ShelfLifeDays = life,
            }
        );
        Assert.Equal(stock, result.RequiredStockpile);
    }

    // This knows nothing of u·L. It keeps a shelf of dated doses, and replaces what is used or expires.
    [Theory]
    [InlineData(9000, 50, 70)]
    [InlineData(9000, 50, 40)]
    [InlineData(4000, 50, 70)]
    [InlineData(30_000, 120, 200)]
    public void The_shortfall_and_the_expiry_are_those_of_a_shelf_followed_day_by_day(int stock, int life, int outage)
    {
        const int DailyUse = 100;
        var lastDays = new Queue<int>();
        var today = 0;
        (int Unmet, int Expired) Pass(int days, bool isSupplied)
        {
            var (unmet, expired) = (0, 0);
            for (var day = 0; day < days; day++, today++)
            {
                while (isSupplied && lastDays.Count < stock)
                {
                    lastDays.Enqueue(today + life - 1);
                }

                unmet += Enumerable.Range(0, DailyUse).Count(dose => !lastDays.TryDequeue(out _));
                while (lastDays.TryPeek(out var lastDay) && lastDay <= today)
                {
                    lastDays.Dequeue();
                    expired++;
                }
            }

            return (unmet, expired);
        }

        // Ages start evenly spread, and production stops just after a delivery.
        for (var dose = 0; dose < stock; dose++)
        {
            lastDays.Enqueue(dose * life / stock);
        }

        var expiredInYear = Pass(10 * life, isSupplied: true).Expired * 365.0 / (10 * life);
        var unmetInOutage = Pass(1, isSupplied: true).Unmet + Pass(outage - 1, isSupplied: false).Unmet;
        var result = StockpileCalculator.Evaluate(
            new()
            {
                DailyPeople = DailyUse,
                Coverage = 1,
                RampDays = 0,
                OutageDistribution = OutageDistribution.Fixed,
                OutageMeanDays = outage,
                Stockpile = stock,
                ShelfLifeDays = life,
            }
        );
        Assert.Equal(unmetInOutage, result.ExpectedUnmetDoses);
        Assert.Equal(expiredInYear, result.ExpiredDosesPerYear!.Value, 1e-6);
    }

    [Fact]
    public void Rows_without_a_shelf_life_are_untouched_by_neighbours_that_have_one()
    {
        var rows = Draw(extreme: false, 3);
        var keeping = rows.ConvertAll(row => Keeping(row, row["stockpile"]));
        var mixed = Row.Evaluate(Model, [.. rows.Select((row, i) => i % 3 == 0 ? keeping[i] : row)]);
        var apart = Row.Evaluate(Model, keeping).Zip(Row.Evaluate(Model, rows));
        Assert.Equal(
            apart.Select((pair, i) => $"{(i % 3 == 0 ? pair.First : pair.Second)}"),
            mixed.Select(row => $"{row}")
        );
    }

    private static double MostUsable(Row row) =>
        row.GetValueOrDefault("doses_per_person", 1) * row["daily_people"] * row["coverage"] * row["shelf_life_days"];

    private static Row Keeping(Row row, double stock) =>
        row.With(("stockpile", stock), ("shelf_life_days", double.NaN));

    private static List<Row> Draw(bool extreme, int seed) => Scenarios.Many(1000, seed, random =>
        {
            var row = (extreme ? Scenarios.ExtremeStockpile(random) : Scenarios.Stockpile(random)).WithCosts(random);
            var life = (row["outage_mean_days"] + row["ramp_days"]) * random.LogBetween(0.2, 5);
            var step = row.GetValueOrDefault("stockpile_step", random.Pick(1, row["daily_people"] * life / 3));
            return row.With(("shelf_life_days", Math.Clamp(life, 1e-6, 1e6)), ("stockpile_step", step));
        });
}
