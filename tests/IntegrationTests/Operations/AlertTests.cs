namespace VaxPlan.IntegrationTests.Operations;

public class AlertTests
{
    private const string Cases = "tests/IntegrationTests/Operations/alerts.test.yaml";

    public static JsonArray Rules =>
        Yaml.Read(Repository.Read("deploy/alerts.yaml")).Single()["groups"]![0]!["rules"]!.AsArray();

    [Fact]
    public async Task Prometheus_raises_each_alert_when_it_should_and_not_otherwise()
    {
        await Child.RunAsync(["promtool", "test", "rules", Cases]);
        Assert.All(Rules, rule =>
            Assert.Matches($@"alertname: {rule!["alert"]}\s+exp_alerts:", Repository.Read(Cases))
        );
    }
}
