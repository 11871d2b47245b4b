using System.Security.Cryptography;
using System.Text;
using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Cli;

public class PlatformScriptTests
{
    [Fact]
    public async Task The_platform_serves_the_CLI_heals_and_keeps_its_results_through_down_and_up()
    {
        using var state = new Scratch();
        Dictionary<string, string> settings = new()
        {
            ["VAXPLAN_STATE"] = state.Folder,
            ["VAXPLAN_PORT"] = $"{Scratch.FreePort()}",
        };
        Task<string> PlatformAsync(params string[] arguments) =>
            Child.RunAsync([Repository.PathOf("scripts/platform"), .. arguments], settings);
        string Pid(string name) => File.ReadAllText(state.PathOf($"pids/{name}.pid")).Trim();
        async Task<int> StatusAsync()
        {
            using var script = await new Child([Repository.PathOf("scripts/platform"), "status"], settings).ExitAsync();
            return script.ExitCode;
        }

        async Task<string> UpWithKeysAsync(string keys)
        {
            using var script = await new Child(
                [Repository.PathOf("scripts/platform"), "up"],
                [.. settings, new("VAXPLAN_KEYS", keys)]
            ).ExitAsync();
            Assert.True(script.ExitCode == 0, script.Errors);
            return script.Errors;
        }

        try
        {
            var keys = $"ann:{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Platform.AnnKey)))}";
            await UpWithKeysAsync(keys);
            var env = File.ReadAllLines(state.PathOf("env"))
                .Select(line => line["export ".Length..].Split('=', 2))
                .ToDictionary(pair => pair[0], pair => pair[1]);
            Task<string> CliAsync(params string[] arguments) =>
                Child.RunAsync([Repository.PathOf("vaxplan"), .. arguments], env, state.Folder);
            var id = (await CliAsync("submit", Repository.PathOf("examples/regions.yaml"), "--wait")).Trim();
            await CliAsync("run", Repository.PathOf("examples/regions.yaml"), "--out", "local.csv");

            var secrets = Directory
                .GetFiles(state.PathOf("settings"))
                .Where(file =>
                    file.EndsWith("-password", StringComparison.Ordinal)
                    || file.EndsWith("-key", StringComparison.Ordinal)
                )
                .Select(File.ReadAllText)
                .ToList();
            string[] processes = ["api", "postgres", "rabbitmq", "stockpile-1", "allocation-1"];
            var pids = string.Join(',', processes.Select(Pid));
            var commandLines = await Child.RunAsync(["ps", "-ww", "-o", "args", "-p", pids]);
            var logs = string.Concat(Directory.GetFiles(state.PathOf("logs")).Select(File.ReadAllText));
            var visible = commandLines + logs;
            Assert.Equal(5, secrets.Count);
            Assert.DoesNotContain(secrets, visible.Contains);

            var api = Pid("api");
            var worker = Pid("stockpile-1");
            Assert.Equal(0, await StatusAsync());
            await Child.RunAsync(["kill", "-KILL", worker]);
            await Eventually.HoldsAsync(async () => await StatusAsync() == 1);
            Assert.DoesNotContain("not in use", await UpWithKeysAsync(keys));
            Assert.Contains("the new VAXPLAN_KEYS is not in use", await UpWithKeysAsync($"{keys}:admin"));
            Assert.Equal(api, Pid("api"));
            Assert.NotEqual(worker, Pid("stockpile-1"));

            var ann = new Client(env["VAXPLAN_URL"]);
            await Child.RunAsync(["kill", "-KILL", api]);
            await PlatformAsync("up");
            await ann.GetAsync("studies");

            await PlatformAsync("down");
            await PlatformAsync("up", "--workers", "0");
            await ann.GetAsync("studies", HttpStatusCode.Unauthorized);
            env["VAXPLAN_URL"] += "/v1/";
            Assert.Equal(File.ReadAllText(state.PathOf("local.csv")), await CliAsync("results", id));
            Assert.Matches($"{id} +completed", await CliAsync("list"));
            await using var analyst = Database.Open(env["VAXPLAN_ANALYST_DATABASE"], "tests", 1);
            Assert.Equal(
                [15],
                await analyst.QueryAsync<long>($"select count(*) from results.study_{Guid.Parse(id):N}", [], default)
            );

            var waiting = (await CliAsync("submit", Repository.PathOf("examples/hpv-stockpile.yaml"))).Trim();
            Assert.Matches("status +cancelled", await CliAsync("cancel", waiting));
            await CliAsync("delete", waiting);
            Assert.DoesNotContain(waiting, await CliAsync("list"));
        }
        finally
        {
            await PlatformAsync("down");
        }
    }
}
