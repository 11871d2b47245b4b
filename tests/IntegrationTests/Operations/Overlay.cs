using System.Collections.Concurrent;
using System.Text;
using k8s.Models;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace VaxPlan.IntegrationTests.Operations;

/// <summary>An overlay as kustomize renders it, read strictly.</summary>
internal sealed class Overlay(string text)
{
    private static readonly ConcurrentDictionary<string, Task<Overlay>> Rendered = [];

    private readonly List<object> resources = Yaml.Read(text).ConvertAll(StrictSchema.Read);

    public string Text => text;

    /// <summary>Ours, as opposed to the servers'.</summary>
    public IEnumerable<V1Deployment> Services =>
        All<V1Deployment>()
            .Where(deployment => deployment.Spec.Template.Metadata.Labels.ContainsKey("app.kubernetes.io/part-of"));

    public IEnumerable<V1PodTemplateSpec> Pods =>
        [
            .. All<V1Deployment>().Select(each => each.Spec.Template),
            .. All<V1StatefulSet>().Select(each => each.Spec.Template),
        ];

    public static Task<Overlay> RenderAsync(string name) =>
        Rendered.GetOrAdd($"deploy/k8s/overlays/{name}", KustomizeAsync);

    /// <summary>A copy of the overlay, with the lines that name one component uncommented.</summary>
    public static async Task<Overlay> RenderWithComponentAsync(string name, string component)
    {
        using var copy = new Scratch();
        await Child.RunAsync(["cp", "-R", "deploy/k8s/.", copy.Folder]);
        var file = $"overlays/{name}/kustomization.yaml";
        var text = File.ReadAllText(copy.PathOf(file));
        var entry = $"  - ../../components/{component}\n";
        Assert.Contains($"# {entry}", text);
        copy.Write(file, text.Replace("# components:", "components:").Replace($"# {entry}", entry));
        return await KustomizeAsync(copy.PathOf($"overlays/{name}"));
    }

    public IEnumerable<T> All<T>() => resources.OfType<T>();

    /// <summary>
    /// A container's variables. For a Secret that the operator makes, <paramref name="outside"/> gives a key's value.
    /// </summary>
    public Dictionary<string, string> EnvironmentOf(V1Container container, Func<string, string> outside)
    {
        string FromSecret(V1SecretKeySelector wanted) =>
            All<V1Secret>().SingleOrDefault(secret => secret.Name() == wanted.Name) is { } secret
                ? Encoding.UTF8.GetString(secret.Data[wanted.Key])
                : outside(wanted.Key);
        return (container.EnvFrom ?? [])
            .SelectMany(source => All<V1ConfigMap>().Single(map => map.Name() == source.ConfigMapRef.Name).Data)
            .Concat(
                (container.Env ?? []).Select(variable =>
                    KeyValuePair.Create(variable.Name, variable.Value ?? FromSecret(variable.ValueFrom.SecretKeyRef))
                )
            )
            .ToDictionary();
    }

    private static Task NotFoundAsync(HttpContext context)
    {
        context.Response.StatusCode = StatusCodes.Status404NotFound;
        return Task.CompletedTask;
    }

    private static async Task<Overlay> KustomizeAsync(string folder)
    {
        // Some builds of kubectl first ask the current cluster for its version, so they get a mock and not a real one.
        await using var cluster = await LoopbackServer.StartAsync(HttpProtocols.Http1, NotFoundAsync);
        using var home = new Scratch();
        var config = home.Write(
            "config",
            $$$"""
            {"apiVersion": "v1", "kind": "Config", "current-context": "mock",
             "clusters": [{"name": "mock", "cluster": {"server": "{{{cluster.Urls.Single()}}}"}}],
             "contexts": [{"name": "mock", "context": {"cluster": "mock"}}]}
            """
        );
        return new(
            await Child.RunAsync(
                ["kubectl", "kustomize", folder],
                [new("KUBECONFIG", config), new("HOME", home.Folder)]
            )
        );
    }
}
