using MathNet.Numerics.Distributions;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Stockpile;

namespace VaxPlan.UnitTests.Models;

public class StockpileReferenceTests
{
    private static readonly Model Model = StockpileDeclaration.Instance.Example;

    private static readonly StockpileScenario Steady = new()
    {
        DailyPeople = 1000,
        Coverage = 0.7,
        RampDays = 0,
        OutageDistribution = OutageDistribution.Fixed,
        OutageMeanDays = 100,
    };

    [Theory]
    [InlineData("stockpile-exact.csv", 150)]
    [InlineData("stockpile-extreme.csv", 120)]
    public void Independently_computed_values_are_matched(string file, int count)
    {
        var rows = Row.ReadReference(file, Model);
        Assert.Equal(count, rows.Count);
        foreach (var (row, result) in rows.Zip(Row.Evaluate(Model, rows)))
        {
            result.Expect("shortage_probability", row["shortage_probability"], 1e-8, row);
            foreach (var amount in new[] { "expected_minimum_supply", "expected_unmet_doses" }.Where(row.ContainsKey))
            {
                result.Expect(amount, row[amount], 1e-6 + (1e-6 * Math.Abs(row[amount])), row);
            }

            if (row.TryGetValue("required_stockpile", out var required))
            {
                result.Expect("required_stockpile", required, 1 + (1e-7 * required), row);
            }
        }
    }

    [Fact]
    public void Table_1_is_reproduced_but_for_its_last_cell()
    {
        var table = Hpv("hpv-table1.csv", ("max_risk", 0.1), ("stockpile_step", 25_000));
        Assert.Equal(24, table.Count);
        foreach (var (row, result) in table[..^1])
        {
            result.Expect("published_required_stockpile", row["printed_stockpile"], 0, row);
        }

        Assert.Equal(
            (8_775_000, 8_750_000),
            (table[^1].Row["printed_stockpile"], table[^1].Result["published_required_stockpile"])
        );
    }

    [Fact]
    public void Table_2_is_reproduced()
    {
        var table = Hpv("hpv-table2.csv", ("ramp_days", 180), ("outage_distribution", (int)OutageDistribution.Fixed));
        Assert.Equal(180, table.Count);
        foreach (var (row, result) in table)
        {
            // The table prints millions to two decimals.
            result.Expect("published_minimum_supply", row["printed_supply_millions"] * 1e6, 5000 + 1e-6, row);
        }
    }

    [Fact]
    public void Tables_3_and_4_are_reproduced_but_for_six_cells()
    {
        var table = Hpv("hpv-tables3-4.csv", ("ramp_days", 180));
        var apart = table
            .Where(cell =>
                Math.Abs(cell.Result["published_shortage_probability"] - cell.Row["printed_probability"]) > 1e-5
            )
            .ToList();
        Assert.Equal((360, 6), (table.Count, apart.Count));
        Assert.All(apart, cell => Assert.Equal((2, 6e6), (cell.Row["ramp_exponent"], cell.Row["stockpile"])));
        apart.ForEach(cell =>
            cell.Result.Expect("published_shortage_probability", cell.Row["printed_probability"], 0.003, cell.Row)
        );
        Assert.InRange(
            table.Max(cell => Math.Abs(cell.Result["shortage_probability"] - cell.Row["printed_probability"])),
            0.01,
            0.0165
        );
    }

