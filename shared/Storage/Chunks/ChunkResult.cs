using VaxPlan.Storage.Results;

namespace VaxPlan.Storage.Chunks;

/// <summary>Stores a job's report, in the transaction that completes the job.</summary>
internal delegate Task KeepReport(NpgsqlConnection connection, CancellationToken cancellation);

/// <summary>What a worker made of a chunk. It is stored as the chunk is marked done, and so counts once.</summary>
/// <param name="State">Its share of the job's report.</param>
internal sealed record ChunkResult(byte[] State)
{
    /// <summary>For the table of a study that has one.</summary>
    public CopyBuffer? Rows { get; init; }

    /// <summary>How many of a study's scenarios were impossible.</summary>
    public long Invalid { get; init; }

    /// <summary>The work that it took, as measured.</summary>
    public double Seconds { get; init; }

    /// <summary>The chunk that completes its job is not stored without this.</summary>
    public KeepReport? Report { get; init; }
}
