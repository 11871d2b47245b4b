using System.Collections.Concurrent;
using System.Text;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Storage;
using VaxPlan.Studies;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.IntegrationTests.Decisions;

/// <summary>Small studies with something to decide, and what the engine decides for them in this process.</summary>
internal static class DecisionStudies
{
    /// <summary>Text that would do harm if a page or a statement took it for its own.</summary>
    public const string OddLabel = "<b>O'Neil</b> \\ \"é\"; --";

    /// <summary>Four plans: two cases at two risks. The stocks are options to compare.</summary>
    public const string Stockpile = """
        name: Stocks to choose from
        model: stockpile
        inputs:
          coverage: {distribution: uniform, min: 0.5, max: 1}
          ramp_days: 90
          outage_mean_days: {distribution: triangular, min: 60, mode: 120, max: 365}
          outage_sd_days: 30
          price_per_dose: 20
          stockpile: [1000000, 2000000, 3000000]
          max_risk: [0.05, 0.2]
        cases:
          - {label: "<b>O'Neil</b> \\ \"é\"; --", daily_people: 5500}
          - {label: South, daily_people: 3000}
        sampling: {design: sobol, samples: 512, seed: 1}
        """;

    /// <summary>Three plans, each long enough to be a chunk of its own.</summary>
    public const string Allocation = """
        name: Reserves for a target
        model: allocation
        inputs:
          doses: [90, 100, 110]
          high_demand: 60
          low_demand: 220
          high_uptake: {distribution: beta, mean: 0.65, sd: 0.08}
          low_uptake: 0.35
          target_high_service: 0.95
        sampling: {design: sobol, samples: 64, seed: 1}
        """;

    /// <summary>One plan with two surveys, of which the first has two sizes.</summary>
    public const string Surveyed = """
        model: stockpile
        inputs: {daily_people: 20000, coverage: {distribution: beta, mean: 0.6, sd: 0.12}, ramp_days: 0,
          outage_mean_days: {distribution: uniform, min: 100, max: 200}, outage_distribution: fixed,
          stockpile: [2e6, 3e6], price_per_dose: 10, holding_cost_rate: 0.1, outages_per_year: 0.2,
          shortage_cost_per_dose: 60}
        surveys:
          - {name: "<b>O'Neil</b> \\ \"é\"; --", cost: 40000, measures: {coverage: {people: [20, 200], bias_sd: 2%}}}
          - {name: audit, measures: {outage_mean_days: {sdlog: 0.1}}}
        sampling: {design: sobol, samples: 128}
        """;

    /// <summary>Two vaccines under each of two budgets.</summary>
    public const string Budget = """
        name: One budget
        model: stockpile
        budget: [40000000, 90000000]
        inputs:
          coverage: 0.9
          ramp_days: 60
          outage_distribution: exponential
          outage_mean_days: {distribution: uniform, min: 120, max: 400}
          holding_cost_rate: 5%
          daily_people: 10000
          shelf_life_days: 700
        cases:
          - {label: Vaccine A, price_per_dose: 20, shortage_cost_per_dose: 150, outages_per_year: 0.1}
          - {label: Vaccine B, price_per_dose: 15, shortage_cost_per_dose: 600, outages_per_year: 0.15}
        sampling: {design: sobol, samples: 256, seed: 1}
        """;

    /// <summary>Under a budget, a vaccine with its own outages, one with the study's and one with a number.</summary>
    public const string OwnOutages = """
        model: stockpile
        budget: 90000000
        inputs: {coverage: 0.9, ramp_days: 60, daily_people: 10000, outage_distribution: exponential,
          outage_mean_days: {distribution: uniform, min: 120, max: 400}, outages_per_year: 0.1,
          price_per_dose: 20, holding_cost_rate: 5%, shortage_cost_per_dose: 200}
        cases:
          - {label: A, outage_mean_days: {distribution: lognormal, p5: 60, p95: 400}}
          - {label: B}
          - {label: C, outage_mean_days: 200}
        sampling: {design: sobol, samples: 64}
        """;

    /// <summary>Nothing is uncertain, so it has options but no recommendation.</summary>
    public const string Certain = """
        model: allocation
        inputs: {doses: 100, high_demand: 30, low_demand: 70, mechanism: partitioned, reserve: [10, 20, 30]}
        """;

    /// <summary>More grid points than a recommendation may have.</summary>
    public const string Vast = """
        model: stockpile
        inputs:
          daily_people: {from: 1000, to: 11000, step: 1}
          coverage: {distribution: uniform, min: 0.5, max: 1}
          ramp_days: 90
          outage_distribution: exponential
          outage_mean_days: 120
          max_risk: 0.1
        sampling: {design: sobol, samples: 4, seed: 1}
        """;

    /// <summary>For <see cref="Stockpile"/>.</summary>
    public const string Cheapest = "comparison?compare=stockpile&minimize=stockpile_cost";

    // Several tests compare with the same decision, which takes seconds to make.
    private static readonly ConcurrentDictionary<(string Study, string Request), string> Decided = [];

    /// <summary>The report as JSON in one spelling, so that equal text means equal digits in the same order.</summary>
    public static string DecideHere(string study, DecisionRequest? request = null) =>
        Decided.GetOrAdd((study, Json.Write(request ?? new())), _ => Decide(study, request));

    /// <summary>Repeats a request for as long as it is told to, as a client does.</summary>
    public static async Task<JsonNode> AwaitAsync(
        this Client client,
        Guid study,
        string route = "recommendation",
        HttpStatusCode expected = HttpStatusCode.OK
    )
    {
        HttpResponseMessage reply = null!;
        await Eventually.HoldsAsync(async () =>
        {
            reply = await client.Http.GetAsync($"studies/{study}/{route}");
            return reply.StatusCode != HttpStatusCode.Accepted;
        });
        return await Client.ReadAsync(reply, expected);
    }

    public static Task<long> DecisionsAsync(this Platform platform, Guid study, string where = "true") =>
        platform.SqlAsync<long>($"select count(*) from decisions where study_id = $1 and {where}", study);

    /// <summary>A query's rows as JSON objects, read with no more rights than an analyst has.</summary>
    public static async Task<List<JsonNode>> AsAnalystAsync(
        this Platform platform,
        string query,
        params object[] values
    )
    {
        await using var connection = await platform.Source.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await connection.ExecuteAsync("set local role vaxplan_analyst", [], default);
        var rows = await connection.QueryAsync<string>(
            $"select to_json(found)::text from ({query}) found",
            values,
            default
        );
        return rows.ConvertAll(row => JsonNode.Parse(row)!);
    }

    private static string Decide(string study, DecisionRequest? request)
    {
        var parsed = StudyParser.Parse(
            StudyDocument.Read(Encoding.UTF8.GetBytes(study), Limits.Default),
            Limits.Default
        );
        var decision = (request ?? new()).For(parsed)!;
        var report = decision.RunWhole(threads: 1, onProgress: null, CancellationToken.None);
        return JsonNode.Parse(Json.Write(report))!.ToJsonString();
    }
}
