using System.Text.Json;
using System.Text.RegularExpressions;
using k8s.Models;
using VaxPlan.Hosting;
using VaxPlan.Hosting.Worker;
using VaxPlan.Models;
using VaxPlan.ScenarioApi;
using VaxPlan.Studies;

namespace VaxPlan.IntegrationTests.Operations;

public class ManifestTests
{
    public static TheoryData<string> Overlays =>
        new(
            Directory
                .GetDirectories(Repository.PathOf("deploy/k8s/overlays"))
                .Select(folder => Path.GetFileName(folder))
        );

    [Theory]
    [InlineData("readinessProbe:", "readynessProbe:", "readynessProbe")]
    [InlineData("topologyKey: kubernetes.io/hostname", "", "topologyKey")]
    [InlineData("failureThreshold: 60", "failureThreshold: \"60\"", "failureThreshold")]
    [InlineData("policy/v1", "policy/v1beta1", "policy/v1beta1")]
    [InlineData("cooldownPeriod:", "coolDownPeriod:", "coolDownPeriod")]
    [InlineData("targetQueryValue: \"25\"", "", "targetQueryValue")]
    [InlineData("targetQueryValue: \"25\"", "targetQueryValue: 25", "targetQueryValue")]
    public async Task Validation_refuses_a_field_that_is_unknown_missing_or_of_the_wrong_type(
        string right,
        string wrong,
        string named
    )
    {
        var text = (await Overlay.RenderAsync("production")).Text;
        Assert.Contains(named, Assert.Throws<JsonException>(() => new Overlay(text.Replace(right, wrong))).Message);
    }

    [Theory]
    [MemberData(nameof(Overlays))]
    public async Task An_overlay_is_valid_and_runs_this_version_of_the_API_and_of_each_worker(string name)
    {
        var overlay = await Overlay.RenderAsync(name);
        Assert.Equal(Dockerfile.Targets.Order(), overlay.Services.Select(service => service.Name()).Order());
        Assert.All(overlay.Services, service =>
        {
            var pod = service.Spec.Template.Spec;
            Assert.Equal($"vaxplan-{service.Name()}:{ModelCatalogue.EngineVersion}", pod.Containers.Single().Image);
            Assert.Equal(
                $"vaxplan-api:{ModelCatalogue.EngineVersion} migrate",
                $"{pod.InitContainers.Single().Image} {pod.InitContainers.Single().Args.Single()}"
            );
        });
    }

    [Theory]
    [MemberData(nameof(Overlays))]
    public async Task Every_container_is_unprivileged_and_bounded(string name) =>
        Assert.All((await Overlay.RenderAsync(name)).Pods.Select(pod => pod.Spec), pod =>
        {
            Assert.False(pod.AutomountServiceAccountToken);
            Assert.True(pod.SecurityContext.RunAsNonRoot);
            Assert.True(pod.SecurityContext.RunAsUser > 0);
            Assert.Equal("RuntimeDefault", pod.SecurityContext.SeccompProfile.Type);
            Assert.All(pod.Containers.Concat(pod.InitContainers ?? []), container =>
            {
                Assert.True(container.SecurityContext.ReadOnlyRootFilesystem);
                Assert.False(container.SecurityContext.AllowPrivilegeEscalation);
                Assert.Equal(["ALL"], container.SecurityContext.Capabilities.Drop);
                Assert.Null(container.SecurityContext.Capabilities.Add);
                Assert.InRange(
                    container.Resources.Requests["memory"].ToInt64(),
                    1,
                    container.Resources.Limits["memory"].ToInt64()
                );
                Assert.NotNull(
                    pod.Volumes.Single(volume =>
                        volume.Name == container.VolumeMounts.Single(mount => mount.MountPath == "/tmp").Name
                    ).EmptyDir
                );
            });
        });

    [Theory]
    [MemberData(nameof(Overlays))]
    public async Task Probes_and_scrapes_use_the_port_that_the_image_listens_on(string name) =>
        Assert.All((await Overlay.RenderAsync(name)).Services, service =>
        {
            var pod = service.Spec.Template;
            var container = pod.Spec.Containers.Single();
            var port = container.Ports.Single();
            var listening = Dockerfile.PortOf(Dockerfile.TargetOf(container.Image));
            Assert.Equal(listening, port.ContainerPort);
            Assert.Equal($"{listening}", pod.Metadata.Annotations["prometheus.io/port"]);

            // An outage of a server must never restart a pod, so only readiness may look at them.
            Assert.Equal(
                [("/health/live", port.Name), ("/health/live", port.Name), ("/health/ready", port.Name)],
                new[] { container.StartupProbe, container.LivenessProbe, container.ReadinessProbe }.Select(probe =>
                    (probe.HttpGet.Path, probe.HttpGet.Port.Value)
                )
            );
        });

