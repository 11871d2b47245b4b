using System.Runtime.CompilerServices;
using VaxPlan.Engine;
using VaxPlan.ScenarioApi.Background;
using VaxPlan.Storage.ReportJobs;
using VaxPlan.Storage.Results;
using VaxPlan.Studies.Results;
using VaxPlan.Web;
using VaxPlan.Web.Decisions;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>The caller's studies. Another owner's looks like one that does not exist, unless it is shared.</summary>
internal sealed class PostgresStudies(
    IHttpContextAccessor http,
    VaxPlanDb db,
    NpgsqlDataSource source,
    StudyStore store,
    StudyCache cache,
    IHostApplicationLifetime lifetime,
    ReportJobStore decisions,
    Dispatcher dispatcher,
    ProgressFeed feed,
    WaitReasons waits,
    DatabaseConcurrency concurrency,
    ConcurrencyLimits sharedConcurrency,
    WebSettings settings,
    ILogger<StudyStore> log
) : IStudies
{
    private readonly Caller caller = Caller.Of(http.HttpContext!.User)!;

    public async Task<StudyView> SubmitAsync(
        Study study,
        Lineage? lineage,
        string? idempotencyKey,
        string requestHash,
        CancellationToken cancellation
    )
    {
        var submitter = new Submitter(caller.Owner, caller.Name, idempotencyKey, requestHash);
        var leading = StudyDecisions
            .DefaultsFor(study)
            .FindAll(job => job.WhyTooLong(settings.Limits.UnsplitSeconds) is null);
        var stored = await store.SubmitAsync(study, lineage, leading, submitter, cancellation);
        if (stored.RequestHash != requestHash)
        {
            throw Refusals.IdempotencyKeyTaken();
        }

        dispatcher.Wake();
        log.StudyAccepted(stored.Id, stored.Owner, stored.Scenarios);
        return await ViewAsync(stored, cancellation);
    }

    public Task<List<StudyView>> ListAsync(Guid? olderThan, int most, CancellationToken cancellation)
    {
        var own = caller.IsAdmin ? db.Studies : db.Studies.Where(study => study.Owner == caller.Owner);
        return PageAsync(own, olderThan, most, cancellation);
    }

    public Task<List<StudyView>> ListSharedAsync(Guid? olderThan, int most, CancellationToken cancellation)
    {
        var shared = db.Studies.Where(study => study.SharedAt != null && study.Owner != caller.Owner);
        return PageAsync(shared, olderThan, most, cancellation);
    }

    public async Task<StudyView> GetAsync(Guid id, CancellationToken cancellation) =>
        await ViewAsync(await RowAsync(id, cancellation), cancellation);

    public async Task<StudyView> GetWithDefinitionAsync(Guid id, CancellationToken cancellation)
    {
        var study = await GetAsync(id, cancellation);
        var definition = await source.QueryAsync<string>(
            "select json from definitions where study_id = $1 and octet_length(json) <= $2",
            [id, StudyView.LongestDefinition],
            cancellation
        );
        return study.WithDefinition(definition.SingleOrDefault());
    }

    public async Task<IOpenStudy> OpenAsync(Guid id, CancellationToken cancellation)
    {
        var stored = await RowAsync(id, cancellation);
        var study = await cache.FindAsync(id, cancellation) ?? throw Refusals.NoSuchStudy();
        IResultSource rows = stored.KeepsRows
            ? new StoredResults(source, concurrency.Reads, stored, study)
            : new RecomputedRows(study, settings.Limits, sharedConcurrency.Evaluations);
        return new PostgresStudy(
            stored,
            await ViewAsync(stored, cancellation),
            rows,
            read => new PostgresReports(stored, read, source, concurrency, lifetime.ApplicationStopping),
            new PostgresReportJobs(
                stored,
                !caller.MayChange(stored.Owner),
                decisions,
                dispatcher,
                waits,
                concurrency,
                settings.Limits
            )
        );
    }

    public async IAsyncEnumerable<StudyView> WatchAsync(
        StudyView study,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        await foreach (var now in feed.WatchAsync(study, cancellation))
        {
            if (study.ReadOnly && !now.Shared)
            {
                yield break;
            }

            // The feed repeats the view that it was given, which has its warnings, until the study changes.
            yield return ReferenceEquals(now, study)
                ? now
                : await CorrectedStudies.WarnAsync(source, ForCaller(now), cancellation);
        }
    }

    public async Task<int> CancelAsync(Guid id, CancellationToken cancellation) =>
        await store.CancelAsync(await RowToChangeAsync(id, cancellation), cancellation);

    public async Task<List<AskedJob>> ListAskedJobsAsync(Guid id, CancellationToken cancellation) =>
        await decisions.ListAskedAsync(await RowAsync(id, cancellation), cancellation);

    public async Task CancelJobAsync(Guid id, Guid job, CancellationToken cancellation) =>
        await decisions.CancelAsync(await RowToChangeAsync(id, cancellation), job, cancellation);

    public async Task RetryAsync(Guid id, CancellationToken cancellation)
    {
        await store.RetryAsync(await RowToChangeAsync(id, cancellation), cancellation);
        dispatcher.Wake();
    }

    public async Task ShareAsync(Guid id, bool isShared, CancellationToken cancellation) =>
        await store.ShareAsync(await RowToChangeAsync(id, cancellation), isShared, cancellation);

    public async Task DeleteAsync(Guid id, CancellationToken cancellation) =>
        await store.DeleteAsync(await RowToChangeAsync(id, cancellation), cancellation);

    private async Task<List<StudyView>> PageAsync(
        IQueryable<StudyRow> studies,
        Guid? olderThan,
        int most,
        CancellationToken cancellation
    )
    {
        var older = olderThan is { } last ? studies.Where(study => study.Id < last) : studies;
        var rows = await older.OrderByDescending(study => study.Id).Take(most).ToListAsync(cancellation);
        var views = rows.ConvertAll(row => ForCaller(StudyViews.Of(row, waits)));
        return await CorrectedStudies.WarnAsync(source, views, cancellation);
    }

    private StudyView ForCaller(StudyView study) => study with { ReadOnly = !caller.MayChange(study.Owner) };

    private Task<StudyView> ViewAsync(StudyRow stored, CancellationToken cancellation) =>
        CorrectedStudies.WarnAsync(source, ForCaller(StudyViews.Of(stored, waits)), cancellation);

    private async Task<StudyRow> RowAsync(Guid id, CancellationToken cancellation)
    {
        var row = await db.Studies.SingleOrDefaultAsync(study => study.Id == id, cancellation);
        var isVisible = row is not null && (row.SharedAt is not null || caller.MayChange(row.Owner));
        return isVisible ? row! : throw Refusals.NoSuchStudy();
    }

    private async Task<StudyRow> RowToChangeAsync(Guid id, CancellationToken cancellation)
    {
        var row = await RowAsync(id, cancellation);
        return caller.MayChange(row.Owner) ? row : throw Refusals.ReadOnly();
    }
}
