namespace VaxPlan.IntegrationTests.Released;

/// <summary>Quick studies that between them bring out every member of every reply.</summary>
internal static class SmallStudies
{
    /// <summary>Twelve rows, with a word among the inputs and one among the outputs.</summary>
    public const string Grid = """
        name: Grid
        model: allocation
        inputs:
          doses: [60, 80, 100]
          high_demand: 30
          low_demand: [50, 70]
          mechanism: [partitioned, theft_nesting]
          target_high_service: 0.9
        outputs: [chosen_mechanism, chosen_reserve, low_fill_rate]
        """;

    /// <summary>Its last reserve is above its doses, so a sensitivity analysis is refused.</summary>
    public const string PartlyImpossible = """
        model: allocation
        inputs: {doses: 10, high_demand: 4, low_demand: 7, mechanism: partitioned, reserve: [8, 9, 11]}
        outputs: [low_fill_rate]
        """;

    /// <summary>Sensitivity is refused at one of its two grid points.</summary>
    public const string PartlyRefused = """
        model: allocation
        inputs:
          doses: [10, 100]
          high_demand: {distribution: uniform, min: 20, max: 60}
          low_demand: 70
          mechanism: partitioned
          reserve: {distribution: uniform, min: 0, max: 40}
        sampling: {design: saltelli, samples: 128, seed: 1}
        outputs: [low_fill_rate]
        """;

    public const string Misspelt = "model: stockpil";

    public const string Failure = "shortage_probability>0.1";

    public static string Sampled(string design) =>
        $$"""
            name: Sampled
            model: stockpile
            inputs:
              daily_people: 100
              coverage: {distribution: uniform, min: 0.5, max: 1}
              ramp_days: 30
              outage_distribution: {distribution: choice, values: [truncated_normal, exponential]}
              outage_mean_days: {distribution: uniform, min: 30, max: 90}
              outage_sd_days: 10
              stockpile: 7000
            sampling: {design: {{design}}{{(design == "one_at_a_time" ? "" : ", samples: 512, seed: 1")}}}
            outputs: [shortage_probability]
            """;
}
