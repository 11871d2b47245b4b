using System.Text.Json.Serialization;
using VaxPlan.Models;
using VaxPlan.Models.Live;

namespace VaxPlan.Web.StudyManagement;

/// <summary>A study as the API shows it.</summary>
internal sealed record StudyView(
    Guid Id,
    string Name,
    string Model,
    StudyStatus Status,
    long Scenarios,
    long Completed,
    long Invalid,
    string? ResultsTable,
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
    public List<string> Warnings => Studies.Messages.Warnings.Among(Notes);

    /// <summary>What to call its owner. Unlike the owner itself, two people may have the same.</summary>
    public string OwnerName { get; init; } = Owner;

    /// <summary>Whether the whole team may read it.</summary>
    public bool Shared { get; init; }

    /// <summary>Whether the caller sees it only because it is shared, and so can change nothing.</summary>
    public bool ReadOnly { get; init; }

    /// <summary>The study that it is a clone of, which may have been deleted since.</summary>
    public Guid? ClonedFrom { get; init; }

    /// <summary>The same for all the versions of a study: the id of the one that the others came from.</summary>
    public Guid FirstVersion { get; init; } = Id;

    /// <summary>The files that it was read from. None are known of one that a release before 0.3.0 stored.</summary>
    public List<SourceFile> Sources { get; init; } = [];

    /// <summary>Why an unfinished study is not being computed, if it is held up.</summary>
    public Wait? Waiting { get; init; }

    /// <summary>
    /// The plan for the period at <c>as_of</c>. Only a completed study that is asked for alone has it.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NowPlan? Now { get; init; }

    /// <summary>The same for each grid point of a study with lists or cases.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<NowPlan>? NowResults { get; init; }

    /// <summary>Why such a plan is missing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? NowRefused { get; init; }

    [JsonIgnore]
    public bool IsUnfinished => Status is StudyStatus.Queued or StudyStatus.Running;

    /// <summary>The warning on a study whose findings were kept, and whose rows were not.</summary>
    public static string OlderFindings(string then) =>
        Studies.Messages.Warnings.Of(
            $"The study's findings come from engine version {then}. It keeps no rows, so its rows and any further "
                + $"analyses are computed by version {ModelCatalogue.EngineVersion}, and may not agree with them. "
                + "Submit the study again for numbers from one version."
        );

    public StudyView WithWarningOf(Correction correction)
    {
        var warning = Studies.Messages.Warnings.Of(
            "Run this study again before acting on it. Its stored results come from an engine before version "
                + $"{correction.Since}, which {correction.Fault}."
        );
        return this with { Notes = [warning, .. Notes] };
    }

    /// <summary>Whether there is news for someone who is watching.</summary>
    public bool HasMovedOnFrom(StudyView earlier) =>
        (Status, Completed, Shared, Waiting?.Message)
        != (earlier.Status, earlier.Completed, earlier.Shared, earlier.Waiting?.Message);

    public StudyView WithDefinition(string? json) =>
        json is { Length: <= LongestDefinition } ? this with { Definition = JsonElement.Parse(json) } : this;

    /// <summary>With the time left at the pace since it started, for a study that nothing holds up midway.</summary>
    public StudyView WithEstimate() => this with { EstimatedSecondsLeft = SecondsLeft() };

    private double? SecondsLeft()
    {
        if (Status == StudyStatus.Completed)
        {
            return 0;
        }

        if (Status != StudyStatus.Running || StartedAt is not { } start || Completed <= 0)
        {
            return null;
        }

        var seconds = Math.Max(0, (DateTimeOffset.UtcNow - start).TotalSeconds);
        return Math.Round(seconds * (Scenarios - Completed) / Completed, 1);
    }
}

/// <param name="Studies">Newest first.</param>
/// <param name="Next">Pass this as after for the next page; null on the last.</param>
internal sealed record StudyPage(List<StudyView> Studies, Guid? Next);