    [Theory]
    [MemberData(nameof(Overlays))]
    public async Task Selectors_find_their_pods_and_ports(string name)
    {
        var overlay = await Overlay.RenderAsync(name);
        Assert.All(overlay.All<V1Deployment>(), each =>
            Assert.Same(
                each.Spec.Template,
                Assert.Single(overlay.Pods, pod => Selects(each.Spec.Selector.MatchLabels, pod))
            )
        );
        Assert.All(overlay.Services, service =>
            Assert.Single(overlay.All<V1PodDisruptionBudget>(), budget =>
                Selects(budget.Spec.Selector.MatchLabels, service.Spec.Template)
            )
        );
        Assert.All(overlay.All<V1Service>(), service =>
            Assert.Equal(
                service.Spec.Ports.Single().TargetPort.Value,
                overlay
                    .Pods.Single(pod => Selects(service.Spec.Selector, pod))
                    .Spec.Containers.Single()
                    .Ports.Single()
                    .Name
            )
        );
        Assert.All(overlay.Pods, pod =>
        {
            var port = pod.Spec.Containers.Single().Ports.Single();
            Assert.Contains(
                PoliciesOf(overlay, pod).SelectMany(policy => policy.Ingress ?? []).SelectMany(rule => rule.Ports),
                open => open.Port.Value == port.Name || open.Port.Value == $"{port.ContainerPort}"
            );
        });
    }

    [Theory]
    [MemberData(nameof(Overlays))]
    public async Task The_grace_period_outlasts_the_shutdown(string name) =>
        Assert.All((await Overlay.RenderAsync(name)).Services.Select(service => service.Spec.Template.Spec), pod =>
            Assert.True(
                pod.TerminationGracePeriodSeconds
                    > (pod.Containers.Single().Lifecycle?.PreStop.Sleep.Seconds ?? 0)
                        + ServiceDefaults.ShutdownTimeout.TotalSeconds
            )
        );

    [Theory]
    [InlineData("VAXPLAN_DATABASE", "POSTGRES_USER", "POSTGRES_PASSWORD")]
    [InlineData("VAXPLAN_BROKER", "RABBITMQ_DEFAULT_USER", "RABBITMQ_DEFAULT_PASS")]
    public async Task Dev_services_can_reach_and_log_in_to_its_servers(string setting, string user, string password)
    {
        var dev = await Overlay.RenderAsync("dev");
        Assert.DoesNotContain("keda.sh", dev.Text);
        Assert.All(dev.Services.Select(service => service.Spec.Template), client =>
        {
            var address = new Uri(dev.EnvironmentOf(client.Spec.Containers.Single(), _ => "")[setting]);
            var service = dev.All<V1Service>().Single(service => service.Name() == address.Host).Spec;
            var login = dev.EnvironmentOf(
                dev.Pods.Single(pod => Selects(service.Selector, pod)).Spec.Containers.Single(),
                _ => ""
            );
            Assert.Equal(
                (service.Ports.Single().Port, $"{login[user]}:{login[password]}"),
                (address.Port, address.UserInfo)
            );
            Assert.Contains(
                $"{address.Port}",
                PoliciesOf(dev, client)
                    .SelectMany(policy => policy.Egress ?? [])
                    .SelectMany(rule => rule.Ports)
                    .Select(open => open.Port.Value)
            );
        });
    }

    [Fact]
    public async Task Migrate_has_the_settings_and_the_mounts_of_its_service()
    {
        var overlay = await Overlay.RenderWithComponentAsync("production", "private-authority");
        Assert.All(overlay.Services.Select(service => service.Spec.Template.Spec), pod =>
        {
            var service = pod.Containers.Single();
            var migrate = pod.InitContainers.Single();
            var settings = overlay.EnvironmentOf(service, key => key);
            Assert.Contains("SSL_CERT_FILE", settings);

            // It is given no secret that it has no use for.
            settings.Remove("VAXPLAN_BROKER");
            settings.Remove("VAXPLAN_KEYS");
            Assert.Equal(settings, overlay.EnvironmentOf(migrate, key => key));
            Assert.Equivalent(service.VolumeMounts, migrate.VolumeMounts, strict: true);
        });
    }

    [Fact]
    public async Task Addresses_are_admitted_only_when_asked_for_and_only_to_the_API()
    {
        static IEnumerable<string> OpenToAddresses(Overlay overlay) =>
            from service in overlay.Services
            from rule in PoliciesOf(overlay, service.Spec.Template).SelectMany(policy => policy.Ingress ?? [])
            where rule.FromProperty is null || rule.FromProperty.Any(peer => peer.IpBlock is not null)
            select $"{service.Name()}:{rule.Ports.Single().Port.Value} {rule.FromProperty?.Single().IpBlock.Cidr}";

        Assert.Empty(OpenToAddresses(await Overlay.RenderAsync("production")));
        Assert.Equal(
            ["api:http 192.0.2.0/24"],
            OpenToAddresses(await Overlay.RenderWithComponentAsync("production", "ingress-addresses"))
        );
    }

