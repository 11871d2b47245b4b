using System.Text.Json;
using VaxPlan.IntegrationTests.Released;

namespace VaxPlan.IntegrationTests.Api;

[Collection(SharedPlatform.Name)]
public class OpenApiTests(SharedPlatform shared)
{
    // Wording and the version are no part of the promise.
    private static readonly string[] FreeToChange =
    [
        "description",
        "summary",
        "version",
        "engine_version",
        "example",
        "meaning",
        "question",
        "assumptions",
        "range",
        "tags",
    ];

    // Earlier documents called these required, though every release has left them out of some replies.
    private static readonly string[] NeverTrue =
    [
        "/components/schemas/StudyView/required[]=definition",
        "/components/schemas/SummaryReport/required[]=groups",
        "/components/schemas/RecommendationReport/required[]=budgets",
    ];

    [Theory]
    [InlineData("/openapi/v1.json", "openapi.json")]
    [InlineData("/v1/models", "models.json")]
    [InlineData("/openapi/v1.json", "0.2.0/openapi.json")]
    [InlineData("/v1/models", "0.2.0/models.json")]
    public async Task Nothing_that_was_published_has_been_removed(string route, string file)
    {
        var document = await shared.Ann.GetAsync(route);
        var path = Repository.PathOf($"tests/IntegrationTests/Api/Published/{file}");
        if (Path.GetDirectoryName(file) == Releases.BeingRecorded)
        {
            Releases.WriteOnce(path, document.ToJsonString(new() { WriteIndented = true }));
        }

        var published = Facts(JsonNode.Parse(File.ReadAllText(path)), "").ToList();
        Assert.True(published.Count > 100);
        var today = Facts(document, "").ToList();

        // It is null only for a study that asks to keep no rows, which no program written for 0.1.0 does.
        const string Table = "/components/schemas/StudyView/properties/results_table/type";
        var stillText = today.Contains($"{Table}[]=string") ? $"{Table}=string" : null;
        Assert.Empty(published.Except(today.Append(stillText)).Except(NeverTrue));
    }

    [Fact]
    public async Task The_interactive_page_ships_with_the_service()
    {
        var page = await shared.Ann.Http.GetStringAsync("/docs/index.html");
        Assert.Contains("swagger-ui-bundle.js", page);
        Assert.DoesNotMatch("(src|href)=\"(https?:)?//", page);
    }

    // Every path to a value, with list items known by their names.
    private static IEnumerable<string> Facts(JsonNode? node, string path) =>
        node switch
        {
            JsonObject members => members
                .Where(member => !FreeToChange.Contains(member.Key))
                .SelectMany(member => Facts(member.Value, $"{path}/{member.Key}"))
                .Append(path),
            JsonArray items => items.SelectMany(item => Facts(item, $"{path}[{(item as JsonObject)?["name"]}]")),
            _ when node?.GetValueKind() == JsonValueKind.Number => [$"{path}={(double)node}"],
            _ => [$"{path}={node}"],
        };
}
