using System.Net.Sockets;

namespace VaxPlan.IntegrationTests.Released;

/// <summary>Every released command, argument and flag that calls the API still does what it did.</summary>
[Collection(SharedPlatform.Name)]
public class ServerCommandPromises(SharedPlatform shared)
{
    private Client Ann => shared.Ann;

    [Fact]
    public async Task Submit_results_list_and_analyze()
    {
        var seen = new Observations("submit-and-read.json");
        using var cli = new CommandLine(seen) { Environment = Ann.Environment };

        // The tool tries for eight seconds before it gives up, so this runs beside the rest.
        using var deaf = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var nowhere = new CommandLine(seen)
        {
            Environment = new Client($"http://{deaf.LocalEndPoint}").Environment,
        };
        using var unanswered = nowhere.Start("list");

        await SubmitAsync(cli);
        await ReadResultsAsync(cli, seen);
        await ListAsync(cli);

        var analysis = await cli.JsonAsync(
            "analyze ID --json --group-by doses --output low_fill_rate --where 'doses>60' "
                + "--condition 'low_fill_rate<0.8'"
        );
        Assert.Equal([4, 4], analysis["groups"]!.AsArray().Select(group => (int)group!["scenarios"]!));
        Assert.Single(analysis["sensitivity"]!["results"]!.AsArray());
        Assert.Equal(8, (int)analysis["discovery"]!["scenarios"]!);
        Assert.Contains("low_fill_rate", await cli.RunAsync("analyze ID --report stored.html"));
        Assert.Equal(cli.Read("page.html"), cli.Read("stored.html"));

        await nowhere.EndAsync(unanswered, "list, with no API at the address", expectedStatus: 1);
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Status_cancel_retry_and_delete()
    {
        var seen = new Observations("change-a-study.json");
        using var cli = new CommandLine(seen) { Environment = Ann.Environment };

        await using (await PausedWorkers.BeginAsync(shared))
        {
            cli.Id = Guid.Parse(await cli.RunAsync("submit grid.yaml"));
            Assert.Equal("queued", StatusOf(await cli.UnfinishedAsync("status ID --json")));
            Assert.Equal("cancelled", StatusOf(await cli.UnfinishedAsync("cancel ID --json")));
            await cli.RunAsync("status ID --wait", expectedStatus: 1);
            Assert.Equal("queued", StatusOf(await cli.UnfinishedAsync("retry ID --json")));
            Assert.Contains("cancelled", await cli.RunAsync("cancel ID"));
        }

        // A retry answers with a queued study, so only a wait can show it completed.
        Assert.Contains("completed", await cli.RunAsync("retry ID --wait"));
        Assert.Equal("completed", StatusOf(await cli.JsonAsync("status ID --wait --json")));
        Assert.Contains($"results.study_{cli.Id:N}", await cli.RunAsync("status ID"));
        Assert.Empty(await cli.RunAsync("cancel ID # completed", expectedStatus: 2));

        Assert.Empty(await cli.RunAsync("delete ID"));
        await Ann.GetAsync($"studies/{cli.Id}", HttpStatusCode.NotFound);
        await cli.RunAsync("status ID # deleted", expectedStatus: 2);

        cli.Environment["VAXPLAN_API_KEY"] = "not-a-key";
        await cli.RunAsync("list # with an unknown key", expectedStatus: 1);
        seen.AssertNothingReleasedIsLost();
    }

    private static string? StatusOf(JsonNode study) => (string?)study["status"];

    /// <summary>Leaves the id of a completed grid in <paramref name="cli"/>.</summary>
    private async Task SubmitAsync(CommandLine cli)
    {
        await cli.RunAsync("submit misspelt.yaml", expectedStatus: 2);
        Assert.Equal("completed", StatusOf(await cli.JsonAsync("submit - --wait --json < grid.yaml")));

        await cli.RunAsync("submit impossible.yaml -o short.csv");
        Assert.Equal(1 + 3, cli.Read("short.csv").TrimEnd().Split('\n').Length);

        cli.Id = Guid.Parse(await cli.RunAsync("submit grid.yaml --out rows.csv --report page.html"));
        Assert.Equal(await Ann.CsvAsync(cli.Id), cli.Read("rows.csv"));
        Assert.Contains("<svg", cli.Read("page.html"));
    }

    private static async Task ReadResultsAsync(CommandLine cli, Observations seen)
    {
        Assert.Equal(cli.Read("rows.csv"), await cli.RunAsync("results ID"));

        await cli.RunAsync(
            "results ID --columns mechanism,doses --where 'doses>80' --where low_demand=50 --out some.csv"
        );
        Assert.Equal("mechanism,doses\npartitioned,100\ntheft_nesting,100\n", cli.Read("some.csv"));

        await cli.RunAsync("results ID -o rows.json");
        var rows = JsonNode.Parse(cli.Read("rows.json"))!;
        seen.AddShape("rows.json", rows);
        Assert.Equal(12, rows["rows"]!.AsArray().Count);
    }

    private static async Task ListAsync(CommandLine cli)
    {
        var page = await cli.JsonAsync("list --limit 1 --json");
        Assert.Equal(cli.Id, (Guid)Assert.Single(page["studies"]!.AsArray())!["id"]!);
        Assert.Contains($"{cli.Id}", await cli.RunAsync("list"));
    }
}
