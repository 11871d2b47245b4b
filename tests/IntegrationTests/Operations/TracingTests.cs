using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace VaxPlan.IntegrationTests.Operations;

public class TracingTests(Servers servers)
{
    private const string CallersTrace = "0123456789abcdef0123456789abcdef";

    [Theory]
    [InlineData("parentbased_always_off", 0)]
    [InlineData("always_on", 1)]
    public async Task The_sampler_and_the_name_are_the_operators_but_polling_is_never_traced(
        string sampler,
        int newTraces
    )
    {
        var traces = new TraceCollector();
        await using var collector = await LoopbackServer.StartAsync(HttpProtocols.Http2, traces.ReceiveAsync);
        await using var platform = await Platform.CreateAsync(await servers.AnyAsync());
        platform.Settings["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single();
        platform.Settings["OTEL_BSP_SCHEDULE_DELAY"] = "200";
        platform.Settings["OTEL_TRACES_SAMPLER"] = sampler;
        platform.Settings["OTEL_SERVICE_NAME"] = "planning";
        var ann = new Client((await platform.StartAsync("ScenarioApi")).Url);

        // One connection serves both in turn and spans are exported in order, so the caller's trace comes last.
        await ann.GetAsync("studies");
        ann.Http.DefaultRequestHeaders.Add("traceparent", $"00-{CallersTrace}-0123456789abcdef-01");
        await ann.GetAsync("studies");
        await Eventually.HoldsAsync(() => traces.Spans.Any(span => span.Trace == CallersTrace));

        Assert.Equal(["planning"], traces.Spans.Select(span => span.Service).Distinct());
        Assert.Equal(
            newTraces,
            traces.Spans.Where(span => span.Trace != CallersTrace).DistinctBy(span => span.Trace).Count()
        );
    }
}
