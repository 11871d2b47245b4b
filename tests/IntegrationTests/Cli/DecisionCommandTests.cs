using System.Text.RegularExpressions;

namespace VaxPlan.IntegrationTests.Cli;

public sealed class DecisionCommandTests : IDisposable
{
    private const string TwoRegions = """
        model: allocation
        inputs:
          high_uptake: {distribution: uniform, min: 0.5, max: 1.2}
          low_demand: 90
          target_high_service: 0.9
        cases:
          - {label: "<b>North</b>", doses: 80, high_demand: 30}
          - {label: South, doses: 20, high_demand: 30}
        sampling: {samples: 32}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_study_that_the_readme_runs_leads_with_the_answer_that_the_manual_quotes()
    {
        var readme = Repository.Read("README.md");
        var printed = await Local.RunAsync(Regex.Match(readme, @"\./vaxplan (run \S+)").Groups[1].Value.Split(' '));
        var firstSentence = Regex.Match(printed, "^- (.*)", RegexOptions.Multiline).Groups[1].Value;
        Assert.StartsWith("Hold ", firstSentence);
        Assert.Contains($"- {firstSentence}\n", Repository.Read("docs/decisions.md"));
    }

    [Fact]
    public async Task The_manual_quotes_what_its_commands_print()
    {
        var cases = Regex.Matches(
            Repository.Read("docs/decisions.md"),
            "```sh\n./vaxplan ([^`]*)\n```\n\n```\n([^`]*)\n```"
        );
        Assert.Equal(7, cases.Count);
        foreach (Match worked in cases)
        {
            var printed = await Local.RunAsync(
                worked.Groups[1].Value.Split([' ', '\\', '\n', '\''], StringSplitOptions.RemoveEmptyEntries)
            );
            foreach (var line in worked.Groups[2].Value.Split('\n'))
            {
                // The manual may leave some of a table's columns out.
                var cells = line.Split("  ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
                Assert.Matches(string.Join(".*", cells.Select(Regex.Escape)), printed);
            }
        }
    }

    [Theory]
    [InlineData("hpv-uncertain", "- Hold 4.44 million doses")]
    [InlineData("stockpile-budget", "- Spend all of the budget")]
    [InlineData("influenza-target", "- Reserve 46.4 million doses")]
    [InlineData("campaign-national", "- The best option is “the dynamic reserve”")]
    [InlineData("campaign-replanned", "- In the week from 2023-11-27, give")]
    public async Task Run_prints_its_answer_in_one_screen(string example, string opening)
    {
        string[] command = [.. Child.Dotnet("Cli"), "run", $"examples/{example}.yaml"];
        using var run = await new Child(command, [new("COLUMNS", "100")]).ExitAsync();
        var lines = (run.Errors + run.Output).TrimEnd().Split('\n');
        Assert.InRange(lines.Length, 1, 40);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 100));
        Assert.StartsWith(opening, lines.First(line => line.StartsWith('-')));
        Assert.Contains("--full", lines[^1]);
    }

    [Fact]
    public async Task Run_in_full_prints_what_analyze_does()
    {
        var study = scratch.Write("study.yaml", TwoRegions);
        var full = await Local.RunAsync(["run", study, "--full"]);
        Assert.Contains("Typed as", full);
        Assert.Equal(await Local.RunAsync(["analyze", study]), full);
    }

    [Fact]
    public async Task Run_and_analyze_give_the_same_recommendation_on_any_threads_unless_told_not_to()
    {
        var study = scratch.Write("study.yaml", TwoRegions);
        var run = (await JsonAsync("run", study, "--threads", "1"))["recommendation"]!;
        Assert.Equal(
            run.ToJsonString(),
            (await JsonAsync("analyze", study, "--threads", "3"))["recommendation"]!.ToJsonString()
        );
        Assert.Equal(["mechanism", "reserve"], run["results"]![0]!["plan"]!.AsObject().Select(member => member.Key));
        Assert.Null(run["results"]![1]!["plan"]);

        var without = await JsonAsync("run", study, "--no-recommendation");
        Assert.True(without.ContainsKey("recommendation") && without["recommendation"] is null);
    }

    [Fact]
    public async Task A_filter_on_draws_gets_its_summary_but_no_plan_that_would_pass_for_one_of_those_draws()
    {
        var answer = await JsonAsync("analyze", scratch.Write("study.yaml", TwoRegions), "--where", "high_uptake>1");
        Assert.Null(answer["recommendation"]);
        Assert.Contains("must serve every draw", (string?)answer["recommendation_refused"]);
        Assert.InRange((int)answer["scenarios"]!, 1, 63);
    }

    [Fact]
    public async Task The_report_opens_with_the_plans_and_keeps_labels_as_text()
    {
        await Local.RunAsync([
            "run",
            scratch.Write("study.yaml", TwoRegions),
            "--report",
            scratch.PathOf("report.html"),
        ]);
        var report = File.ReadAllText(scratch.PathOf("report.html"));
        Assert.Equal("Recommendation", Regex.Match(report, "<h2>(.*?)</h2>").Groups[1].Value);
        Assert.Matches(
            "(?s)out of reach.*class=\"answer\">Reserve \\d+ doses.*data-chart=\"plan\".*No reserve meets",
            report
        );
        Assert.DoesNotContain("<b>North", report);
    }

    [Theory]
    [InlineData("--compare high_uptake --maximize low_fill_rate", "compare names 'high_uptake', which is uncertain")]
    [InlineData("--minimize low_fill_rate", "compare is missing")]
    public async Task A_wrong_comparison_is_bad_input(string options, string expected)
    {
        using var refused = await Local
            .Start(["analyze", scratch.Write("study.yaml", TwoRegions), .. options.Split(' ')])
            .ExitAsync();
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(expected, refused.Errors);
    }

    private static async Task<JsonObject> JsonAsync(params string[] arguments) =>
        JsonNode.Parse(await Local.RunAsync([.. arguments, "--json"]))!.AsObject();
}
