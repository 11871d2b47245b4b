using System.Diagnostics;
using VaxPlan.Models;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Storage.ReportJobs;

/// <summary>
/// The statements that queue, restart and stop a study's decisions. All but <see cref="FindAsync"/> and
/// <see cref="CancelAsync"/> need a transaction that holds its owner's lock.
/// </summary>
internal sealed class ReportJobQueue(NpgsqlConnection connection, StudyRow study)
{
    // Each distinct request adds a report of up to some megabytes, so only the newest are kept.
    public const int KeptForStudy = 50;

    /// <summary>A new version may decide better, so it does not find an older one's.</summary>
    public async Task<ReportJobState?> FindAsync(NewReportJob job, CancellationToken cancellation)
    {
        var found = await connection.QueryAsync<ReportJobState>(
            """
            select id, status, items, completed, error, error_seen from decisions
            where study_id = $1 and request_hash = $2 and engine_version = $3
            """,
            [study.Id, job.Hash, ModelCatalogue.EngineVersion],
            cancellation
        );
        return found.SingleOrDefault();
    }

    /// <summary>Whether the study's owner may queue one more.</summary>
    public async Task<bool> HasRoomAsync(Limit mostUnfinished, CancellationToken cancellation)
    {
        var unfinished = await connection.QueryAsync<long>(
            """
            select count(*) from decisions join studies on studies.id = study_id
            where decisions.status in ('queued', 'running') and owner = $1
            """,
            [study.Owner],
            cancellation
        );
        return unfinished.Single() < mostUnfinished.Value;
    }

    /// <summary>Adds nothing if the study has been deleted.</summary>
    public async Task AddAsync(NewReportJob job, ChunkPlan plan, CancellationToken cancellation)
    {
        var id = Guid.CreateVersion7();
        var added = await connection.ExecuteAsync(
            """
            insert into decisions (
                id, study_id, model, kind, is_default, request, request_hash, engine_version, items, chunk_size,
                estimated_seconds, trace_parent, status, completed, error_seen)
            select $1, id, model, $3, $4, $5, $6, $7, $8, $9, $10, $11, 'queued', 0, false
            from studies where id = $2 and deleted_at is null for key share
            """,
            [
                id,
                study.Id,
                job.Kind.ToString().ToLowerInvariant(),
                job.IsDefault,
                job.Request,
                job.Hash,
                ModelCatalogue.EngineVersion,
                job.Items,
                plan.Size,
                plan.Seconds,
                Activity.Current?.Id,
            ],
            cancellation
        );
        if (added > 0)
        {
            await JobChunks.AddAsync(connection, id, cancellation);
        }
    }

    /// <summary>Makes room for one more. The default recommendation stays, and so do unfinished decisions.</summary>
    public async Task EvictAsync(CancellationToken cancellation)
    {
        var stale = await connection.QueryAsync<Guid>(
            """
            select id from decisions where study_id = $1 and not is_default and finished_at is not null
            order by finished_at desc offset $2
            """,
            [study.Id, KeptForStudy - 1],
            cancellation
        );
        if (stale.Count > 0)
        {
            await RemoveAsync(stale, cancellation);
        }
    }

    public async Task RemoveAsync(List<Guid> ids, CancellationToken cancellation)
    {
        // A cascade would lock the chunks last.
        await connection.ExecuteAsync("delete from chunks where job_id = any($1)", [ids], cancellation);
        await connection.ExecuteAsync("delete from decisions where id = any($1)", [ids], cancellation);
    }

    /// <summary>Queues the study's own recommendation again, if it has stopped.</summary>
    public async Task RestartDefaultAsync(CancellationToken cancellation)
    {
        var stopped = await connection.QueryAsync<Guid>(
            """
            select id from decisions
            where study_id = $1 and is_default and engine_version = $2 and status in ('failed', 'cancelled')
            """,
            [study.Id, ModelCatalogue.EngineVersion],
            cancellation
        );
        foreach (var id in stopped)
        {
            await JobChunks.RestartAsync(connection, id, cancellation);
        }
    }

    /// <summary>Stops the unfinished ones, and says how many there were.</summary>
    public Task<int> CancelAsync(CancellationToken cancellation) =>
        connection.ExecuteAsync(
            """
            update decisions set status = 'cancelled', finished_at = now()
            where id in (
                select id from decisions where study_id = $1 and status in ('queued', 'running')
                order by id for no key update)
            """,
            [study.Id],
            cancellation
        );
}
