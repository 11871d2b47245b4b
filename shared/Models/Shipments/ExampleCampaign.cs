namespace VaxPlan.Models.Shipments;

/// <summary>The made-up campaign of the starter file. North has run out, and South sits on its doses.</summary>
internal static class ExampleCampaign
{
    private static readonly DateOnly FirstWeek = new(2027, 1, 4);
    private static readonly DateOnly SecondWeek = new(2027, 1, 11);

    public static ShipmentsScenario Scenario { get; } =
        new()
        {
            AsOf = new(2027, 1, 18),
            Regions =
            [
                new("North") { People = 400_000 },
                new("Coast") { People = 250_000 },
                new("South") { People = 350_000 },
            ],
            Received =
            [
                new(FirstWeek, "North", 16_000),
                new(FirstWeek, "Coast", 10_000),
                new(FirstWeek, "South", 14_000),
            ],
            Given =
            [
                new(FirstWeek, "North", 8200),
                new(FirstWeek, "Coast", 3900),
                new(FirstWeek, "South", 1100),
                new(SecondWeek, "North", 7800),
                new(SecondWeek, "Coast", 4400),
                new(SecondWeek, "South", 1300),
            ],
            Deliveries = [.. ShipmentsDeclaration.Deliveries.Example.Select(doses => (long)doses)],
        };
}
