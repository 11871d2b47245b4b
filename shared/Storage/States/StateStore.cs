using System.Data;
using VaxPlan.Models;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Storage.States;

/// <summary>
/// The partial states of unfinished jobs. Each done chunk is in exactly one: its own, until a worker folds it with its
/// neighbours. Only those of this engine version are ever read.
/// </summary>
internal sealed class StateStore(NpgsqlDataSource source)
{
    private const string OfJob = "from partial_states where job_id = $1 and engine_version = $2";
    private const string InRun = "and first_chunk >= $3 and first_chunk < $3 + $4";

    /// <summary>For the transaction that marks the chunk done.</summary>
    public static Task AddAsync(
        NpgsqlConnection connection,
        Claim claim,
        byte[] state,
        CancellationToken cancellation
    ) =>
        connection.ExecuteAsync(
            """
            insert into partial_states (job_id, engine_version, first_chunk, chunks, state) values ($1, $2, $3, 1, $4)
            on conflict do nothing
            """,
            [claim.JobId, ModelCatalogue.EngineVersion, claim.Number, state],
            cancellation
        );

    /// <summary>
    /// For the transaction that completes the job. Any that a fold holds just now are swept up later.
    /// </summary>
    public static Task RemoveAsync(NpgsqlConnection connection, Guid job, CancellationToken cancellation) =>
        RemoveAsync(connection, "job_id = $1", [job], cancellation);

    /// <summary>Removes those whose jobs have completed without them, or are gone.</summary>
    public static async Task SweepAsync(NpgsqlDataSource source, CancellationToken cancellation)
    {
        const string Unwanted = "not exists (select from jobs where id = job_id and status <> 'completed')";
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await RemoveAsync(connection, Unwanted, [], cancellation);
    }

    /// <summary>The states of a job that folds none, each with the first item of its chunk.</summary>
    public Task<List<(long First, byte[] State)>> ReadUnfoldedAsync(Guid job, CancellationToken cancellation) =>
        source.QueryAsync<(long First, byte[] State)>(
            """
            select first_item, states.state from partial_states states join chunks using (job_id)
            where job_id = $1 and number = first_chunk
            """,
            [job],
            cancellation
        );

    /// <summary>Hands over a job's states in order, one at a time, all as they stood at one moment.</summary>
    public Task ReadAsync(Guid job, int most, Action<byte[]> take, CancellationToken cancellation) =>
        ReadAsync(
            $"{OfJob} order by first_chunk limit $3",
            [job, ModelCatalogue.EngineVersion, most],
            take,
            cancellation
        );

    /// <summary>Whether a run of chunks is all done, and is still in more than one state.</summary>
    public async Task<bool> CanFoldAsync(Guid job, int first, int chunks, CancellationToken cancellation)
    {
        var answer = await source.QueryAsync<bool>(
            $"select count(*) > 1 and sum(chunks) = $4 {OfJob} {InRun}",
            [job, ModelCatalogue.EngineVersion, first, chunks],
            cancellation
        );
        return answer.Single();
    }

    /// <summary>
    /// Replaces the states of a run of chunks with one. Nothing is locked while they are merged. If another worker
    /// has changed any of them meanwhile, this changes nothing and gives false.
    /// </summary>
    /// <param name="merged">Then gives them as one.</param>
    public async Task<bool> FoldAsync(
        Guid job,
        int first,
        int chunks,
        Action<byte[]> take,
        Func<byte[]> merged,
        CancellationToken cancellation
    )
    {
        object[] run = [job, ModelCatalogue.EngineVersion, first, chunks];
        var read = await ReadAsync($"{OfJob} {InRun} order by first_chunk", run, take, cancellation);
        if (read.Sum() != chunks)
        {
            return false;
        }

        var state = merged();
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginGuardedAsync(cancellation);
        var removed = await connection.QueryAsync<int>(
            $"""
            delete from partial_states
            where (job_id, first_chunk) in (select job_id, first_chunk {OfJob} {InRun} for update skip locked)
            returning chunks
            """,
            run,
            cancellation
        );
        if (removed.Sum() != chunks)
        {
            return false;
        }

        await connection.ExecuteAsync(
            "insert into partial_states (job_id, engine_version, first_chunk, chunks, state) values ($1, $2, $3, "
                + "$4, $5)",
            [.. run, state],
            cancellation
        );
        await transaction.CommitAsync(CancellationToken.None);
        return true;
    }

    private static Task<int> RemoveAsync(
        NpgsqlConnection connection,
        string which,
        object[] values,
        CancellationToken cancellation
    ) =>
        connection.ExecuteAsync(
            $"""
            delete from partial_states where (job_id, first_chunk) in (
                select job_id, first_chunk from partial_states where {which} for update skip locked)
            """,
            values,
            cancellation
        );

    // Gives how many chunks each had.
    private async Task<List<int>> ReadAsync(
        string which,
        object[] values,
        Action<byte[]> take,
        CancellationToken cancellation
    )
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var command = connection.Command($"select chunks, state {which}", values);
        await using var rows = await command.ExecuteReaderAsync(CommandBehavior.SequentialAccess, cancellation);
        List<int> chunks = [];
        while (await rows.ReadAsync(cancellation))
        {
            chunks.Add(await rows.GetFieldValueAsync<int>(0, cancellation));
            take(await rows.GetFieldValueAsync<byte[]>(1, cancellation));
        }

        return chunks;
    }
}
