using System.Security.Cryptography;
using System.Text;

namespace VaxPlan.IntegrationTests.Released;

/// <summary>Every released command, argument and flag that needs no server still does what it did.</summary>
[Quick]
public class LocalCommandPromises
{
    [Fact]
    public async Task Run()
    {
        var seen = new Observations("run.json");
        using var cli = new CommandLine(seen);

        Assert.Contains("low_fill_rate", await cli.RunAsync("run grid.yaml --out rows.csv --report page.html"));
        Assert.Equal(1 + 12, cli.Read("rows.csv").TrimEnd().Split('\n').Length);
        Assert.Contains("<svg", cli.Read("page.html"));

        var answer = await cli.JsonAsync("run - --json --threads 1 -o rows.json < grid.yaml");
        Assert.Equal(12, (int)answer["scenarios"]!);
        var rows = JsonNode.Parse(cli.Read("rows.json"))!;
        seen.AddShape("rows.json", rows);
        Assert.Equal(12, rows["rows"]!.AsArray().Count);

        await cli.JsonAsync("run sampled.yaml --json --out rows.parquet");
        Assert.Equal("PAR1"u8, cli.ReadBytes("rows.parquet").AsSpan(0, 4));

        // Neither an impossible scenario nor a refused analysis is a failure.
        var refused = await cli.JsonAsync("run impossible.yaml --json --out rows.xlsx");
        Assert.Equal(1, (int)refused["invalid"]!);
        Assert.Null(refused["sensitivity"]);
        Assert.Equal("PK"u8, cli.ReadBytes("rows.xlsx").AsSpan(0, 2));

        Assert.Empty(await cli.RunAsync("run misspelt.yaml", expectedStatus: 2));
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Analyze()
    {
        var seen = new Observations("analyze.json");
        using var cli = new CommandLine(seen);

        var narrowed = await cli.JsonAsync(
            "analyze grid.yaml --json --threads 1 --group-by doses,mechanism --output low_fill_rate "
                + "--where 'doses>60' --where 'low_demand>0'"
        );
        Assert.Equal(8, (int)narrowed["scenarios"]!);
        Assert.Equal([2, 2, 2, 2], narrowed["groups"]!.AsArray().Select(group => (int)group!["scenarios"]!));
        Assert.Equal(
            "low_fill_rate",
            (string?)Assert.Single(narrowed["sensitivity"]!["results"]!.AsArray())!["output"]
        );

        var failures = await cli.JsonAsync(
            $"analyze sampled.yaml --json --condition '{SmallStudies.Failure}' --condition 'coverage>0.6'"
        );
        Assert.Contains("coverage", (string?)failures["discovery"]!["condition"]);
        Assert.NotEmpty(failures["discovery"]!["boxes"]!.AsArray());

        cli.Write("campaign.yaml", Local.Example("campaign-clinic"));
        var periods = await cli.JsonAsync("periods campaign.yaml --scenario 4 --json");
        Assert.Equal("dynamic", (string?)periods["at"]!["policy"]);

        Assert.Contains("low_fill_rate", await cli.RunAsync("analyze - --report page.html < grid.yaml"));
        Assert.Contains("<svg", cli.Read("page.html"));

        await cli.RunAsync("analyze grid.yaml --group-by nothing", expectedStatus: 2);
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task New_check_and_models()
    {
        var seen = new Observations("authoring.json");
        using var cli = new CommandLine(seen);

        cli.Write("new.yaml", await cli.RunAsync("new stockpile"));
        Assert.Equal("stockpile", (string?)(await cli.JsonAsync("check new.yaml --json"))["model"]);
        Assert.Contains("model: allocation", await cli.RunAsync("new allocation"));
        Assert.Contains("12", await cli.RunAsync("check - < grid.yaml"));
        await cli.RunAsync("check misspelt.yaml", expectedStatus: 2);

        var catalogue = await cli.JsonAsync("models --json");
        foreach (var model in catalogue["models"]!.AsArray())
        {
            var inputs = model!["inputs"]!.AsArray().Select(input => $"input {input!["name"]}");
            var outputs = model["outputs"]!.AsArray().Select(output => $"output {output!["name"]}");
            seen.Add($"the model {model["name"]}", inputs.Concat(outputs));
        }

        var oneModel = await cli.RunAsync("models allocation");
        Assert.Contains("high_demand", oneModel);
        Assert.DoesNotContain("outage_mean_days", oneModel);
        await cli.RunAsync("models nothing", expectedStatus: 2);
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Ui()
    {
        var seen = new Observations("ui.json", since: "0.2.0");
        using var cli = new CommandLine(seen);
        var port = Scratch.FreePort();
        cli.Environment["PORT"] = $"{port}";

        const string Call = "ui --folder studies --port $PORT --no-browser";
        using var ui = await LocalUi.WhenReadyAsync(cli.Start(Call));
        Assert.Matches($@"^http://127\.0\.0\.1:{port}/\?token=\w{{32,}}$", ui.Link);
        var id = await ui.Api.CompleteAsync(SmallStudies.Grid);
        Assert.Equal(12, (int)(await cli.JsonAsync("run studies/grid-*/study.json --json"))["scenarios"]!);
        Assert.Contains($"{id}", cli.Read($"studies/grid-{id}/vaxplan-state.json"));

        await cli.RunAsync("ui --folder other --port $PORT --no-browser", expectedStatus: 1);
        await cli.RunAsync("ui --folder grid.yaml --no-browser", expectedStatus: 2);
        await cli.RunAsync("ui --folder other --port 70000 --no-browser", expectedStatus: 2);
        await ui.Process.SignalAsync("TERM");
        await cli.EndAsync(ui.Process, Call);
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Key_help_and_version()
    {
        var seen = new Observations("key-and-help.json");
        using var cli = new CommandLine(seen);

        AssertKeyAndEntry(await cli.RunAsync("key ann"), role: "");
        AssertKeyAndEntry(await cli.RunAsync("key ann --admin"), role: ":admin");
        await cli.RunAsync("key a:b", expectedStatus: 2);

        Assert.Matches(@"^\d+\.\d+\.\d+\S*\n$", await cli.RunAsync("--version"));
        var help = await cli.RunAsync("--help");
        Assert.Contains("analyze", help);
        Assert.Equal(help, await cli.RunAsync("'-?'"));
        Assert.Equal(help, await cli.RunAsync(""));
        Assert.Contains("--threads", await cli.RunAsync("run -h"));
        await cli.RunAsync("run grid.yaml --no-such-flag", expectedStatus: 2);
        seen.AssertNothingReleasedIsLost();
    }

    private static void AssertKeyAndEntry(string printed, string role)
    {
        var key = printed.Split('\n')[0].Split('=')[1];
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
        Assert.True(key.Length >= 32);
        Assert.Equal($"VAXPLAN_API_KEY={key}\nVAXPLAN_KEYS=ann:{hash}{role}\n", printed);
    }
}
