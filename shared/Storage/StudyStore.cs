using System.Diagnostics;
using Microsoft.EntityFrameworkCore.Storage;
using VaxPlan.Models;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.Results;

namespace VaxPlan.Storage;

/// <param name="Owner">The name of the key that submits.</param>
/// <param name="IdempotencyKey">With the same key, a repeat finds the first study instead of making another.</param>
/// <param name="RequestHash">Tells a repeat from another request under the same key.</param>
internal sealed record Submitter(string Owner, string? IdempotencyKey, string RequestHash);

internal sealed class TooManyStudiesException(Limit limit)
    : Exception($"This key has as many unfinished studies as {limit}. Wait for one to finish, or cancel one.");

/// <summary>
/// The changes that users make to studies. Every transaction here and in the workers takes its locks in one order,
/// results table, then chunks, then study, so none can deadlock with another.
/// </summary>
internal sealed class StudyStore(VaxPlanDb db, NpgsqlDataSource source)
{
    /// <summary>Stores a study, its chunks and its empty table together, unless its idempotency key is taken.</summary>
    public async Task<StudyRow> SubmitAsync(
        Study study,
        Submitter submitter,
        Limit mostUnfinished,
        CancellationToken cancellation
    )
    {
        var id = Guid.CreateVersion7();
        var plan = ChunkPlan.For(study);
        var definition = StudyDefinition.WriteUtf8(study);
        await using var transaction = await BeginForOwnerAsync(submitter.Owner, cancellation);
        if (await FindRepeatedAsync(submitter, cancellation) is { } earlier)
        {
            return earlier;
        }

        await CheckRoomAsync(submitter.Owner, mostUnfinished, cancellation);
        var created = db.Add(
            new StudyRow
            {
                Id = id,
                Owner = submitter.Owner,
                Name = study.Name,
                Model = study.Model.Name,
                Scenarios = study.Scenarios,
                ResultsTable = ResultTable.NameOf(id),
                EngineVersion = ModelCatalogue.EngineVersion,
                Notes = [.. study.Notes],
                ChunkSize = plan.Size,
                ChunkSeconds = plan.Seconds,
                IdempotencyKey = submitter.IdempotencyKey,
                RequestHash = submitter.RequestHash,
                TraceParent = Activity.Current?.Id,
            }
        ).Entity;
        await db.SaveChangesAsync(cancellation);
        var json = new NpgsqlParameter<ReadOnlyMemory<byte>>("json", definition) { DataTypeName = "text" };
        var outputs = study.Outputs.Select(output => output.Name).ToArray();
        await db.Database.ExecuteSqlAsync(
            $"insert into definitions (study_id, json, outputs) values ({id}, {json}, {outputs})",
            cancellation
        );
        await db.Database.ExecuteSqlAsync(
            $"""
            insert into chunks (study_id, number, state, attempts)
            select {id}, n, 'waiting', 0 from generate_series(0, {plan.Count - 1}) n
            """,
            cancellation
        );
        await db.Database.ExecuteSqlRawAsync(ResultTable.Create(id, study.Columns), cancellation);

        // Once the commit is under way, a client that hangs up must not leave its outcome in doubt.
        await transaction.CommitAsync(CancellationToken.None);
        return created;
    }

    /// <summary>Workers notice at their next heartbeat, and no chunk can be stored after this returns.</summary>
    public Task CancelAsync(Guid id, CancellationToken cancellation) =>
        db.Database.ExecuteSqlAsync(
            $"""
            update studies set status = 'cancelled', finished_at = now()
            where id = {id} and status in ('queued', 'running')
            """,
            cancellation
        );

    /// <summary>Queues a failed or cancelled study again. Finished chunks stay finished.</summary>
    public async Task RetryAsync(StudyRow study, Limit mostUnfinished, CancellationToken cancellation)
    {
        await using var transaction = await BeginForOwnerAsync(study.Owner, cancellation);
        await CheckRoomAsync(study.Owner, mostUnfinished, cancellation);
        await db.Database.ExecuteSqlAsync(
            $"""
            update chunks set state = 'waiting', attempts = 0, due_at = null, lease = null, error = null
            where study_id = {study.Id} and state <> 'done' and (state <> 'waiting' or attempts > 0)
            """,
            cancellation
        );
        var queued = await db.Database.ExecuteSqlAsync(
            $"""
            update studies set status = 'queued', error = null, started_at = null, finished_at = null, turn = null,
                completed_before_start = completed
            where id = {study.Id} and status in ('failed', 'cancelled') and deleted_at is null
            """,
            cancellation
        );
        if (queued > 0)
        {
            await transaction.CommitAsync(CancellationToken.None);
        }
    }

    /// <summary>The study is gone at once. If someone is using its table, housekeeping drops that later.</summary>
    public async Task DeleteAsync(Guid id, CancellationToken cancellation)
    {
        await db.Database.ExecuteSqlAsync(
            $"""
            update studies set deleted_at = now(), idempotency_key = null,
                status = case when status in ('queued', 'running') then 'cancelled' else status end
            where id = {id}
            """,
            cancellation
        );
        await Housekeeping.PurgeAsync(source, id, CancellationToken.None);
    }

    // One owner's submissions take turns, which settles concurrent repeats and keeps the count of studies true.
    private async Task<IDbContextTransaction> BeginForOwnerAsync(string owner, CancellationToken cancellation)
    {
        var transaction = await db.Database.BeginTransactionAsync(cancellation);
        await db.Database.ExecuteSqlAsync(
            $"""
            select set_config('idle_in_transaction_session_timeout', {Sql.LongestIdle}, true),
                pg_advisory_xact_lock(1, hashtext({owner}))
            """,
            cancellation
        );
        return transaction;
    }

    private async Task<StudyRow?> FindRepeatedAsync(Submitter submitter, CancellationToken cancellation)
    {
        if (submitter.IdempotencyKey is not { } key)
        {
            return null;
        }

        return await db.Studies.SingleOrDefaultAsync(
            row => row.Owner == submitter.Owner && row.IdempotencyKey == key,
            cancellation
        );
    }

    private async Task CheckRoomAsync(string owner, Limit most, CancellationToken cancellation)
    {
        var unfinished = await db.Studies.CountAsync(
            row => row.Owner == owner && (row.Status == StudyStatus.Queued || row.Status == StudyStatus.Running),
            cancellation
        );
        if (unfinished >= most.Value)
        {
            throw new TooManyStudiesException(most);
        }
    }
}
