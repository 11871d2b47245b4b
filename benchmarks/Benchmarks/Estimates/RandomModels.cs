namespace VaxPlan.Benchmarks.Estimates;

/// <summary>An input, and the values that a made-up study may give it.</summary>
internal sealed record Choice(string Name, double Low, double High, bool IsWhole = false, string[]? Words = null)
{
    public static Choice Around(string name, double middle, double factor, bool isWhole = false) =>
        new(name, middle / factor, middle * factor, isWhole);

    public static Choice Among(string name, params string[] words) => new(name, 0, 0, Words: words);
}

/// <summary>A model, its keys other than inputs, and its inputs from a clinic's size to a nation's.</summary>
internal sealed record Setting(Dictionary<string, object> Keys, List<Choice> Inputs);

internal static class RandomModels
{
    public static Setting Of(int number, Dice dice) =>
        (number % 3) switch
        {
            0 => Stockpile(dice),
            1 => Allocation(dice),
            _ => Campaign(dice),
        };

    private static Setting Stockpile(Dice dice)
    {
        var people = dice.Magnitude(5, 100_000);
        var days = dice.Magnitude(20, 300);
        List<Choice> inputs =
        [
            Choice.Around("daily_people", people, 3),
            new("coverage", 0.4, 1),
            new("ramp_days", 5, 200),
            Choice.Among("outage_distribution", "truncated_normal", "exponential", "lognormal", "gamma", "fixed"),
            Choice.Around("outage_mean_days", days, 3),
            Choice.Around("outage_sd_days", days * dice.Magnitude(0.01, 0.8), 3),
        ];
        void Maybe(double chance, params Choice[] together) => inputs.AddRange(dice.Chance(chance) ? together : []);

        var stock = Choice.Around("stockpile", people * days, 4);
        var risk = new Choice("max_risk", 0.001, 0.3);
        inputs.AddRange(dice.OneOf<Choice[]>([stock], [risk], [stock, risk]));
        Maybe(0.7, Choice.Around("daily_people_sd", people * dice.Magnitude(0.01, 2), 3));
        Maybe(0.3, new Choice("doses_per_person", 1, 3));
        Maybe(0.3, new Choice("capacity_ratio", 0.95, 2));
        Maybe(0.3, new Choice("ramp_exponent", 0.3, 3));
        Maybe(0.3, new Choice("interrupted_share", 0.2, 1));
        Maybe(0.2, new Choice("shelf_life_days", 100, 1000));
        Maybe(0.2, Choice.Around("stockpile_step", people, 10));
        Maybe(
            0.3,
            new("price_per_dose", 1, 150),
            new("outages_per_year", 0.05, 2),
            new("holding_cost_rate", 0.02, 0.3),
            new("shortage_cost_per_dose", 100, 2000)
        );
        return new(new() { ["model"] = "stockpile" }, inputs);
    }

    private static Setting Allocation(Dice dice)
    {
        var doses = dice.Magnitude(50, 2e8);
        var spread = dice.OneOf(1.05, 1.5, 8);
        var high = doses * dice.Between(0.1, 0.9);
        string[] mechanisms = ["partitioned", "standard_nesting", "theft_nesting"];
        var policy = dice.OneOf<Choice>(
            new("reserve", 0.05 * doses, 0.9 * doses, IsWhole: true),
            new("reserve_share", 0.02, 0.9),
            new("target_high_service", 0.5, 0.999),
            new("target_high_fill", 0.7, 0.999)
        );
        var hasTarget = policy.Name.StartsWith("target", StringComparison.Ordinal);
        List<Choice> inputs =
        [
            Choice.Around("doses", doses, spread, isWhole: true),
            Choice.Around("high_demand", high, spread),
            Choice.Around("low_demand", (doses - high) * dice.Magnitude(0.7, 3), spread),
            Choice.Among("mechanism", hasTarget ? [.. mechanisms, "best", "best"] : mechanisms),
            policy,
            .. dice.Chance(0.5) ? [new("high_uptake", 0.5, 1), new("low_uptake", 0.3, 1)] : Array.Empty<Choice>(),
        ];
        return new(new() { ["model"] = "allocation" }, inputs);
    }

    private static Setting Campaign(Dice dice)
    {
        var people = dice.Magnitude(60, 1e8);
        var tiers = dice.OneOf(2, 2, 3, 3, 3, 4, 5, 8);
        var periods = (int)dice.Magnitude(2, dice.Chance(0.15) ? 400 : 53);
        var doses = people * dice.Magnitude(0.3, 1.5) / periods;
        List<Choice> inputs =
        [
            Choice.Among(
                "policy",
                "first_come",
                "partitioned",
                "standard_nesting",
                "theft_nesting",
                "dynamic",
                "dynamic"
            ),
        ];
        void Maybe(double chance, Choice input) => inputs.AddRange(dice.Chance(chance) ? [input] : []);

        for (var tier = 1; tier <= tiers; tier++)
        {
            inputs.Add(Choice.Around($"tier{tier}_people", people / tiers * dice.Magnitude(0.3, 2), 1.5));
            Maybe(0.4, new($"tier{tier}_uptake", 0.4, 1));
            Maybe(0.2, new($"tier{tier}_pace", 0.85, 1.1));
            Maybe(0.1, new($"tier{tier}_opens", 1, Math.Max(2, periods / 2), IsWhole: true));
            Maybe(tier < tiers ? 1 : 0, new($"tier{tier}_share", 0.3 / tiers, 1.0 / tiers));
        }

        Maybe(0.25, new("group_size", 1, dice.OneOf(4, 40)));
        Maybe(0.4, new("return_share", 0.05, 0.9));
        Maybe(0.3, new("delivered_share", 0.5, 1.2));
        Maybe(0.2, new("release_period", 1, periods + 1, IsWhole: true));
        Maybe(0.4, new("precision", dice.OneOf(1e-5, 5e-4), 0.1));
        Dictionary<string, object> keys = new()
        {
            ["model"] = "campaign",
            ["tiers"] = Enumerable.Range(0, tiers).Select(_ => new { }).ToList(),
            ["deliveries"] = Enumerable
                .Range(0, periods)
                .Select(_ => Math.Ceiling(doses * dice.Between(0, 2)))
                .ToList(),
        };
        return new(keys, inputs);
    }
}
