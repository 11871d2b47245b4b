using System.Text.Encodings.Web;
using System.Text.Json;

namespace VaxPlan.IntegrationTests.Released;

/// <summary>
/// What each call was seen to give, as short facts such as <c>exit 2</c> or <c>.rows[] array</c>. Every fact that a
/// release recorded must be seen again. New ones are welcome.
/// </summary>
/// <param name="fileName">In each release's folder.</param>
/// <param name="since">The first release that has these calls. It and every later one must have recorded them.</param>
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

    /// <summary>The columns and types of a table or a view, and whether analysts may read it.</summary>
    public async Task AddRelationAsync(Platform platform, string name, string relation)
    {
        var columns = await platform.SqlAsync<string[]>(
            """
            select array_agg(attname || ' ' || format_type(atttypid, atttypmod))
            from pg_attribute where attrelid = $1::regclass and attnum > 0
            """,
            relation
        );
        var isOpen = await platform.SqlAsync<bool>(
            "select has_table_privilege('vaxplan_analyst', $1, 'select')",
            relation
        );
        Add(name, columns);
        Add(name, isOpen ? "readable by vaxplan_analyst" : "private");
    }

    /// <summary>Keeps a release from recording a refusal where an answer was meant.</summary>
    public void AssertSeen(string call, params string[] facts) => Assert.Superset(facts.ToHashSet(), seen[call]);

    public void AssertNothingReleasedIsLost()
    {
        if (Releases.BeingRecorded is not null)
        {
            Releases.Record(fileName, $"{JsonSerializer.Serialize(seen, Layout)}\n");
        }

        var versions = Releases.Versions.Where(version => Version.Parse(version) >= Version.Parse(since));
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
