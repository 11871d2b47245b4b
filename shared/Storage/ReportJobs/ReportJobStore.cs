using VaxPlan.Storage.Chunks;

namespace VaxPlan.Storage.ReportJobs;

/// <summary>Stored decisions, as a request needs them. No connection is held between calls.</summary>
internal sealed class ReportJobStore(NpgsqlDataSource source, QueueLimits limits)
{
    /// <summary>Null if it has not been asked for, or is no longer kept.</summary>
    public async Task<ReportJobState?> FindAsync(StudyRow study, NewReportJob job, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        return await new ReportJobQueue(connection, study).FindAsync(job, cancellation);
    }

    /// <summary>
    /// Queues the decision, unless another request just has. Null if the study has been deleted.
    /// </summary>
    /// <exception cref="TooMuchQueuedException">The study's owner may queue no more.</exception>
    public async Task<ReportJobState?> QueueAsync(StudyRow study, NewReportJob job, CancellationToken cancellation)
    {
        var plan = ChunkPlan.For(job);
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await OwnerLock.AcquireAsync(connection, study.Owner, cancellation);
        var queue = new ReportJobQueue(connection, study);
        var known = await queue.FindAsync(job, cancellation);
        if (known is { Status: not (StudyStatus.Failed or StudyStatus.Cancelled) })
        {
            return known;
        }

        if (!await queue.HasRoomAsync(limits.Decisions, cancellation))
        {
            throw new TooMuchQueuedException(
                $"You have as many unfinished recommendations, comparisons and analyses as {limits.Decisions}. "
                    + "Wait for one to finish, or cancel its study."
            );
        }

        if (known is null)
        {
            await queue.EvictAsync(cancellation);
            await queue.AddAsync(job, plan, cancellation);
        }
        else
        {
            await JobChunks.RestartAsync(connection, known.Id, cancellation);
        }

        var queued = await queue.FindAsync(job, cancellation);
        await transaction.CommitAsync(CancellationToken.None);
        return queued;
    }

    /// <summary>Queues a decision in the place of an earlier version's, and so needs no more room.</summary>
    public async Task ReplaceAsync(StudyRow study, Guid earlier, NewReportJob job, CancellationToken cancellation)
    {
        var plan = ChunkPlan.For(job);
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await OwnerLock.AcquireAsync(connection, study.Owner, cancellation);
        var queue = new ReportJobQueue(connection, study);
        await queue.RemoveAsync([earlier], cancellation);
        if (await queue.FindAsync(job, cancellation) is null)
        {
            await queue.AddAsync(job, plan, cancellation);
        }

        await transaction.CommitAsync(CancellationToken.None);
    }

    /// <summary>Oldest first.</summary>
    public Task<List<AskedJob>> ListAskedAsync(StudyRow study, CancellationToken cancellation) =>
        source.QueryAsync<AskedJob>(
            """
            select id, kind, request from decisions
            where study_id = $1 and status in ('queued', 'running') and not is_default order by id
            """,
            [study.Id],
            cancellation
        );

    public Task CancelAsync(StudyRow study, Guid id, CancellationToken cancellation) =>
        source.ExecuteAsync(
            """
            update decisions set status = 'cancelled', finished_at = now()
            where id = $1 and study_id = $2 and status in ('queued', 'running')
            """,
            [id, study.Id],
            cancellation
        );

    /// <summary>For the transaction that completes the decision.</summary>
    public static KeepReport Keeping(Guid id, string report) =>
        (connection, cancellation) =>
            connection.ExecuteAsync("update jobs set report = $2::json where id = $1", [id, report], cancellation);

    /// <summary>A completed decision's report in UTF-8, or null if it is no longer kept.</summary>
    public async Task<byte[]?> ReadReportAsync(Guid id, CancellationToken cancellation)
    {
        var reports = await source.QueryAsync<byte[]>(
            "select convert_to(report::text, 'UTF8') from decisions where id = $1",
            [id],
            cancellation
        );
        return reports.SingleOrDefault();
    }

    /// <summary>From now on, asking for the failed decision starts it again.</summary>
    public Task NoteErrorSeenAsync(Guid id, CancellationToken cancellation) =>
        source.ExecuteAsync(
            "update decisions set error_seen = true where id = $1 and status = 'failed'",
            [id],
            cancellation
        );
}
