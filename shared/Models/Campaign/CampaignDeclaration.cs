namespace VaxPlan.Models.Campaign;

internal sealed class CampaignDeclaration : ModelDeclaration
{
    public static InputGroup Tiers { get; } =
        new("tiers", "tier", "The priority groups, highest first")
        {
            Fewest = CampaignInputs.FewestTiers,
            Most = CampaignInputs.MostTiers,
            ExampleNames = ["health workers", "older people", "other adults"],
        };

    public static InputSeries Deliveries { get; } =
        new(CampaignInputs.Delivery, "period")
        {
            Most = CampaignInputs.MostPeriods,
            StepUnit = CampaignInputs.Period,
            Example = [300, 150, 150, 150, 150, 0],
        };

    public static CampaignDeclaration Instance { get; } = new();

    public override string Name => "campaign";

    public override string Question =>
        "How should doses be shared among priority tiers while deliveries trickle in, and when is a reserve let go?";

    public override IReadOnlyList<string> Assumptions =>
        [
            "Each person takes one dose, and doses keep until the end. There is no epidemic in the model, "
                + "so a dose is worth the same early or late.",
            "Arrivals follow each tier's pace apart from Poisson noise, so the dynamic reserve learns uptake "
                + "sooner than it could in life. It knows the study's distributions, and never a scenario's draws.",
            "The weights are a judgement of what serving each tier is worth, and the best policy depends on them.",
            "Results are simulated, with a fixed seed. Each row gives its standard error.",
        ];

    public override IReadOnlyList<InputGroup> Groups => [Tiers];

    public override IReadOnlyList<InputSeries> Series => [Deliveries];

    public override Model Bind(Binding binding) => new CampaignModel(binding);
}
