namespace VaxPlan.Storage.Chunks;

/// <summary>A worker's hold on a job's items from <see cref="First"/> up to <see cref="End"/>.</summary>
internal sealed record Claim
{
    public required Guid JobId { get; init; }

    public required int Number { get; init; }

    public required Guid Lease { get; init; }

    public required long First { get; init; }

    public required long End { get; init; }

    public required JobKind Kind { get; init; }

    public required Guid StudyId { get; init; }

    public required string Model { get; init; }

    /// <summary>The engine version that accepted the job.</summary>
    public required string AcceptedBy { get; init; }

    /// <summary>What the job asks beyond its study's definition, in JSON.</summary>
    public required string? Request { get; init; }

    /// <summary>How many the job has.</summary>
    public required int Chunks { get; init; }

    /// <summary>The whole job's work, at its pace so far.</summary>
    public required double JobSeconds { get; init; }

    /// <summary>Whether all the others were done when it was claimed.</summary>
    public required bool IsLast { get; init; }

    /// <summary>Whether the job was still queued.</summary>
    public required bool StartsJob { get; init; }

    public long Items => End - First;
}
