using VaxPlan.Models;
using VaxPlan.Models.Declaration;
using VaxPlan.Studies.Jobs;

namespace VaxPlan.Cli.Ui.Folder;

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

    /// <summary>The study that it came from, which may have been deleted since.</summary>
    public Guid? ClonedFrom { get; init; }

    public List<SourceFile> Sources { get; init; } = [];

    /// <summary>Where its line of clones began. Null unless it is a clone.</summary>
    public Guid? FirstVersion { get; init; }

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

            var record = JsonSerializer.Deserialize<StudyRecord>(json, Options);
            return record?.IsPossible() == true ? record : throw Damaged();
        }
        catch (JsonException)
        {
            throw Damaged();
        }
    }

    /// <summary>The study that it describes, from the definition that has its hash.</summary>
    /// <exception cref="InvalidDataException">It says something else of that study.</exception>
    /// <exception cref="InputException">The definition cannot be read.</exception>
    public Study Restore(ReadOnlyMemory<byte> definition)
    {
        var study = StudyDefinition.Restore(definition, outputs: []);
        var outputs = study
            .Model.Outputs.Where(output => output.AppliesTo(study.Has))
            .ToDictionary(output => output.Name);
        if (study.Model.Name != Model || study.Scenarios != Scenarios || !Outputs.TrueForAll(outputs.ContainsKey))
        {
            throw Damaged();
        }

        return study.WithOutputs(Outputs.ConvertAll(name => outputs[name]));
    }

    public byte[] ToUtf8() => JsonSerializer.SerializeToUtf8Bytes(this, Options);

    private static InvalidDataException Damaged() =>
        new(
            $"Its {StudyFiles.RecordName} is damaged. To run it again, paste its {StudyFiles.DefinitionName} "
                + "into a new study."
        );

    // What can be told without reading the definition, which may be large.
    private bool IsPossible() =>
        Format >= 1
        && Enum.IsDefined(Status)
        && Scenarios >= 1
        && Invalid >= 0
        && Invalid <= Scenarios
        && !Notes.Contains(null!)
        && Sources.TrueForAll(file => file is { Keys: not null, Sha256.Length: SHA256.HashSizeInBytes * 2 })
        && Outputs.Count > 0
        && PossibleOutputs().Intersect(Outputs).Count() == Outputs.Count;

    private IEnumerable<string> PossibleOutputs() =>
        ModelCatalogue
            .All.Where(model => model.Name == Model)
            .Select(model => model.Bind(new() { Members = model.Groups.ToDictionary(group => group, MostMembers) }))
            .SelectMany(model => model.Outputs, (_, output) => output.Name);

    private static IReadOnlyList<string?> MostMembers(InputGroup group) => new string?[group.Most];

    private sealed record Heading(int Format);
}
