using VaxPlan.Models.Live.Ledgers;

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

    public static LedgerLogs TierLogs { get; } = LedgerLogs.ByMember(Tiers);

    public static CampaignDeclaration Instance { get; } = new();

    public override string Name => "campaign";

    public override string Question =>
        "How should doses be shared among priority tiers while deliveries trickle in, and when is a reserve let go?";

    public override IReadOnlyList<string> Assumptions =>
        [
            "Doses keep until the end. Any second doses come before first doses, and only first doses count as served.",
            "There is no epidemic in the model. A dose loses a fixed share of its worth each period if waiting is "
                + "given a cost, and is otherwise worth the same early or late.",
            "Arrivals follow each tier's pace, or its forecast once it has counts. With no noise in demand they are "
                + "far more regular than in life, and with it each tier drifts on its own.",
            "The dynamic reserve knows the study's distributions, and never a scenario's draws.",
            "The weights are a judgement of what serving each tier is worth, and the best policy depends on them.",
            "Results are simulated, with a fixed seed. Each row gives its standard error.",
        ];

    public override IReadOnlyList<InputGroup> Groups => [Tiers];

    public override IReadOnlyList<InputSeries> Series => [Deliveries];

    public override IReadOnlyList<InputTable> Tables => [TierLogs.Received, TierLogs.Given];

    public override LedgerLogs Logs => TierLogs;

    public override Model Bind(Binding binding) => new CampaignModel(binding);
}
