using System.Text.RegularExpressions;
using VaxPlan.Hosting;
using VaxPlan.Hosting.Worker;
using VaxPlan.ScenarioApi;
using VaxPlan.Studies;

namespace VaxPlan.IntegrationTests.Operations;

public class SettingsTests
{
    internal static readonly Dictionary<string, string> Required = new()
    {
        ["VAXPLAN_DATABASE"] = "postgresql://user:password@127.0.0.1/vaxplan",
        ["VAXPLAN_BROKER"] = "amqp://user:password@127.0.0.1",
        ["VAXPLAN_KEYS"] = $"ann:{new string('0', 64)}",
    };

    [Theory]
    [MemberData(nameof(ManifestTests.Overlays), MemberType = typeof(ManifestTests))]
    public async Task Each_container_has_the_variables_that_it_needs_and_none_that_it_ignores(string name)
    {
        var overlay = await Overlay.RenderAsync(name);
        Assert.All(overlay.Services.Select(service => service.Spec.Template.Spec), pod =>
        {
            var service = pod.Containers.Single();
            AssertAllRead(Dockerfile.TargetOf(service.Image), overlay.EnvironmentOf(service, key => Required[key]));

            // It shares its service's map of settings, whatever an operator adds there.
            var migrate = pod.InitContainers.Single();
            Assert.Equal(service.EnvFrom.Single().ConfigMapRef.Name, migrate.EnvFrom.Single().ConfigMapRef.Name);
            AssertAllRead(migrate.Args.Single(), migrate.Env.ToDictionary(own => own.Name, own => Required[own.Name]));
        });
    }

    [Fact]
    public void The_manual_lists_exactly_the_settings_that_are_read_with_their_defaults()
    {
        var manual = Regex
            .Matches(Repository.Read("docs/settings.md"), @"(?m)^\| `((?:VAXPLAN|OTEL)_\w+)` \| (.*?) \|")
            .ToDictionary(row => row.Groups[1].Value, row => row.Groups[2].Value);
        Assert.Equal(ReadBy("api", Required).Union(ReadBy("worker", Required)).Order(), manual.Keys.Order());
        Assert.Equal(Required.Keys.Order(), manual.Keys.Where(setting => manual[setting] == "required").Order());

        // Setting each to its stated default must change nothing.
        static object?[] Values(ApiSettings settings) =>
            [
                settings.Chunks,
                settings.Retention,
                .. new object[] { settings, settings.Web, settings.Web.Limits }
                    .SelectMany(owner => owner.GetType().GetProperties().Select(property => property.GetValue(owner)))
                    .OfType<Limit>(),
            ];
        var stated = manual
            .Where(row => char.IsAsciiDigit(row.Value[0]))
            .Select(row => KeyValuePair.Create(row.Key, row.Value.Replace(",", "")))
            .Concat(Required)
            .ToDictionary();
        Assert.Equal(Values(new(Required.GetValueOrDefault)), Values(new(stated.GetValueOrDefault)));
    }

    internal static void AssertAllRead(string program, Dictionary<string, string> environment) =>
        Assert.Empty(environment.Keys.Except(ReadBy(program, environment)));

    /// <summary>The names that a program asks its environment for. This throws if one is missing or bad.</summary>
    private static List<string> ReadBy(string program, Dictionary<string, string> environment)
    {
        List<string> read = [];
        string? Record(string name)
        {
            read.Add(name);
            return environment.GetValueOrDefault(name);
        }

        switch (program)
        {
            case "migrate":
                ServiceSettings.ReadDatabase(Record);
                break;
            case "api":
                _ = new ApiSettings(Record);
                break;
            default:
                _ = new WorkerSettings(Record);
                break;
        }

        return read;
    }
}
