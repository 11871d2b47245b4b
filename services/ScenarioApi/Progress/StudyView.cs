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

    /// <summary>The notes which say that the answer may be wrong.</summary>
    public List<string> Warnings => Studies.Warnings.Among(Notes);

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
                $"The rows were computed by more than one engine version ({Wording.List(row.ComputedBy)}), "
                    + "during an upgrade. Submit the study again for numbers from one version.",
            ],
            [var only] when only != row.EngineVersion =>
            [
                $"The study was accepted by engine version {row.EngineVersion} and computed by {only}.",
            ],
            _ => [],
        };

    /// <summary>At the pace since the study last started, which after a retry leaves out the earlier rows.</summary>
    private static double? SecondsLeft(StudyRow row)
    {
        if (row.Status == StudyStatus.Completed)
        {
            return 0;
        }

        var doneSinceStart = row.Completed - row.CompletedBeforeStart;
        if (row is not { Status: StudyStatus.Running, StartedAt: { } start } || doneSinceStart <= 0)
        {
            return null;
        }

        var seconds = Math.Max(0, (DateTimeOffset.UtcNow - start).TotalSeconds);
        return Math.Round(seconds * (row.Scenarios - row.Completed) / doneSinceStart, 1);
    }
}

/// <param name="Studies">Newest first.</param>
/// <param name="Next">Pass this as after for the next page; null on the last.</param>
internal sealed record StudyPage(List<StudyView> Studies, Guid? Next);
