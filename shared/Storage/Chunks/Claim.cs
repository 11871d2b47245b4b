namespace VaxPlan.Storage.Chunks;

/// <summary>A worker's hold on a job's items from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal sealed record Claim(Guid JobId, int Number, Guid Lease, long First, long End)
{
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

    public long Items => End - First;
}
