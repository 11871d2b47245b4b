using VaxPlan.Models.Campaign;
using VaxPlan.Models.Campaign.Simulation;
using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Models.Campaigns;

/// <summary>A campaign by its inputs' names, some of which are uncertain, evaluated as a study would.</summary>
internal sealed class UncertainCampaign
{
    private readonly Dictionary<string, double> known;
    private readonly Dictionary<string, Func<double, double>> uncertain;
    private readonly CampaignEvaluator evaluator;

    public UncertainCampaign(
        long[] deliveries,
        Dictionary<string, double> known,
        Dictionary<string, Func<double, double>> uncertain
    )
    {
        this.known = known;
        this.uncertain = uncertain;
        var tiers = known.Keys.Union(uncertain.Keys).Count(name => name.EndsWith("_people", StringComparison.Ordinal));
        var model = CampaignModel.Of(new string?[tiers], [.. deliveries.Select(doses => (double)doses)]);
        Input Find(string name) => model.Inputs.Single(input => input.Name == name);
        foreach (var (name, quantile) in uncertain)
        {
            model.Binding.Priors[Find(name)] = quantile;
        }

        Model = model;
        evaluator = new(Model);
    }

    /// <summary>First doses of the Pfizer vaccine allocated in the US, by week from 14 December 2020 (CDC).</summary>
    public static long[] NationalDeliveries { get; } =
    [
        2980575,
        2071875,
        2643225,
        2131350,
        2084550,
        2149875,
        2149875,
        2204475,
        2149875,
        2149875,
        3400020,
        4011930,
        4271670,
        4532580,
        4617990,
        5761080,
        4665960,
        4717440,
        5053230,
        5068440,
        5087160,
        5084820,
        5084820,
        5084820,
        5079600,
        5079870,
    ];

    public CampaignModel Model { get; }

    public static Func<double, double> Between(double low, double high) => level => low + (level * (high - low));

    /// <summary>Every input's value, by name.</summary>
    public Dictionary<string, double> Draw(Random random) =>
        Model.Inputs.ToDictionary(
            input => input.Name,
            input =>
                uncertain.TryGetValue(input.Name, out var quantile)
                    ? quantile(random.NextDouble())
                    : known.GetValueOrDefault(input.Name, input.Default ?? double.NaN)
        );

    public Estimates Simulate(Dictionary<string, double> draw, CampaignPolicy policy = CampaignPolicy.Dynamic) =>
        evaluator.Simulate(input => input == Model.In.Policy ? (int)policy : draw[input.Name], Effort.Usual, default);

    /// <summary>The scenario that a draw turns out to be.</summary>
    public CampaignScenario Truth(Dictionary<string, double> draw) =>
        new()
        {
            Tiers =
            [
                .. Model.In.Tiers.Select(tier => new CampaignTier
                {
                    People = draw[tier.People.Name],
                    Uptake = draw[tier.Uptake.Name],
                    Pace = draw[tier.Pace.Name],
                    Opens = (int)draw[tier.Opens.Name],
                    Weight = draw[tier.Weight.Name],
                }),
            ],
            Deliveries = [.. Model.Deliveries.Select(doses => (long)doses)],
            DeliveredShare = draw["delivered_share"],
            GroupSize = draw["group_size"],
            ReturnShare = draw["return_share"],
        };
}
