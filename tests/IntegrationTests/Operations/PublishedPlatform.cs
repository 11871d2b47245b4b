using k8s.Models;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace VaxPlan.IntegrationTests.Operations;

/// <summary>The production overlay without a cluster: the Dockerfile's commands and the manifests' settings.</summary>
public sealed class PublishedPlatform(Servers servers) : IAsyncLifetime
{
    private readonly Scratch images = new();
    private Dictionary<string, string> secrets = null!;
    private WebApplication collector = null!;

    public Platform Platform { get; private set; } = null!;

    public List<(V1Deployment Deployment, Service Service)> Pods { get; } = [];

    public List<Service> Apis => [.. Pods.Where(pod => pod.Deployment.Name() == "api").Select(pod => pod.Service)];

    /// <summary>What the init containers left, before any service could migrate for itself.</summary>
    public bool MigratedBeforeServing { get; private set; }

    internal string Database => secrets["VAXPLAN_DATABASE"];

    internal Overlay Overlay { get; private set; } = null!;

    internal TraceCollector Traces { get; } = new();

    public async ValueTask InitializeAsync()
    {
        collector = await LoopbackServer.StartAsync(HttpProtocols.Http2, Traces.ReceiveAsync);
        Platform = await Platform.CreateAsync(await servers.AnyAsync());
        Overlay = await Overlay.RenderAsync("production");
        foreach (var command in Dockerfile.Instructions("build", "RUN").Where(words => words[0] == "dotnet"))
        {
            await Sdk.RunAsync([
                .. command.Select(word =>
                    word switch
                    {
                        "Release" => Sdk.Configuration,
                        ['/', ..] => images.Folder + word,
                        _ => word,
                    }
                ),
                "--no-build",
            ]);
        }

        // The harness's addresses stand in for the operator's Secrets, so only a manifest can pass them to a service.
        secrets = new(Platform.Settings);
        Platform.Settings.Clear();
        await Task.WhenAll(
            Overlay
                .Services.Select(service => service.Spec.Template.Spec.InitContainers.Single())
                .Select(init => Child.RunAsync(CommandOf(init), EnvironmentOf(init)))
        );
        MigratedBeforeServing = await Platform.SqlAsync<bool>("select to_regclass('backlog') is not null");
        Pods.AddRange(
            await Task.WhenAll(
                Overlay
                    .Services.SelectMany(service => Enumerable.Repeat(service, service.Spec.Replicas ?? 1))
                    .Select(StartAsync)
            )
        );
    }

    public async ValueTask DisposeAsync()
    {
        await Platform.DisposeAsync();
        await collector.DisposeAsync();
        images.Dispose();
    }

    private async Task<(V1Deployment, Service)> StartAsync(V1Deployment deployment)
    {
        var container = deployment.Spec.Template.Spec.Containers.Single();
        var environment = EnvironmentOf(container);
        environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single();
        environment["OTEL_BSP_SCHEDULE_DELAY"] = "200";
        environment["ASPNETCORE_URLS"] = environment["ASPNETCORE_URLS"]
            .Replace($"+:{container.Ports.Single().ContainerPort}", $"127.0.0.1:{Scratch.FreePort()}");
        Assert.StartsWith("http://127.0.0.1:", environment["ASPNETCORE_URLS"]);
        return (
            deployment,
            await Platform.StartAsync(
                CommandOf(container),
                environment["ASPNETCORE_URLS"],
                [.. environment.Select(each => (each.Key, each.Value))]
            )
        );
    }

    internal string[] CommandOf(V1Container container)
    {
        var target = Dockerfile.TargetOf(container.Image);
        var entrypoint = Dockerfile.EntrypointOf(target);
        return
        [
            entrypoint[0],
            $"{images.Folder}{Dockerfile.OutputOf(target)}/{entrypoint[1]}",
            .. entrypoint[2..],
            .. container.Args ?? [],
        ];
    }

    private Dictionary<string, string> EnvironmentOf(V1Container container) =>
        new([
            .. Dockerfile.EnvironmentOf(Dockerfile.TargetOf(container.Image)),
            .. Overlay.EnvironmentOf(container, key => secrets[key]),
        ])
        {
            // In a container the runtime caps its heap at three quarters of the memory limit.
            ["DOTNET_GCHeapHardLimit"] = $"{container.Resources.Limits["memory"].ToInt64() / 4 * 3:X}",
        };
}
