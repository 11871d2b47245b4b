using VaxPlan.Storage.Chunks;

namespace VaxPlan.Storage.Decisions;

/// <summary>The report of some of a decision's items. It stays with its chunk until all are joined.</summary>
/// <param name="json">The part.</param>
/// <param name="join">Makes the whole report from every part, in order.</param>
internal sealed class DecisionPart(string json, Func<List<string>, string> join) : ChunkResult
{
    public override Task WriteAsync(NpgsqlConnection connection, Claim claim, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            "update decision_chunks set part = $3 where decision_id = $1 and number = $2 and state <> 'done'",
            [claim.Job.Id, claim.Number, json],
            cancellation
        );

    public override async Task FinishJobAsync(NpgsqlConnection connection, Claim claim, CancellationToken cancellation)
    {
        var parts = await connection.QueryAsync(
            "select part from decision_chunks where decision_id = $1 order by number",
            [claim.Job.Id],
            row => row.GetString(0),
            cancellation
        );
        await connection.ExecuteAsync(
            """
            with joined as (update decision_chunks set part = null where decision_id = $1)
            update decisions set report = $2::json where id = $1
            """,
            [claim.Job.Id, join(parts)],
            cancellation
        );
    }
}
