using System.Net.ServerSentEvents;
using System.Text.RegularExpressions;
using k8s.Models;
using VaxPlan.IntegrationTests.Managed;

namespace VaxPlan.IntegrationTests.Operations;

[Collection(Sdk.Users)]
public class PublishedServiceTests(PublishedPlatform published) : IClassFixture<PublishedPlatform>
{
    private readonly Client ann = new(published.Apis[0].Url);

    [Fact]
    public void The_init_containers_migrate_an_empty_database_together() =>
        Assert.True(published.MigratedBeforeServing);

    [Fact]
    public async Task Migrate_trusts_a_private_authority_only_with_the_component()
    {
        using var root = new Scratch();
        using var authority = new Authority("private");
        var overlay = await Overlay.RenderWithComponentAsync("production", "private-authority");
        var pod = overlay.Services.Last().Spec.Template.Spec;
        var migrate = pod.InitContainers.Single();

        // The manual's ConfigMap, where the pod mounts it.
        var volume = pod.Volumes.Single(each => each.ConfigMap is not null);
        var file = volume.ConfigMap.Items.Single();
        Assert.Contains($"{volume.ConfigMap.Name} --from-file={file.Key}=", Repository.Read("docs/operations.md"));
        var mounted = root.Folder + migrate.VolumeMounts.Single(mount => mount.Name == volume.Name).MountPath;
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(mounted).FullName, file.Path), authority.Pem);

        // PgBouncer gives the shared server a certificate.
        authority.IssueToLoopback(root.Folder);
        await PgBouncer.HandOverAsync(root);
        using var server = await PgBouncer.StartAsync(
            published.Database,
            "client_tls_sslmode = require",
            $"client_tls_cert_file = {root.PathOf("server.crt")}",
            $"client_tls_key_file = {root.PathOf("server.key")}"
        );
        Dictionary<string, string> EnvironmentIn(Overlay rendered) =>
            rendered
                .EnvironmentOf(rendered.Services.Last().Spec.Template.Spec.InitContainers.Single(), _ =>
                    $"{server.Address}?sslmode=verify-full"
                )
                .ToDictionary(
                    each => each.Key,
                    each => each.Value is ['/', ..] ? root.Folder + each.Value : each.Value
                );

        using var without = await new Child(published.CommandOf(migrate), EnvironmentIn(published.Overlay)).ExitAsync();
        Assert.Contains("remote certificate", without.Errors);
        Assert.Contains("up to date", await Child.RunAsync(published.CommandOf(migrate), EnvironmentIn(overlay)));
    }

    [Theory]
    [InlineData("hpv-uncertain")]
    [InlineData("influenza-best-rule")]
    public async Task A_study_sent_to_one_replica_is_followed_to_its_end_and_read_on_the_other(string example)
    {
        var id = await ann.SubmitAsync(Local.Example(example));
        var other = new Client(published.Apis[1].Url);
        var last = await SseParser
            .Create(await other.Http.GetStreamAsync($"studies/{id}/events"))
            .EnumerateAsync()
            .LastAsync()
            .AsTask()
            .WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Equal("completed", (string?)JsonNode.Parse(last.Data)!["status"]);
        Assert.Equal(await Local.CsvAsync(Local.Example(example)), await other.CsvAsync(id));
    }

    [Fact]
    public async Task A_sign_in_on_one_replica_holds_on_the_other()
    {
        using var signIn = await ann.Http.PostAsync("/app/session", null);
        using var browser = new HttpClient(new SocketsHttpHandler { UseProxy = false, UseCookies = false });
        browser.DefaultRequestHeaders.Add("Cookie", signIn.Headers.GetValues("Set-Cookie").Single().Split(';')[0]);
        using var reply = await browser.GetAsync($"{published.Apis[1].Url}/app/session");
        Assert.Equal("ann", (string?)(await Client.ReadAsync(reply, HttpStatusCode.OK))["owner"]);
    }

    [Fact]
    public Task Every_probed_and_scraped_path_is_served() => Assert.AllAsync(published.Pods, async pod =>
        {
            var template = pod.Deployment.Spec.Template;
            var container = template.Spec.Containers.Single();
            string[] paths =
            [
                container.StartupProbe.HttpGet.Path,
                container.LivenessProbe.HttpGet.Path,
                container.ReadinessProbe.HttpGet.Path,
                template.Metadata.Annotations["prometheus.io/path"],
            ];
            await Assert.AllAsync(paths, async path =>
                Assert.Equal(HttpStatusCode.OK, await Platform.ProbeAsync(pod.Service.Url + path))
            );
            Assert.Equal(HttpStatusCode.NotFound, await Platform.ProbeAsync($"{pod.Service.Url}/health/other"));
        });

    [Fact]
    public async Task The_ingress_passes_the_pages_and_the_API_but_not_metrics_or_health()
    {
        var routes = published.Overlay.All<V1Ingress>().Single().Spec.Rules.Single().Http.Paths;
        bool Passes(V1HTTPIngressPath route, string path) =>
            path == route.Path
            || (route.PathType == "Prefix" && path.StartsWith($"{route.Path.TrimEnd('/')}/", StringComparison.Ordinal));
        string[] wanted = ["/", "/app/assets/app.js", "/docs/index.html", "/openapi/v1.json", "/v1/models"];
        Assert.Equal(routes, wanted.Select(path => routes.Single(route => Passes(route, path))));
        await Assert.AllAsync(wanted, async path =>
            Assert.Equal(HttpStatusCode.OK, (await ann.Http.GetAsync(path)).StatusCode)
        );
        Assert.DoesNotContain(routes, route => Passes(route, "/metrics") || Passes(route, "/health/ready"));
    }

    [Fact]
    public async Task Every_metric_in_the_alerts_and_the_manual_is_exported()
    {
        var manual = Repository.Read("docs/operations.md");
        var rules = AlertTests.Rules;
        Assert.All(rules, rule => Assert.Contains($"| `{rule!["alert"]}` |", manual));
        await ann.CompleteAsync(Local.Example("hpv-stockpile"));

        // A worker counts a chunk just after storing it, and the gauges are measured in the background.
        var scraped = "";
        await Eventually.HoldsAsync(async () =>
        {
            scraped = string.Concat(
                await Task.WhenAll(published.Pods.Select(pod => ann.Http.GetStringAsync($"{pod.Service.Url}/metrics")))
            );
            return scraped.Contains("step=\"store\"") && scraped.Contains("failed_attempts");
        });
        Assert.All(rules, rule =>
        {
            var series = Regex.Matches($"{rule!["expr"]}", @"(vaxplan_\w+)(?:\{(.*?)\})?");
            Assert.NotEmpty(series);
            Assert.All(series, each =>
                Assert.Matches($@"(?m)^{each.Groups[1]}\{{(?=.*model=""stockpile"").*{each.Groups[2]}", scraped)
            );
        });
        var listed = Regex.Matches(manual, @"(?m)^\| `((?:vaxplan|http)_\w+)` \|");
        Assert.NotEmpty(listed);
        Assert.All(listed, row => Assert.Contains($"# TYPE {row.Groups[1]} ", scraped));
    }

    [Fact]
    public async Task One_trace_runs_from_the_submission_to_the_write_and_the_log_names_the_study_and_chunk()
    {
        var id = await ann.CompleteAsync(Local.Example("hpv-stockpile"));
        var trace = (
            await published.Platform.SqlAsync<string>("select trace_parent from studies where id = $1", id)
        ).Split('-')[1];
        foreach (var step in new[] { "POST /v1/studies", "dispatch chunk", "compute chunk", "store chunk" })
        {
            await Eventually.HoldsAsync(
                () =>
                    published.Traces.Spans.Any(span =>
                        span.Trace == trace && span.Name.StartsWith(step, StringComparison.Ordinal)
                    ),
                $"the trace has {step}"
            );
        }

        var spans = published.Traces.Spans;
        Assert.Equal(
            "vaxplan-stockpile-worker",
            spans.First(span => span.Trace == trace && span.Name == "store chunk").Service
        );
        Assert.All(spans.Where(span => span.IsRoot), span => Assert.Matches("^(GET|POST) /v1", span.Name));

        var worker = published.Pods.Single(pod => pod.Deployment.Name() == "stockpile-worker").Service.Process;
        await Eventually.HoldsAsync(() => worker.Output.Contains($"{id}"));
        var lines = worker
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line)!);
        Assert.Contains(lines, line =>
            $"{line["State"]?["Study"]}" == $"{id}"
            && line["State"]!["Chunk"] is not null
            && $"{line["Scopes"]}".Contains(trace)
        );
    }
}
