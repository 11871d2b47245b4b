using VaxPlan.Models;
using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Models;

public class SameBitsTests
{
    public static TheoryData<string> ModelNames => [.. ModelCatalogue.All.Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void A_row_does_not_depend_on_its_batch_its_position_or_the_other_outputs(string name)
    {
        var model = ModelCatalogue.Find(name)!.Example;
        var rows = Mixed(name);
        var together = Row.Evaluate(model, rows, model.Outputs);
        foreach (var size in new[] { 1, 3, 7 })
        {
            var inChunks = rows.Chunk(size).SelectMany(chunk => Row.Evaluate(model, chunk, model.Outputs));
            Assert.Equal(Bits(together), Bits(inChunks));
        }

        var backwards = Row.Evaluate(model, [.. Enumerable.Reverse(rows)], model.Outputs);
        Assert.Equal(Bits(together), Bits(Enumerable.Reverse(backwards)));
        foreach (var output in model.Outputs)
        {
            Assert.Equal(
                together.Select(row => row[output.Name]),
                Row.Evaluate(model, rows, [output]).Select(row => row[output.Name])
            );
        }
    }

    // A simulated scenario takes so long that its few kilobytes do not show.
    [Theory]
    [InlineData("stockpile")]
    [InlineData("allocation")]
    public void A_warm_evaluator_allocates_nothing_for_each_scenario(string name)
    {
        var model = ModelCatalogue.Find(name)!.Example;
        var rows = Mixed(name);
        var batch = new ModelBatch(model, model.Outputs, rows.Count) { Count = rows.Count };
        foreach (var input in model.Inputs)
        {
            rows.Select(row => row.GetValueOrDefault(input.Name, input.Default ?? double.NaN))
                .ToArray()
                .CopyTo(batch[input], 0);
        }

        var evaluator = model.CreateEvaluator();
        evaluator.Evaluate(batch, CancellationToken.None);

        // The runtime may charge a pass with a collection or a compilation. What the evaluator takes is in every pass.
        var leastBytes = Enumerable.Range(0, 5).Min(_ => BytesOfOnePass());
        Assert.InRange(leastBytes, 0, rows.Count);

        long BytesOfOnePass()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            evaluator.Evaluate(batch, CancellationToken.None);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static List<Row> Mixed(string model) =>
        model switch
        {
            "stockpile" => Scenarios.Many(600, 5, AnyStockpile),
            "allocation" => Scenarios.Many(600, 6, AnyAllocation),
            "campaign" => Scenarios.Many(20, 7, AnyCampaign),
            "shipments" => Scenarios.Many(60, 8, AnyShipments),
            _ => throw new ArgumentException($"Add varied scenarios of the {model} model here."),
        };

    private static Row AnyStockpile(Random random) =>
        random.Next(3) == 0 ? Scenarios.ExtremeStockpile(random) : Scenarios.Stockpile(random).WithCosts(random);

    private static Row AnyAllocation(Random random)
    {
        // There are only 60 campaigns, so that rows share tables.
        var campaign = Scenarios.Campaign(new Random(random.Next(60)), 1e5);
        if (random.Next(3) == 0)
        {
            return campaign.With(
                ("mechanism", random.Next(3)),
                ("reserve", Scenarios.Reserve(random, campaign) + random.Next(2))
            );
        }

        var mechanism = random.Next(4);
        var target = random.Next(2) == 0 ? "target_high_service" : "target_high_fill";
        return campaign.With(("mechanism", mechanism), (target, random.NextDouble()));
    }

    private static Row AnyCampaign(Random random) =>
        new Row().With(
            ("tier1_people", random.Next(400)),
            ("tier1_share", 0.2),
            ("tier2_people", random.Next(600)),
            ("tier2_share", random.Pick(0.3, 0.3, 0.9)),
            ("tier3_people", random.Next(900)),
            ("tier3_opens", random.Next(1, 4)),
            ("policy", random.Next(5)),
            ("group_size", random.Pick(1, 2)),
            ("return_share", random.Pick(0, 0.5)),
            ("precision", 0.05)
        );

    // Few values of each, so that neighbouring rows sometimes share a plan.
    private static Row AnyShipments(Random random) =>
        new Row().With(
            ("central_stock", random.Pick(0, 0, 40_000)),
            ("pack_size", random.Pick(1, 1, 1170)),
            ("lead_periods", random.Pick(0, 0, 2)),
            ("second_dose_after", random.Pick(double.NaN, 3)),
            ("wastage_rate", random.Pick(0, 0, 0.1)),
            ("delivered_share", random.Pick(1, 1, 0.4)),
            ("delivery_delay", random.Pick(0, 0, 2)),
            ("demand_ratio", random.Between(0.5, 2))
        );

    private static List<string> Bits(IEnumerable<Row> rows) => [.. rows.Select(row => $"{row} {row.Problem}")];
}
