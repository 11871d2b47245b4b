using System.Text.Encodings.Web;
using System.Text.Json;

namespace VaxPlan.IntegrationTests.Released;

/// <summary>
/// What each call was seen to give, as short facts such as <c>exit 2</c> or <c>.rows[] array</c>. Every fact that a
/// release recorded must be seen again. New ones are welcome.
/// </summary>
internal sealed class Observations(string fileName, string since = "0.1.0")
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Dictionary<string, SortedSet<string>> seen = [];

    public void Add(string call, params IEnumerable<string> facts)
    {
        seen.TryAdd(call, new(StringComparer.Ordinal));
        seen[call].UnionWith(facts);
    }

    /// <summary>The path of every member and the kind of its value. The items of a list count as one.</summary>
    public void AddShape(string call, JsonNode? reply) => Add(call, Shape(reply, ""));

    /// <summary>For a reply whose values depend on how far a study has got: only that its members are there.</summary>
    public void AddMembers(string call, JsonNode reply) =>
        Add(call, reply.AsObject().Select(member => $".{member.Key} present"));

    public void AssertNothingReleasedIsLost()
    {
        if (Releases.BeingRecorded is not null)
        {
            Releases.Record(fileName, $"{JsonSerializer.Serialize(seen, Layout)}\n");
        }

        var versions = Releases.Versions.Where(version => File.Exists(Releases.PathOf(version, fileName))).ToList();
        Assert.Equal(Releases.Versions.Contains(since), versions.Contains(since));
        var lost = versions.SelectMany(LostSince).ToList();
        Assert.True(lost.Count == 0, $"Released, and no longer so:\n{string.Join('\n', lost)}");
    }

    private static IEnumerable<string> Shape(JsonNode? node, string path)
    {
        var inside = node switch
        {
            JsonObject members => members.SelectMany(member => Shape(member.Value, $"{path}.{member.Key}")),
            JsonArray items => items.SelectMany(item => Shape(item, $"{path}[]")),
            _ => [],
        };
        var kind = node?.GetValueKind() switch
        {
            null => "present",
            JsonValueKind.True or JsonValueKind.False => "boolean",
            var other => $"{other}".ToLowerInvariant(),
        };
        return inside.Append($"{(path is "" ? "." : path)} {kind}");
    }

    private IEnumerable<string> LostSince(string version)
    {
        var recorded = File.ReadAllText(Releases.PathOf(version, fileName));
        foreach (var (call, facts) in JsonSerializer.Deserialize<Dictionary<string, string[]>>(recorded)!)
        {
            var now = seen.GetValueOrDefault(call) ?? [];

            // A member that was null promised no kind, so any will do.
            var present = now.Select(fact => $"{fact.Split(' ')[0]} present");
            foreach (var fact in facts.Except(now).Except(present))
            {
                yield return $"{version}: {call}: {fact}";
            }
        }
    }
}
