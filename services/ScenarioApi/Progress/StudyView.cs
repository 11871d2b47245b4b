using System.Text.Json;
using System.Text.Json.Serialization;

namespace VaxPlan.ScenarioApi.Progress;

/// <summary>A study as the API shows it.</summary>
internal sealed record StudyView(
    Guid Id,
    string Name,
    string Model,
    StudyStatus Status,
    long Scenarios,
    long Completed,
    long Invalid,
    string ResultsTable,
    string Owner,
    string EngineVersion,
    List<string> ComputedBy,
    DateTimeOffset CreatedAt,
    DateTimeOffset? StartedAt,
    DateTimeOffset? FinishedAt,
    double? EstimatedSecondsLeft,
    string? Error,
    List<string> Notes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] JsonElement? Definition
)
{
    /// <summary>Clients poll the status, so a definition longer than this is left to its own route.</summary>
    public const int LongestDefinition = 1 << 20;

    public static StudyView Of(StudyRow row, string? definition = null) =>
        new(
            row.Id,
            row.Name,
            row.Model,
            row.Status,
            row.Scenarios,
            row.Completed,
            row.Invalid,
            row.ResultsTable,
            row.Owner,
            row.EngineVersion,
            row.ComputedBy,
            row.CreatedAt,
            row.StartedAt,
            row.FinishedAt,
            SecondsLeft(row),
            row.Error,
            [.. row.Notes, .. VersionNotes(row)],
            definition is { Length: <= LongestDefinition } ? JsonElement.Parse(definition) : null
        );

    private static List<string> VersionNotes(StudyRow row) =>
        row.ComputedBy switch
        {
            { Count: > 1 } =>
            [
                $"The rows were computed by more than one engine version ({Wording.List(row.ComputedBy)}), during an upgrade. Submit the study again for numbers from one version.",
            ],
            [var only] when only != row.EngineVersion =>
            [
                $"The study was accepted by engine version {row.EngineVersion} and computed by {only}.",
            ],
            _ => [],
        };

    private static double? SecondsLeft(StudyRow row) =>
        row switch
        {
            { Status: StudyStatus.Completed } => 0,
            { Status: StudyStatus.Running, StartedAt: { } start } when row.Completed > row.CompletedBeforeStart =>
                Math.Round(
                    Math.Max(0, (DateTimeOffset.UtcNow - start).TotalSeconds)
                        * (row.Scenarios - row.Completed)
                        / (row.Completed - row.CompletedBeforeStart),
                    1
                ),
            _ => null,
        };
}

/// <param name="Studies">Newest first.</param>
/// <param name="Next">Pass this as after for the next page; null on the last.</param>
internal sealed record StudyPage(List<StudyView> Studies, Guid? Next);
