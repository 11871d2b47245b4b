using VaxPlan.Storage.Chunks;

namespace VaxPlan.Storage.States;

/// <summary>What a chunk gave the analyses, and its rows too if the study keeps them.</summary>
/// <param name="state">For the chunk alone.</param>
/// <param name="rows">Null for a further pass.</param>
internal sealed class ChunkOfState(byte[] state, ChunkResult? rows) : ChunkResult
{
    private bool isLast;
    private string? report;

    public byte[] State => state;

    public override string Tallies => rows?.Tallies ?? "";

    public override object[] TallyValues => rows?.TallyValues ?? [];

    public override bool CanFinishJob => isLast;

    /// <summary>Makes it the chunk that completes its job.</summary>
    /// <param name="ofJob">A study's findings, or null to leave them for later; or a further pass's answer.</param>
    public void Conclude(string? ofJob)
    {
        isLast = true;
        report = ofJob;
    }

    public override async Task WriteAsync(NpgsqlConnection connection, Claim claim, CancellationToken cancellation)
    {
        if (rows is not null)
        {
            await rows.WriteAsync(connection, claim, cancellation);
        }

        if (!isLast)
        {
            await StateStore.AddAsync(connection, claim, state, cancellation);
        }
    }

    public override async Task FinishJobAsync(NpgsqlConnection connection, Claim claim, CancellationToken cancellation)
    {
        await StateStore.RemoveAsync(connection, claim.Job, cancellation);
        if (claim.Job.Kind != JobKind.Study)
        {
            await connection.ExecuteAsync(
                "update decisions set report = $2::json where id = $1",
                [claim.Job.Id, report],
                cancellation
            );
        }
        else if (report is not null)
        {
            await FindingsStore.KeepAsync(connection, claim.StudyId, report, cancellation);
        }
    }
}
