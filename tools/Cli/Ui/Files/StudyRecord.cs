using System.Security.Cryptography;
using System.Text.Json;
using VaxPlan.Studies.Jobs;

namespace VaxPlan.Cli.Ui.Files;

/// <summary>
/// What is stored beside a study's definition. Users keep these files, so a member may be added but never changed or
/// made required; anything more needs a new <see cref="Format"/>, with a reader and a fixture for each older one.
/// </summary>
internal sealed record StudyRecord
{
    public const int NewestFormat = 1;

    private static readonly JsonSerializerOptions Options = new(Json.Options)
    {
        WriteIndented = true,
        RespectNullableAnnotations = true,
    };

    public required int Format { get; init; }

    public required Guid Id { get; init; }

    public required string Name { get; init; }

    public required string Model { get; init; }

    public required long Scenarios { get; init; }

    /// <summary>As they were, so that a model that gains an output leaves the study's columns alone.</summary>
    public required List<string> Outputs { get; init; }

    public required List<string> Notes { get; init; }

    /// <summary>Shows whether the definition is still the one that the rest describes.</summary>
    public required string DefinitionSha256 { get; init; }

    /// <summary>The version that accepted it.</summary>
    public required string EngineVersion { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required StudyStatus Status { get; init; }

    /// <summary>
    /// Whether a pass takes too long to make while a request waits. Such a study keeps its first findings for good.
    /// </summary>
    public bool IsLong { get; init; }

    public string? IdempotencyKey { get; init; }

    public string? RequestHash { get; init; }

    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>The version that completed it.</summary>
    public string? ComputedBy { get; init; }

    public long Invalid { get; init; }

    public string? Error { get; init; }

    public static string HashOf(ReadOnlySpan<byte> definition) => Convert.ToHexStringLower(SHA256.HashData(definition));

    /// <exception cref="InvalidDataException">It is damaged, or of a later format.</exception>
    public static StudyRecord Read(string json)
    {
        try
        {
            var format = JsonSerializer.Deserialize<Heading>(json, Options)?.Format;
            if (format > NewestFormat)
            {
                throw new InvalidDataException("It was saved by a later version of VaxPlan. Upgrade to open it.");
            }

            return JsonSerializer.Deserialize<StudyRecord>(json, Options) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new InvalidDataException(
                $"Its {StudyFiles.RecordName} is damaged. To run it again, paste its {StudyFiles.DefinitionName} "
                    + "into a new study."
            );
        }
    }

    public byte[] ToUtf8() => JsonSerializer.SerializeToUtf8Bytes(this, Options);

    private sealed record Heading(int Format);
}
