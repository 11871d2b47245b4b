using VaxPlan.Hosting;
using VaxPlan.Models;
using VaxPlan.ScenarioApi;
using VaxPlan.ScenarioApi.Access.Keys;
using VaxPlan.Studies.Messages;

namespace VaxPlan.IntegrationTests.Operations;

[Quick]
public class ComposeTests
{
    private static readonly JsonObject Services = Yaml.Read(Repository.Read("deploy/compose.yaml")).Single()[
        "services"
    ]!.AsObject();

    public static TheoryData<string> Targets => new(Dockerfile.Targets);

    [Theory]
    [MemberData(nameof(Targets))]
    public void A_service_is_built_from_its_stage_and_given_only_what_it_reads(string target)
    {
        var service = Services[target]!;
        Assert.Equal(target, (string?)service["build"]!["target"]);
        Assert.Equal($"vaxplan-{target}:{ModelCatalogue.EngineVersion}", (string?)service["image"]);
        Assert.Equal(
            File.ReadLines(Repository.PathOf("deploy/Dockerfile"))
                .Where(line => line.StartsWith("ARG ", StringComparison.Ordinal))
                .Select(line => line[4..].Split('=')[0]),
            service["build"]!["args"]!.AsArray().Select(argument => $"{argument}")
        );
        Assert.True(
            int.Parse($"{service["stop_grace_period"]}".TrimEnd('s')) > ServiceDefaults.ShutdownTimeout.TotalSeconds
        );

        var environment = service["environment"]!
            .AsObject()
            .ToDictionary(
                each => each.Key,
                each => each.Value is null ? SettingsTests.Required[each.Key] : $"{each.Value}"
            );
        using var volume = new Scratch();
        if (environment.TryGetValue("VAXPLAN_ADMIN_KEY_FILE", out var keyFile))
        {
            Assert.Contains(
                $"api:{Path.GetDirectoryName(keyFile)}",
                service["volumes"]!.AsArray().Select(each => $"{each}")
            );
            environment["VAXPLAN_ADMIN_KEY_FILE"] = Path.Combine(volume.Folder, "key");
        }

        SettingsTests.AssertAllRead(target, environment);
        AssertLogsIn(new(environment["VAXPLAN_DATABASE"]), 5432, "POSTGRES_USER", "POSTGRES_PASSWORD");
        AssertLogsIn(new(environment["VAXPLAN_BROKER"]), 5672, "RABBITMQ_DEFAULT_USER", "RABBITMQ_DEFAULT_PASS");
    }

    [Fact]
    public void No_command_needs_a_variable() => Assert.DoesNotContain("${", Repository.Read("deploy/compose.yaml"));

    [Fact]
    public void The_API_makes_its_key_once_and_refuses_a_file_that_has_none()
    {
        using var volume = new Scratch();
        var path = Path.Combine(volume.Folder, "key");
        KeyRing Start() =>
            new ApiSettings(name =>
                name switch
                {
                    AdminKeyFile.Setting => path,
                    "VAXPLAN_KEYS" => null,
                    _ => SettingsTests.Required.GetValueOrDefault(name),
                }
            ).Keys;

        var first = Start();
        var header = $"Bearer {File.ReadAllText(path).Trim()}";

        Assert.True(first.Find(header)!.Caller.IsAdmin);
        Assert.NotNull(Start().Find(header));
        Assert.Null(first.Find("Bearer another"));
        File.WriteAllText(path, "short");
        Assert.Contains("holds no whole key", Assert.Throws<InputException>(Start).Message);
    }

    [Fact]
    public void Only_the_API_and_the_database_are_published_and_on_loopback() =>
        Assert.Equal(
            [$"api 127.0.0.1:8080:{Dockerfile.PortOf("api")}", "postgres 127.0.0.1:5432:5432"],
            Services.SelectMany(service =>
                (service.Value!["ports"]?.AsArray() ?? []).Select(port => $"{service.Key} {port}")
            )
        );

    private static void AssertLogsIn(Uri address, int port, string user, string password)
    {
        var server = Services[address.Host]!["environment"]!;
        Assert.Equal((port, $"{server[user]}:{server[password]}"), (address.Port, address.UserInfo));
    }
}
