using System.Diagnostics;
using Microsoft.EntityFrameworkCore.Storage;
using VaxPlan.Models;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.ReportJobs;
using VaxPlan.Storage.Results;

namespace VaxPlan.Storage;

/// <param name="Owner">Whose study it becomes.</param>
/// <param name="OwnerName">What to call them.</param>
/// <param name="IdempotencyKey">With the same key, a repeat finds the first study instead of making another.</param>
/// <param name="RequestHash">Tells a repeat from another request under the same key.</param>
internal sealed record Submitter(string Owner, string OwnerName, string? IdempotencyKey, string RequestHash);

/// <summary>How much unfinished work one owner may have.</summary>
internal sealed record QueueLimits(Limit Studies, Limit Decisions);

/// <summary>
/// The changes that users make to studies. Every transaction here and in the workers takes its locks in one order,
/// results table, then chunks, then their job, so none can deadlock with another.
/// </summary>
internal sealed class StudyStore(VaxPlanDb db, NpgsqlDataSource source, QueueLimits limits)
{
    // Open only within a transaction.
    private NpgsqlConnection Connection => (NpgsqlConnection)db.Database.GetDbConnection();

    /// <summary>
    /// Stores a study, its chunks and any empty table together, unless its idempotency key is taken. Any recommendation
    /// is queued with it if the owner has room, and otherwise when it is asked for.
    /// </summary>
    public async Task<StudyRow> SubmitAsync(
        Study study,
        Lineage? lineage,
        IReadOnlyList<NewReportJob> decisions,
        Submitter submitter,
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

        await CheckRoomAsync(submitter.Owner, cancellation);
        var created = db.Add(
            new StudyRow
            {
                Id = id,
                StudyId = id,
                Owner = submitter.Owner,
                OwnerName = submitter.OwnerName,
                Name = study.Name,
                ClonedFrom = lineage?.ClonedFrom,
                FirstVersion = lineage?.FirstVersion,
                Model = study.Model.Name,
                Items = study.Scenarios,
                ResultsTable = study.KeepsRows ? ResultTable.NameOf(id) : "",
                EngineVersion = ModelCatalogue.EngineVersion,
                Notes = [.. study.Notes],
                Sources = Json.Write(study.Sources),
                ChunkSize = plan.Size,
                EstimatedSeconds = plan.Seconds,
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
        await JobChunks.AddAsync(Connection, id, cancellation);
        if (study.KeepsRows)
        {
            await db.Database.ExecuteSqlRawAsync(ResultTable.Create(id, study.Columns), cancellation);
        }

        var reportJobs = new ReportJobQueue(Connection, created);
        foreach (var decision in decisions)
        {
            if (await reportJobs.HasRoomAsync(limits.Decisions, cancellation))
            {
                await reportJobs.AddAsync(decision, ChunkPlan.For(decision), cancellation);
            }
        }

        // Once the commit is under way, a client that hangs up must not leave its outcome in doubt.
        await transaction.CommitAsync(CancellationToken.None);
        return created;
    }

    /// <summary>
    /// Stops the study and its unfinished decisions, and says how many of those there were. Workers notice at their
    /// next heartbeat, and no chunk can be stored after this returns.
    /// </summary>
    public async Task<int> CancelAsync(StudyRow study, CancellationToken cancellation)
    {
        await db.Database.ExecuteSqlAsync(
            $"""
            update studies set status = 'cancelled', finished_at = now()
            where id = {study.Id} and status in ('queued', 'running')
            """,
            cancellation
        );
        return await CancelReportJobsAsync(study);
    }

    /// <summary>Queues a failed or cancelled study again, with its recommendation. Finished chunks stay so.</summary>
    public async Task RetryAsync(StudyRow study, CancellationToken cancellation)
    {
        await using var transaction = await BeginForOwnerAsync(study.Owner, cancellation);
        await CheckRoomAsync(study.Owner, cancellation);
        if (!await JobChunks.RestartAsync(Connection, study.Id, cancellation))
        {
            return;
        }

        var reportJobs = new ReportJobQueue(Connection, study);
        if (await reportJobs.HasRoomAsync(limits.Decisions, cancellation))
        {
            await reportJobs.RestartDefaultAsync(cancellation);
        }

        await transaction.CommitAsync(CancellationToken.None);
    }

    /// <summary>Lets the whole team read the study, or no longer.</summary>
    public Task ShareAsync(StudyRow study, bool isShared, CancellationToken cancellation) =>
        db.Database.ExecuteSqlAsync(
            $"update jobs set shared_at = case when {isShared} then now() end where id = {study.Id}",
            cancellation
        );

    /// <summary>The study is gone at once. If someone is using its table, housekeeping drops that later.</summary>
    public async Task DeleteAsync(StudyRow study, CancellationToken cancellation)
    {
        await db.Database.ExecuteSqlAsync(
            $"""
            update studies set deleted_at = now(), idempotency_key = null,
                status = case when status in ('queued', 'running') then 'cancelled' else status end
            where id = {study.Id}
            """,
            cancellation
        );
        await CancelReportJobsAsync(study);
        await Housekeeping.PurgeAsync(source, study.Id, CancellationToken.None);
    }

    // It follows a change that is already made, so a client that hangs up must not stop it.
    private async Task<int> CancelReportJobsAsync(StudyRow study)
    {
        await using var connection = await source.OpenConnectionAsync(CancellationToken.None);
        return await new ReportJobQueue(connection, study).CancelAsync(CancellationToken.None);
    }

    private async Task<IDbContextTransaction> BeginForOwnerAsync(string owner, CancellationToken cancellation)
    {
        var transaction = await db.Database.BeginTransactionAsync(cancellation);
        await OwnerLock.AcquireAsync(Connection, owner, cancellation);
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

    private async Task CheckRoomAsync(string owner, CancellationToken cancellation)
    {
        var unfinished = await db.Studies.CountAsync(
            row => row.Owner == owner && (row.Status == StudyStatus.Queued || row.Status == StudyStatus.Running),
            cancellation
        );
        if (unfinished >= limits.Studies.Value)
        {
            throw new TooMuchQueuedException(
                $"You have as many unfinished studies as {limits.Studies}. Wait for one to finish, or cancel one."
            );
        }
    }
}
