using System.IO.Compression;
using System.Text;

namespace VaxPlan.IntegrationTests.Api;

/// <summary>The API's heap is capped at 384 MB, so a refusal that first builds the thing would be a 500.</summary>
[Collection(SharedPlatform.Name)]
public class LimitTests(SharedPlatform shared)
{
    private const string Range = "{from: 1, to: 1e6, step: 1}";

    [Theory]
    [InlineData("a grid beyond 64 bits", "VAXPLAN_MAX_SCENARIOS")]
    [InlineData("deep YAML", "VAXPLAN_MAX_DEPTH")]
    [InlineData("deep JSON", "VAXPLAN_MAX_DEPTH")]
    [InlineData("aliases", "VAXPLAN_MAX_NODES")]
    [InlineData("a body full of values", "VAXPLAN_MAX_NODES")]
    [InlineData("a body full of different values", "VAXPLAN_MAX_NODES")]
    [InlineData("a body full of mappings", "VAXPLAN_MAX_CASES")]
    [InlineData("too many cases", "VAXPLAN_MAX_CASES")]
    [InlineData("a workbook that unpacks large", "VAXPLAN_MAX_WORKBOOK_BYTES")]
    [InlineData("a large body", "VAXPLAN_MAX_BODY_BYTES")]
    [InlineData("a large evaluation", "VAXPLAN_MAX_EVALUATE_SCENARIOS")]
    public async Task Each_limit_is_refused_by_name(string kind, string setting)
    {
        var route = kind == "a large evaluation" ? "evaluate" : "studies";
        var status = kind == "a large body" ? HttpStatusCode.RequestEntityTooLarge : HttpStatusCode.BadRequest;
        using var request = new HttpRequestMessage(HttpMethod.Post, route)
        {
            Content = BodyOf(kind),
            Headers = { ExpectContinue = true },
        };
        Assert.Contains(setting, await shared.Ann.Http.SendAsync(request).DetailAsync(status));
    }

    [Fact]
    public async Task The_largest_table_of_cases_is_accepted_and_completes()
    {
        const string Headings =
            "label,daily_people,daily_people_sd,coverage,ramp_days,outage_mean_days,outage_sd_days,"
            + "stockpile,price_per_dose\n";
        static string Row(int i) =>
            $"place {i},{i}.25,{i % 97}.5,0.{i}1,{i % 365}.75,{60 + (i % 99)}.125,20.5,{i * 90},{i % 77}.15\n";
        var parts = new MultipartFormDataContent
        {
            { new StringContent("{model: stockpile, outputs: [stockpile_cost]}"), "study" },
            { new StringContent(Headings + string.Concat(Enumerable.Range(1, 200_000).Select(Row))), "cases" },
        };
        var id = await shared.Ann.Http.PostAsync("studies", parts).AcceptedIdAsync();
        await shared.Ann.EndAsync(id);
        Assert.Equal(
            "label,daily_people\nplace 200000,200000.25\n",
            await shared.Ann.CsvAsync(id, "&columns=label,daily_people&where=scenario=199999")
        );
    }

    [Fact]
    public async Task Slow_readers_event_streams_and_analyses_starve_neither_requests_nor_the_dispatcher()
    {
        var large = await shared.Ann.CompleteAsync(Local.Example("hpv-million").Replace("step: 50000", "step: 45000"));
        var endless = await shared.Ann.SubmitAsync(
            """
            {model: allocation, inputs: {doses: 1e8, high_demand: 3e7, target_high_service: 0.9,
              low_demand: {from: 7e7, to: 7.1e7, step: 1}}}
            """
        );
        Assert.Contains(
            "parquet",
            await shared.Ann.GetAsync($"studies/{large}/results?format=xlsx", HttpStatusCode.BadRequest).DetailAsync()
        );

        // Each is opened and then never read, and there are more of each than the pool has connections.
        using var leave = new CancellationTokenSource();
        Task<HttpResponseMessage> OpenAsync(Client client, string path) =>
            client.Http.GetAsync(path, HttpCompletionOption.ResponseHeadersRead, leave.Token);
        var readers = await Task.WhenAll(
            new[] { shared.Ann, new(shared.Api.Url, Platform.AdminKey) }.SelectMany(client =>
                Enumerable.Range(0, 9).Select(_ => OpenAsync(client, $"studies/{large}/results?format=csv"))
            )
        );
        var streams = await Task.WhenAll(
            Enumerable.Range(0, 100).Select(_ => OpenAsync(shared.Ann, $"studies/{endless}/events"))
        );
        var analyses = Enumerable
            .Range(0, 30)
            .Select(i => OpenAsync(shared.Ann, $"studies/{large}/summary?where=scenario>{i}"))
            .ToList();
        Assert.Equal(
            (16, 100),
            (readers.Count(reply => reply.IsSuccessStatusCode), streams.Count(reply => reply.IsSuccessStatusCode))
        );

        var small = await shared.Ann.CompleteAsync(Local.Example("influenza-mechanisms"));
        Assert.Equal(24, (int)(await shared.Ann.GetAsync($"studies/{small}/summary"))["scenarios"]!);
        Assert.Contains(analyses, analysis => !analysis.IsCompleted);

        await leave.CancelAsync();
        Array.ForEach([.. readers, .. streams], reply => reply.Dispose());
        await shared.Ann.DeleteAsync(endless);
        await shared.Ann.DeleteAsync(large);
    }

