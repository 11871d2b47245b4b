using System.Numerics;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Stockpile;
using VaxPlan.Models.Stockpile.Kernel;
using VaxPlan.Models.Stockpile.Outages;

namespace VaxPlan.UnitTests.Models;

public class StockpilePropertyTests
{
    private static readonly Model Model = StockpileDeclaration.Instance.Example;

    public static TheoryData<bool> OrdinaryAndExtreme => [false, true];

    [Theory]
    [MemberData(nameof(OrdinaryAndExtreme))]
    public void Outputs_are_finite_and_in_range(bool extreme)
    {
        var random = new Random(1);
        var rows = Draw(extreme, 1)
            .ConvertAll(row => row.WithCosts(random).With(("stock_in_hand", row["stockpile"] / 2)));
        var results = Row.Evaluate(Model, rows, Model.Outputs);
        foreach (var (row, result) in rows.Zip(results).Where(pair => pair.Second.Problem is null))
        {
            // ShelfLifeTests checks when these are empty.
            var isOutOfReach = result["shelf_life_suffices"] == 0;
            result.Expect(
                Model.Outputs.All(output =>
                    double.IsFinite(result[output.Name])
                    || (
                        output.Obstacle is not null
                        && (isOutOfReach || output.OnRequest)
                        && double.IsNaN(result[output.Name])
                    )
                    || (output.OnRequest && result["ramp_deficit"] == 0 && double.IsNaN(result[output.Name]))
                ),
                "all are finite",
                row
            );
            result.Expect(
                result["shortage_probability"] is >= 0 and <= 1
                    && result["published_shortage_probability"] is not (< 0 or > 1),
                "risks are probabilities",
                row
            );
            result.Expect(
                result["expected_unmet_doses"] >= Math.Max(0, (-result["expected_minimum_supply"] * (1 - 1e-6)) - 1e-6),
                "the shortfall is at least the backlog",
                row
            );
            result.Expect(
                (isOutOfReach || result["required_stockpile"] >= 0) && result["low_point_day"] <= row["ramp_days"],
                "amounts are in range",
                row
            );
        }
    }

    [Theory]
    [MemberData(nameof(OrdinaryAndExtreme))]
    public void Risk_falls_as_stock_rises(bool extreme)
    {
        var random = new Random(2);
        var rows = Draw(extreme, 2);
        var more = rows.ConvertAll(row =>
            row.With(("stockpile", (row["stockpile"] * (1 + random.LogBetween(1e-9, 1))) + random.Pick(0, 1e-3, 1)))
        );
        var trios = rows.Zip(Row.Evaluate(Model, rows), Row.Evaluate(Model, more));
        foreach (var (row, before, after) in trios.Where(trio => trio.Second.Problem is null))
        {
            after.Expect(
                after["shortage_probability"] <= before["shortage_probability"] + 1e-9,
                $"the risk is under {before}",
                row
            );
            after.Expect(
                after["expected_unmet_doses"] <= (before["expected_unmet_doses"] * (1 + 1e-7)) + 1e-7,
                $"the shortfall is under {before}",
                row
            );
        }
    }

    [Theory]
    [MemberData(nameof(OrdinaryAndExtreme))]
    public void The_required_stock_is_enough_and_one_lot_less_is_not(bool extreme)
    {
        var rows = Draw(extreme, 3);
        var required = Row.Evaluate(Model, rows).ConvertAll(result => result["required_stockpile"]);

        // Beyond 1e13 lots, one lot changes the risk by less than its rounding, so a larger lot stands in.
        double Step(int i) => rows[i].GetValueOrDefault("stockpile_step", 1);
        double Lot(int i) => Math.Max(Step(i), required[i] * 1e-13);
        double Enough(int i) => required[i] * 1e-13 < Step(i) ? required[i] : required[i] + Lot(i);
        double TooLittle(int i) => Math.Max(0, required[i] - Lot(i));
        List<Row> ResultsWith(Func<int, double> stock) =>
            Row.Evaluate(Model, [.. rows.Select((row, i) => row.With(("stockpile", stock(i))))]);

        var at = ResultsWith(Enough);
        var below = ResultsWith(TooLittle);
        foreach (var i in Enumerable.Range(0, rows.Count).Where(i => at[i].Problem is null))
        {
            var limit = rows[i]["max_risk"];
            var slack = required[i] < 1e9 && Lot(i) >= 1 ? 0 : 1e-9;
            var isEnough = at[i]["shortage_probability"] <= limit * (1 + slack);
            var isLeast = required[i] == 0 || below[i]["shortage_probability"] > limit * (1 - slack);
            at[i].Expect(isEnough, "the required stock is enough", rows[i]);
            below[i].Expect(isLeast, "one lot less is not", rows[i]);
        }
    }

    [Fact]
    public void The_fixed_rules_agree_with_adaptive_integration_wherever_they_are_chosen()
    {
        var rows = Scenarios
            .Many(20_000, 4, Scenarios.Stockpile)
            .FindAll(row => row["outage_distribution"] != (int)OutageDistribution.Fixed);
        var batch = new ModelBatch(Model, [], 1);
        Output[] outputs = [StockpileOutputs.ShortageProbability, StockpileOutputs.ExpectedUnmetDoses];
        foreach (var (row, result) in rows.Zip(Row.Evaluate(Model, rows, outputs)))
        {
            foreach (var input in Model.Inputs)
            {
                Array.Fill(batch[input], row.GetValueOrDefault(input.Name, input.Default ?? 1));
            }

            var (probability, unmet) = (OutageDistribution)row["outage_distribution"] switch
            {
                OutageDistribution.TruncatedNormal => Adaptive<TruncatedNormalOutage>(batch, row),
                OutageDistribution.Exponential => Adaptive<ExponentialOutage>(batch, row),
                OutageDistribution.Lognormal => Adaptive<LognormalOutage>(batch, row),
                _ => Adaptive<GammaOutage>(batch, row),
            };
            result.Expect("shortage_probability", probability, Math.Min(5e-10, 1e-13 + (3e-8 * probability)), row);
            result.Expect("expected_unmet_doses", unmet, 3e-7 * (1 + unmet), row);
        }
    }

    private static List<Row> Draw(bool extreme, int seed) =>
        Scenarios.Many(4000, seed, extreme ? Scenarios.ExtremeStockpile : Scenarios.Stockpile);

    private static (double Probability, double Unmet) Adaptive<T>(ModelBatch batch, Row row)
        where T : struct, IOutage<T>
    {
        var outage = T.Create(new Vector<double>(row["outage_mean_days"]), new Vector<double>(row["outage_sd_days"]));
        var risk = new AdaptiveRisk<T>(Drawdown.Load(batch, 0), outage, row["stockpile"]);
        return (risk.Probability(), risk.UnmetDoses());
    }
}
