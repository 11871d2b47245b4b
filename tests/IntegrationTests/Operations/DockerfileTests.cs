using System.Text.RegularExpressions;

namespace VaxPlan.IntegrationTests.Operations;

public class DockerfileTests
{
    [Fact]
    public void The_build_context_holds_what_is_copied_and_the_copies_hold_what_the_projects_use()
    {
        static List<string> Copied(string stage) =>
            [.. Dockerfile.Instructions(stage, "COPY").SelectMany(words => words[..^1])];
        var context = File.ReadLines(Repository.PathOf(".dockerignore"))
            .Where(line => line.StartsWith('!'))
            .Select(line => line[1..])
            .Order()
            .ToList();
        Assert.Equal(context, Copied("build").Concat(Copied("service")).Order());
        Assert.All(context, path => Assert.True(Path.Exists(Repository.PathOf(path)), path));

        var projects = Copied("build")
            .Select(Repository.PathOf)
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj", SearchOption.AllDirectories));
        var used = projects.SelectMany(project =>
            Regex
                .Matches(File.ReadAllText(project), @"Include=""(\.\./[^""]*)""")
                .Select(match =>
                    Path.GetRelativePath(Repository.Root, Path.Combine(project, "..", match.Groups[1].Value))
                        .Split('/')[0]
                )
        );
        Assert.Contains("examples", used);
        Assert.Empty(
            used.Concat(Directory.GetFiles(Repository.Root, "*.props").Select(Path.GetFileName)).Except(Copied("build"))
        );
    }

    [Fact]
    public async Task The_images_user_and_port_are_those_of_the_manifests() =>
        Assert.All(
            (await Overlay.RenderAsync("production")).Services.Select(service => service.Spec.Template.Spec),
            pod =>
            {
                var target = Dockerfile.TargetOf(pod.Containers.Single().Image);
                Assert.Equal([$"{pod.SecurityContext.RunAsUser}"], Dockerfile.Instructions(target, "USER").Single());
                Assert.Equal(
                    [$"{pod.Containers.Single().Ports.Single().ContainerPort}"],
                    Dockerfile.Instructions(target, "EXPOSE").Single()
                );
            }
        );
}
