namespace VaxPlan.IntegrationTests.Ui;

internal static class UiStudies
{
    /// <summary>Quick, with a recommendation and every analysis.</summary>
    public const string Uncertain = """
        name: Uncertain demand
        model: stockpile
        inputs:
          daily_people: {distribution: uniform, min: 80, max: 120}
          coverage: {distribution: uniform, min: 0.5, max: 1}
          ramp_days: 30
          outage_mean_days: 60
          outage_sd_days: 10
          stockpile: 7000
          max_risk: 0.1
        sampling: {design: sobol, samples: 512, seed: 1}
        """;

    /// <summary>Hours of work.</summary>
    public const string Endless = """
        name: Endless
        model: campaign
        tiers:
          - {name: staff, people: 120, uptake: 0.9}
          - {name: others, people: 1500, uptake: 0.45}
        deliveries: [250, 100, 100, 100, 50, 0]
        inputs:
          policy: [first_come, dynamic]
          group_size: {from: 1, to: 2, step: 0.0000002}
        """;
}
