using System.Security.Cryptography;
using System.Text;
using VaxPlan.Web.Submission;

namespace VaxPlan.IntegrationTests.Api;

/// <summary>A study's files reach the server as parts, and what was doubtful in them stays with the study.</summary>
[Collection(SharedPlatform.Name)]
public class FilePartTests(SharedPlatform shared)
{
    private const string Study = """
        model: stockpile
        inputs:
          ramp_days: 0
          outage_distribution: fixed
          outage_mean_days: {distribution: observed, file: past/outages.csv, column: Days}
          price_per_dose: {distribution: observed, file: past/outages.csv, column: Price}
          max_risk: 0.1
        cases: {file: regions.csv, use: {label: Region, daily_people: Due}}
        draws: draws.csv
        """;

    private const string Regions = "Region,Due\nNorthmoor,64.213\nIslet,612\n";
    private const string Outages = "Days,Price\n30,2\n90,3\n";
    private const string Draws = "coverage\n0.5\n0.7\n0.9\n0.8\n";

    [Theory]
    [InlineData("cases:x", "draws:x", "outage_mean_days:x")]
    [InlineData("regions.csv:x", "draws.csv:x", "past/outages.csv:x")]
    [InlineData("file:regions.csv", "file:draws.csv", "file:outages.csv")]
    public async Task A_part_is_known_by_its_key_or_its_file(string regions, string draws, string outages)
    {
        var parts = Parts((regions, Regions), (draws, Draws), (outages, Outages));
        var answer = await Client.ReadAsync(await shared.Ann.Http.PostAsync("evaluate", parts), HttpStatusCode.OK);
        Assert.Contains("cell B2", (string?)Assert.Single(answer["warnings"]!.AsArray()));
        Assert.Contains((string?)answer["warnings"]![0], answer["notes"]!.AsArray().GetValues<string>());
        Assert.Equal(90, (double)answer["summary"]!["required_stockpile"]!["max"]! / (612 * 0.9), tolerance: 0.01);
    }

    [Theory]
    [InlineData("outages:x", "has an extra part named 'outages'")]
    [InlineData("cases:x", "has an extra part named 'cases'")]
    [InlineData(null, "multipart part named outage_mean_days")]
    public async Task A_part_too_many_or_too_few_is_refused(string? third, string cause)
    {
        List<(string, string)> files = [("cases:x", Regions), ("draws:x", Draws)];
        if (third is not null)
        {
            files.Add((third, Outages));
        }

        var reply = await shared.Ann.Http.PostAsync("studies?dry_run=true", Parts([.. files]));
        var errors = (await Client.ReadAsync(reply, HttpStatusCode.BadRequest))["errors"]!.AsArray();
        Assert.Contains(errors, error => ((string)error!["message"]!).Contains(cause));
    }

    [Fact]
    public void The_hash_of_a_study_with_its_cases_is_the_one_that_was_stored_by_the_first_release()
    {
        byte[] study = [1];
        byte[] cases = [2];
        var stored = Convert.ToHexStringLower(SHA256.HashData([.. SHA256.HashData(study), .. SHA256.HashData(cases)]));
        Assert.Equal(stored, new StudyUpload(study, [new("cases", "any.csv", cases)]).Hash);
        Assert.NotEqual(stored, new StudyUpload(study, [new("cases", "", cases), new("draws", "", [3])]).Hash);
    }

    [Fact]
    public async Task The_CLI_sends_every_file_and_a_warning_stays_above_each_answer()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch.PathOf("past"));
        scratch.Write("past/outages.csv", Outages);
        scratch.Write("regions.csv", Regions);
        scratch.Write("draws.csv", Draws);
        var study = scratch.Write("study.yaml", Study);

        var printed = await Local.RunAsync(["run", study, "--json", "--out", scratch.PathOf("rows.csv")]);
        var local = JsonNode.Parse(printed)!;
        var warning = (string)Assert.Single(local["warnings"]!.AsArray())!;
        var stored = JsonNode.Parse(await Local.RunAsync(["submit", study, "--wait", "--json"], shared.Ann))!;
        var id = (Guid)stored["id"]!;
        Assert.Equal(warning, (string?)stored["warnings"]![0]);
        Assert.Equal(File.ReadAllText(scratch.PathOf("rows.csv")), await shared.Ann.CsvAsync(id));
        Assert.DoesNotContain(".csv", stored["definition"]!.ToJsonString());

        Assert.StartsWith($"stockpile study\n\n{warning}", await Local.RunAsync(["analyze", $"{id}"], shared.Ann));
        var report = await shared.Ann.Http.GetStringAsync($"studies/{id}/report");
        Assert.InRange(
            report.IndexOf("class=\"warning\"", StringComparison.Ordinal),
            1,
            report.IndexOf("<h2", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task The_next_period_reads_a_log_as_it_was_read_but_forgets_its_folder()
    {
        const string Live = """
            model: shipments
            as_of: 2027-01-11
            given: {file: ann/counts.csv, use: {date: Day, region: Area, first: {sum: [Men, Women]}}}
            received: [{date: 2027-01-04, region: North, doses: 90}]
            deliveries: [50, 40]
            """;
        var parts = new MultipartFormDataContent
        {
            { new StringContent(Live), "study" },
            { new StringContent("Day,Area,Men,Women\n2027-01-04,North,10,20\n"), "given", "x" },
        };
        var stored = await Client.ReadAsync(await shared.Ann.Http.PostAsync("studies", parts), HttpStatusCode.Accepted);

        var next = await shared.Ann.GetAsync($"/app/studies/{stored["id"]}/next-period");
        Assert.Equal(
            """{"file":"counts.csv","use":{"date":"Day","region":"Area","first":{"sum":["Men","Women"]}}}""",
            next["definition"]!["given"]!.ToJsonString()
        );
    }

    // Each file's part is given as name:filename.
    private static MultipartFormDataContent Parts(params (string Names, string Text)[] files)
    {
        var parts = new MultipartFormDataContent { { new StringContent(Study), "study" } };
        foreach (var (names, text) in files)
        {
            parts.Add(new ByteArrayContent(Encoding.UTF8.GetBytes(text)), names.Split(':')[0], names.Split(':')[1]);
        }

        return parts;
    }
}
