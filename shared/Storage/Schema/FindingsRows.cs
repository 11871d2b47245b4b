namespace VaxPlan.Storage.Schema;

/// <summary>What the analyses of an unfinished job have gathered from a run of its chunks.</summary>
internal sealed class PartialStateRow
{
    /// <summary>A study or a decision. It is no foreign key, which would lock the job's row for every chunk.</summary>
    public required Guid JobId { get; init; }

    public required int FirstChunk { get; init; }

    public required int Chunks { get; init; }

    /// <summary>The only one that can read it.</summary>
    public required string EngineVersion { get; init; }

    public required byte[] State { get; init; }
}

/// <summary>All that a completed study shows unasked. Without rows, it is all that is left of the study.</summary>
internal sealed class FindingsRow
{
    public required Guid StudyId { get; init; }

    public required string EngineVersion { get; init; }

    /// <summary>An illustrated overview, in JSON.</summary>
    public required string Report { get; init; }

    /// <summary>The part of it that the view study_summary reads, which is far shorter than the whole.</summary>
    public required string Summary { get; init; }

    /// <summary>The same for study_sensitivity.</summary>
    public required string Sensitivity { get; init; }
}
