using VaxPlan.Analysis;
using VaxPlan.Engine;
using VaxPlan.Studies;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.IntegrationTests.Findings;

/// <summary>Studies of several leaves each, and their findings as one process has them.</summary>
internal static class FindingsStudies
{
    public const string WithoutRows = "\nkeep: findings";

    private const string Unsure = """
          coverage: {distribution: uniform, min: 0.5, max: 1}
          outage_mean_days: {distribution: uniform, min: 30, max: 90}
          stockpile: [4000, 8000]
        """;

    /// <summary>Of 30,000 scenarios for each stock.</summary>
    public static string Grid(int stocks) =>
        Stockpile(
            $$"""
              coverage: {from: 0.5, to: 1, count: 100}
              outage_mean_days: {from: 30, to: 90, count: 100}
              stockpile: {from: 1000, to: 12000, count: {{stocks}}}
            cases: [{label: North, daily_people: 90}, {label: "South's <b>", daily_people: 120}, {label: East}]
            """
        );

    public static string Sampled(string design, int samples) =>
        Stockpile($"{Unsure}\nsampling: {{design: {design}, samples: {samples}}}");

    public static Study Parse(string study) =>
        StudyParser.Parse(
            StudyDocument.Read(System.Text.Encoding.UTF8.GetBytes(study), Limits.Default),
            Limits.Default
        );

    public static async Task<string> HereAsync<T>(string text, Func<Study, AnalysisRequest<T>> ask)
    {
        var study = Parse(text);
        var report = await ask(study).RunAsync(new ComputedResults(study, threads: 2), default);
        return JsonNode.Parse(Json.Write(report))!.ToJsonString();
    }

    /// <summary>Asks until the answer is no longer that the workers are at it.</summary>
    public static async Task<JsonNode> AwaitPassAsync(
        this Client api,
        string path,
        HttpStatusCode expected = HttpStatusCode.OK
    )
    {
        HttpResponseMessage reply = null!;
        await Eventually.HoldsAsync(async () =>
        {
            reply = await api.Http.GetAsync(path);
            return reply.StatusCode != HttpStatusCode.Accepted;
        });
        return await Client.ReadAsync(reply, expected);
    }

    private static string Stockpile(string rest) =>
        $"""
            model: stockpile
            outputs: [shortage_probability]
            inputs:
              daily_people: 100
              outage_sd_days: 20
              ramp_days: 10
            {rest}
            """;
}
