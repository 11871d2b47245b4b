using VaxPlan.Hosting;
using VaxPlan.Models;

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
                .Select(line => line[4..]),
            service["build"]!["args"]!.AsObject().Select(argument => argument.Key)
        );
        Assert.True(
            int.Parse($"{service["stop_grace_period"]}".TrimEnd('s')) > ServiceDefaults.ShutdownTimeout.TotalSeconds
        );

        var environment = service["environment"]!
            .AsObject()
            .ToDictionary(
                each => each.Key,
                each => $"{each.Value}" is ['$', ..] ? SettingsTests.Required[each.Key] : $"{each.Value}"
            );
        SettingsTests.AssertAllRead(target, environment);
        AssertLogsIn(new(environment["VAXPLAN_DATABASE"]), 5432, "POSTGRES_USER", "POSTGRES_PASSWORD");
        AssertLogsIn(new(environment["VAXPLAN_BROKER"]), 5672, "RABBITMQ_DEFAULT_USER", "RABBITMQ_DEFAULT_PASS");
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