    [Fact]
    public async Task Production_holds_no_secret_and_the_manual_creates_each_that_it_needs()
    {
        var production = await Overlay.RenderAsync("production");
        Assert.Empty(production.All<V1Secret>());
        var commands = Repository.Read("docs/operations.md").Replace("\\\n", "");
        var needed = production
            .Pods.SelectMany(pod => pod.Spec.Containers.Concat(pod.Spec.InitContainers))
            .SelectMany(container => container.Env)
            .Select(variable => (variable.ValueFrom.SecretKeyRef.Name, variable.ValueFrom.SecretKeyRef.Key))
            .Concat(
                production
                    .All<TriggerAuthentication>()
                    .Single()
                    .Spec.SecretTargetRef.Select(target => (target.Name, target.Key))
            );
        Assert.All(needed, secret =>
            Assert.Matches($"-n vaxplan create secret generic {secret.Name} .*--from-literal={secret.Key}=", commands)
        );
        Assert.Contains(
            $"create secret tls {production.All<V1Ingress>().Single().Spec.Tls.Single().SecretName} ",
            commands
        );
    }

    [Fact]
    public async Task The_ingress_leads_to_the_API_over_TLS_by_standard_rules()
    {
        var production = await Overlay.RenderAsync("production");
        var ingress = production.All<V1Ingress>().Single();
        var api = production.All<V1Service>().Single();
        Assert.Equal(ingress.Spec.Tls.Single().Hosts, ingress.Spec.Rules.Select(rule => rule.Host));
        Assert.All(ingress.Spec.Rules.Single().Http.Paths, path =>
            Assert.Equal(
                (api.Name(), api.Spec.Ports.Single().Name),
                (path.Backend.Service.Name, path.Backend.Service.Port.Name)
            )
        );
        Assert.Null(ingress.Spec.IngressClassName);
        Assert.All(ingress.Spec.Rules.Single().Http.Paths, path => Assert.Matches("^(Exact|Prefix)$", path.PathType));
    }

    [Fact]
    public async Task Each_controller_that_the_manual_names_takes_a_full_size_body_and_waits_for_an_analysis()
    {
        var annotations = (await Overlay.RenderAsync("production")).All<V1Ingress>().Single().Annotations();
        var body = $"{Limits.Default.BodyBytes.Value >> 20}m";
        Assert.Equal(body, annotations["nginx.org/client-max-body-size"]);
        Assert.Equal(body, annotations["nginx.ingress.kubernetes.io/proxy-body-size"]);
        Assert.All(annotations.GroupBy(annotation => annotation.Key.Split('/')[0]), controller =>
        {
            Assert.Contains($"`{controller.Key}`", Repository.Read("docs/operations.md"));
            Assert.Matches("^600s?$", controller.Single(annotation => annotation.Key.Contains("timeout")).Value);
        });
    }

    [Fact]
    public async Task Each_worker_scales_from_zero_to_a_cap_within_the_manuals_connection_budget()
    {
        const int ForEachScaler = 2;
        var production = await Overlay.RenderAsync("production");
        var authentication = production.All<TriggerAuthentication>().Single();
        Assert.Equal("connection", authentication.Spec.SecretTargetRef.Single().Parameter);

        // Replicas that are stopping in an upgrade still hold their connections.
        var needed =
            2
            * production.Services.Single(service => service.Name() == "api").Spec.Replicas
            * (ApiSettings.RequestConnections + ApiSettings.BackgroundConnections);
        foreach (var worker in production.Services.Where(service => service.Name() != "api"))
        {
            var scaler = production
                .All<ScaledObject>()
                .Single(scaled => scaled.Spec.ScaleTargetRef.Name == worker.Name())
                .Spec;
            Assert.Equal(
                (0, "postgresql", authentication.Metadata.Name),
                (scaler.MinReplicaCount, scaler.Triggers.Single().Type, scaler.Triggers.Single().AuthenticationRef.Name)
            );

            // A count in the Deployment would undo KEDA's at every apply, and a rolling update would add connections.
            Assert.True(worker.Spec is { Replicas: null, Strategy.Type: "Recreate" });
            var environment = production.EnvironmentOf(worker.Spec.Template.Spec.Containers.Single(), key =>
                SettingsTests.Required[key]
            );
            Assert.Contains("VAXPLAN_THREADS", environment);
            needed +=
                (scaler.MaxReplicaCount * new WorkerSettings(environment.GetValueOrDefault).Connections)
                + ForEachScaler;
        }

        static int Budget(string row) =>
            int.Parse(Regex.Match(Repository.Read("docs/operations.md"), $@"\n\| {row}.* (\d+) \|\n").Groups[1].Value);
        Assert.Equal(Budget("`max_connections`") - Budget("left for analysts"), needed);
    }

    private static bool Selects(IDictionary<string, string>? labels, V1PodTemplateSpec pod) =>
        labels?.All(pod.Metadata.Labels.Contains) ?? true;

    internal static IEnumerable<V1NetworkPolicySpec> PoliciesOf(Overlay overlay, V1PodTemplateSpec pod) =>
        overlay
            .All<V1NetworkPolicy>()
            .Select(policy => policy.Spec)
            .Where(policy => Selects(policy.PodSelector.MatchLabels, pod));
}
