using System.Text.Json;
using VaxPlan.IntegrationTests.Operations;
using VaxPlan.ScenarioApi;
using VaxPlan.ScenarioApi.Access.OpenId;

namespace VaxPlan.IntegrationTests.People;

public class OpenIdSettingsTests
{
    [Theory]
    [InlineData("VAXPLAN_OIDC_ISSUER", "http://login.example.org")]
    [InlineData("VAXPLAN_OIDC_ISSUER", "login.example.org")]
    [InlineData("VAXPLAN_OIDC_ISSUER", "https://login.example.org/#a")]
    [InlineData("VAXPLAN_OIDC_ISSUER", "https://user:a-secret@login.example.org")]
    [InlineData("VAXPLAN_OIDC_CLIENT_ID", "")]
    [InlineData("VAXPLAN_PUBLIC_URL", "")]
    [InlineData("VAXPLAN_PUBLIC_URL", "https://example.org/vaxplan")]
    [InlineData("VAXPLAN_OIDC_ADMIN_CLAIM", "admins")]
    [InlineData("VAXPLAN_OIDC_MEMBER_CLAIM", "groups=")]
    [InlineData("VAXPLAN_OIDC_SESSION_HOURS", "0")]
    [InlineData("VAXPLAN_KEYS", "https://login.example.org#ann:HASH")]
    public void A_bad_setting_is_refused_by_name(string name, string value)
    {
        Dictionary<string, string> environment = new(SettingsTests.Required)
        {
            ["VAXPLAN_OIDC_ISSUER"] = "https://login.example.org",
            ["VAXPLAN_OIDC_CLIENT_ID"] = "vaxplan",
            ["VAXPLAN_PUBLIC_URL"] = "https://vaxplan.example.org/",
        };
        Assert.Equal("https://vaxplan.example.org", new ApiSettings(environment.GetValueOrDefault).OpenId!.PublicUrl);

        environment[name] = value.Replace("HASH", new string('0', 64));
        var refusal = Assert.ThrowsAny<Exception>(() => new ApiSettings(environment.GetValueOrDefault));
        Assert.StartsWith(name, refusal.Message);
        Assert.DoesNotContain("a-secret", refusal.Message);
    }

    [Theory]
    [InlineData("groups=a", """{"groups": ["b", "a"]}""", true)]
    [InlineData("groups=a", """{"groups": "a"}""", true)]
    [InlineData("groups=a", """{"groups": ["A", "ab"], "roles": "a"}""", false)]
    [InlineData("groups=a", """{"groups": "[\"a\"]"}""", false)]
    [InlineData("groups=cn=a,ou=b", """{"groups": ["cn=a,ou=b"]}""", true)]
    [InlineData("admin=true", """{"admin": true}""", true)]
    [InlineData("admin=true", """{"admin": false}""", false)]
    [InlineData("realm_access.roles=a", """{"realm_access": {"roles": ["a"]}}""", true)]
    [InlineData("realm_access.roles=a", """{"realm_access": "a"}""", false)]
    [InlineData("https://example.org/roles=a", """{"https://example.org/roles": ["a"]}""", true)]
    public void A_claim_is_matched_exactly_wherever_providers_put_it(string rule, string claims, bool expected) =>
        Assert.Equal(expected, ClaimRule.Parse("rule", rule)!.IsMetBy(JsonElement.Parse(claims)));

    [Fact]
    public async Task The_manifests_component_gives_the_API_alone_its_settings_and_a_way_out()
    {
        var overlay = await Overlay.RenderWithComponentAsync("production", "sign-in");
        var api = overlay.Services.Single(service => service.Metadata.Name == "api").Spec.Template;
        var environment = overlay.EnvironmentOf(api.Spec.Containers.Single(), key =>
            SettingsTests.Required.GetValueOrDefault(key, "a-secret")
        );
        SettingsTests.AssertAllRead("api", environment);
        var settings = new ApiSettings(environment.GetValueOrDefault).OpenId!;
        Assert.Equal("a-secret", settings.ClientSecret);
        Assert.Equal(
            $"https://{overlay.All<k8s.Models.V1Ingress>().Single().Spec.Rules.Single().Host}",
            settings.PublicUrl
        );

        var port = $"{new Uri(settings.Issuer).Port}";
        var reaching = overlay.Pods.Where(pod =>
            ManifestTests
                .PoliciesOf(overlay, pod)
                .SelectMany(policy => policy.Egress ?? [])
                .Any(rule => rule.Ports.Any(open => open.Port.Value == port))
        );
        Assert.Equal([api], reaching);
    }
}