    [Fact]
    public async Task A_small_study_does_not_wait_behind_fifty_million_scenarios()
    {
        var huge = await shared.Ann.SubmitAsync(Local.Example("hpv-million").Replace("step: 50000", "count: 5000"));
        async Task<long> DoneAsync() => (long)(await shared.Ann.GetAsync($"studies/{huge}"))["completed"]!;
        await Eventually.HoldsAsync(async () => await DoneAsync() > 0);

        // Counted in chunks of 50,000, not seconds: those that were in flight, and a few while we poll.
        var small = await shared.Ann.SubmitAsync(Local.Example("hpv-stockpile"));
        var before = await DoneAsync();
        await shared.Ann.EndAsync(small);
        Assert.InRange(await DoneAsync() - before, 0, 15 * 50_000);

        Assert.True((bool)(await shared.Ann.GetAsync($"studies/{huge}/results?limit=1"))["partial"]!);
        await shared.Ann.GetAsync($"studies/{huge}/sensitivity", HttpStatusCode.Conflict);
        await shared.Ann.DeleteAsync(huge);
    }

    private static HttpContent BodyOf(string kind) =>
        kind switch
        {
            "too many cases" => WithCases(Encoding.UTF8.GetBytes($"doses\n{Repeat("1\n", 200_001)}")),
            "a workbook that unpacks large" => WithCases(LargeWorkbook()),
            _ => new StringContent(TextOf(kind)),
        };

    private static string TextOf(string kind) =>
        kind switch
        {
            "a grid beyond 64 bits" => $"""
                model: stockpile
                inputs:
                  coverage: 1
                  daily_people: {Range}
                  ramp_days: {Range}
                  outage_mean_days: {Range}
                  outage_sd_days: {Range}
                  stockpile: {Range}
                """,
            "deep YAML" => "inputs: " + new string('[', 1_000_000),
            "deep JSON" => new string('[', 1_000_000),
            "aliases" => "a0: &a0 [1, 1]\n"
                + string.Concat(Enumerable.Range(1, 80).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n")),
            "a body full of values" => $"[{Repeat("1,", 16_000_000)}1]",
            "a body full of different values" => ListOf(Enumerable.Range(0, 4_100_000).Chunk(1000).Select(ListOf)),
            "a body full of mappings" => ListOf(Enumerable.Range(0, 2_000_000).Select(i => $"{{\"{i}\":1}}")),
            "a large body" => new string(' ', (32 << 20) + 1),
            _ => Local.Example("hpv-million"),
        };

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static string ListOf<T>(IEnumerable<T> items) => $"[{string.Join(',', items)}]";

    private static MultipartFormDataContent WithCases(byte[] cases) =>
        new() { { new StringContent("model: allocation"), "study" }, { new ByteArrayContent(cases), "cases" } };

    private static byte[] LargeWorkbook()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        using (var sheet = zip.CreateEntry("xl/sharedStrings.xml").Open())
        {
            var block = new byte[1 << 20];
            for (var megabytes = 0; megabytes < 257; megabytes++)
            {
                sheet.Write(block);
            }
        }

        return bytes.ToArray();
    }
}
