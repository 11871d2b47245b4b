using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies;

/// <summary>A file that a study was read from.</summary>
/// <param name="Name">Without its folder. Null for a study that came with no name.</param>
/// <param name="Keys">Those that took their values from it, or else the one word study.</param>
/// <param name="Sha256">Of its bytes, as sha256sum prints it.</param>
internal sealed record SourceFile(string? Name, List<string> Keys, string Sha256)
{
    public const string StudyKey = "study";

    // No file system allows a longer one.
    private const int LongestName = 255;

    /// <summary>In a study with logs, what each of those keys had beside <c>file</c>, such as <c>use</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, JsonObject>? ReadAs { get; init; }

    /// <summary>The study's own file, and then each of the others once.</summary>
    /// <param name="path">Of the study, if it has one.</param>
    /// <param name="study">Its bytes.</param>
    /// <param name="named">The files that it names.</param>
    /// <param name="files">Their bytes, by the key that uses each.</param>
    public static List<SourceFile> Of(
        string? path,
        byte[] study,
        List<NamedFile> named,
        IReadOnlyDictionary<string, byte[]> files
    )
    {
        var others = files
            .GroupBy(file => file.Value, file => file.Key)
            .Select(users => Of(named.Find(file => users.Contains(file.Key))?.Name, [.. users], users.Key));
        return [Of(path, [StudyKey], study), .. others];
    }

    // A folder often has a person's name in it.
    private static SourceFile Of(string? path, List<string> keys, byte[] bytes) =>
        new(
            string.IsNullOrEmpty(path) ? null : MessageText.Printable(new NamedFile("", path).LastPart, LongestName),
            keys,
            Convert.ToHexStringLower(SHA256.HashData(bytes))
        );
}