    [Theory]
    [InlineData(OutageDistribution.TruncatedNormal, 1)]
    [InlineData(OutageDistribution.TruncatedNormal, 0.6)]
    [InlineData(OutageDistribution.Exponential, 1)]
    [InlineData(OutageDistribution.Lognormal, 0.8)]
    [InlineData(OutageDistribution.Gamma, 1)]
    [InlineData(OutageDistribution.Fixed, 1)]
    public void A_day_by_day_simulation_agrees(OutageDistribution distribution, double stopped)
    {
        const int Runs = 20_000;
        const double People = 100;
        const double Sd = 60;
        const double Coverage = 0.8;
        const double Capacity = 1.2;
        const double Ramp = 30;
        const double Mean = 20;
        const double Spread = 15;

        // A stock whose risk is far from both 0 and 1.
        var stock = (distribution == OutageDistribution.Fixed ? 5600 : 3600) * stopped * stopped;
        var exact = StockpileCalculator.Evaluate(
            new()
            {
                DosesPerPerson = 2,
                DailyPeople = People,
                DailyPeopleSd = Sd,
                Coverage = Coverage,
                CapacityRatio = Capacity,
                InterruptedShare = stopped,
                RampDays = Ramp,
                RampExponent = 2,
                OutageDistribution = distribution,
                OutageMeanDays = Mean,
                OutageSdDays = Spread,
                Stockpile = stock,
            }
        );

        var random = new Random(11);
        double Production(double t) =>
            2 * People * Capacity * (1 - stopped + (stopped * Math.Pow(Math.Clamp(t / Ramp, 0, 1), 2)));
        double Outage() =>
            distribution switch
            {
                OutageDistribution.TruncatedNormal => Normal.Samples(random, Mean, Spread).First(days => days >= 0),
                OutageDistribution.Exponential => Exponential.Sample(random, 1 / Mean),
                OutageDistribution.Lognormal => LogNormal.WithMeanVariance(Mean, Spread * Spread, random).Sample(),
                OutageDistribution.Gamma => Gamma.Sample(
                    random,
                    Mean * Mean / (Spread * Spread),
                    Mean / (Spread * Spread)
                ),
                _ => Mean,
            };
        var lowPoint = MathNet.Numerics.FindRoots.OfFunction(t => Production(t) - (2 * People * Coverage), 0, Ramp);
        double SupplyAtLowPoint()
        {
            var supply = stock;
            for (var t = -Outage(); t < lowPoint; t++)
            {
                var span = Math.Min(1, lowPoint - t);
                var produced = span * Production(t + (span / 2));
                var used = 2 * Coverage * Normal.Sample(random, People * span, Sd * Math.Sqrt(span));
                supply += produced - used;
            }

            return supply;
        }

        var supplies = Enumerable.Range(0, Runs).Select(_ => SupplyAtLowPoint()).ToList();

        void Agrees(double? expected, Func<double, double> measure)
        {
            var (mean, sd) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(supplies.Select(measure));
            Assert.Equal(expected!.Value, mean, 4 * sd / Math.Sqrt(Runs));
        }

        Assert.Equal(lowPoint, exact.LowPointDay, 1e-6);
        Assert.InRange(exact.ShortageProbability!.Value, 0.05, 0.95);
        Agrees(exact.ShortageProbability, supply => supply < 0 ? 1 : 0);
        Agrees(exact.ExpectedMinimumSupply, supply => supply);
        Agrees(exact.ExpectedUnmetDoses, supply => Math.Max(0, -supply));
    }

    [Theory]
    [InlineData(0.7, 70_000)]
    [InlineData(0.55, 55_000)]
    [InlineData(0.07, 7_000)]
    public void Stock_that_exactly_covers_a_certain_outage_is_enough(double coverage, double needed)
    {
        var result = StockpileCalculator.Evaluate(
            Steady with
            {
                Coverage = coverage,
                Stockpile = needed,
                MaxRisk = 0.1,
                StockpileStep = 1000,
                PricePerDose = 2,
            }
        );
        Assert.Equal(
            (0, needed, 2 * needed, 2 * needed),
            (result.ShortageProbability, result.RequiredStockpile, result.RequiredCost, result.StockpileCost)
        );
        Assert.Equal(
            1,
            StockpileCalculator
                .Evaluate(Steady with { Coverage = coverage, Stockpile = needed - 1 })
                .ShortageProbability
        );
    }

    [Fact]
    public void A_second_manufacturer_who_exactly_meets_demand_leaves_no_drain_and_no_published_figures()
    {
        var row = new Row
        {
            ["daily_people"] = 1000,
            ["coverage"] = 0.22,
            ["interrupted_share"] = 0.8,
            ["ramp_days"] = 90,
            ["ramp_exponent"] = 50,
            ["outage_mean_days"] = 60,
            ["outage_sd_days"] = 9,
            ["stockpile"] = 0,
            ["max_risk"] = 0.1,
        };
        var result = Row.Evaluate(Model, [row], Model.Outputs)[0];
        Assert.Equal(
            (0, 0, 0),
            (result["low_point_day"], result["shortage_probability"], result["required_stockpile"])
        );
        Assert.All(Model.Outputs.Where(output => output.OnRequest), output =>
            Assert.Equal(double.NaN, result[output.Name])
        );
    }

    [Fact]
    public void The_library_names_what_is_wrong()
    {
        static string Refusal(StockpileScenario scenario) =>
            Assert.Throws<ArgumentException>(() => StockpileCalculator.Evaluate(scenario)).Message;
        Assert.Contains("coverage is 70", Refusal(Steady with { Coverage = 70, Stockpile = 1 }));
        Assert.Contains("daily_people is NaN", Refusal(Steady with { DailyPeople = double.NaN, Stockpile = 1 }));
        Assert.Contains("stockpile is missing", Refusal(Steady));
        Assert.Contains("capacity_ratio", Refusal(Steady with { CapacityRatio = 0.5, Stockpile = 1 }));
    }

    private static List<(Row Row, Row Result)> Hpv(string file, params (string, double)[] more)
    {
        var rows = Row.ReadReference(file, Model)
            .ConvertAll(row =>
                row.With([("doses_per_person", 3), ("daily_people", 5500), ("daily_people_sd", 950), .. more])
            );
        return [.. rows.Zip(Row.Evaluate(Model, rows, Model.Outputs))];
    }
}
