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

/// <summary>The studies of the request's key. Another owner's looks like one that does not exist.</summary>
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
    private ApiKey Caller => http.HttpContext!.Caller()!;

    private IQueryable<StudyRow> Visible
    {
        get
        {
            var key = Caller;
            return key.IsAdmin ? db.Studies : db.Studies.Where(study => study.Owner == key.Owner);
        }
    }

    public async Task<StudyView> SubmitAsync(
        Study study,
        string? idempotencyKey,
        string requestHash,
        CancellationToken cancellation
    )
    {
        var submitter = new Submitter(Caller.Owner, idempotencyKey, requestHash);
        var decision = StudyDecisions.DefaultFor(study);
        var leading = decision?.WhyTooLong(settings.Limits.UnsplitSeconds) is null ? decision : null;
        var stored = await store.SubmitAsync(study, leading, submitter, cancellation);
        if (stored.RequestHash != requestHash)
        {
            throw Refusals.IdempotencyKeyTaken();
        }

        dispatcher.Wake();
        log.StudyAccepted(stored.Id, stored.Owner, stored.Scenarios);
        return await ViewAsync(stored, cancellation);
    }

    public async Task<List<StudyView>> ListAsync(Guid? olderThan, int most, CancellationToken cancellation)
    {
        var older = olderThan is { } last ? Visible.Where(study => study.Id < last) : Visible;
        var rows = await older.OrderByDescending(study => study.Id).Take(most).ToListAsync(cancellation);
        return await CorrectedStudies.WarnAsync(
            source,
            rows.ConvertAll(row => StudyViews.Of(row, waits)),
            cancellation
        );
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
            new PostgresReportJobs(stored, decisions, dispatcher, waits, concurrency, settings.Limits)
        );
    }

    public async IAsyncEnumerable<StudyView> WatchAsync(
        StudyView study,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        await foreach (var now in feed.WatchAsync(study, cancellation))
        {
            // The feed repeats the view that it was given, which has its warnings, until the study changes.
            yield return ReferenceEquals(now, study)
                ? now
                : await CorrectedStudies.WarnAsync(source, now, cancellation);
        }
    }

    public async Task<int> CancelAsync(Guid id, CancellationToken cancellation) =>
        await store.CancelAsync(await RowAsync(id, cancellation), cancellation);

    public async Task RetryAsync(Guid id, CancellationToken cancellation)
    {
        await store.RetryAsync(await RowAsync(id, cancellation), cancellation);
        dispatcher.Wake();
    }

    public async Task DeleteAsync(Guid id, CancellationToken cancellation) =>
        await store.DeleteAsync(await RowAsync(id, cancellation), cancellation);

    private Task<StudyView> ViewAsync(StudyRow stored, CancellationToken cancellation) =>
        CorrectedStudies.WarnAsync(source, StudyViews.Of(stored, waits), cancellation);

    private async Task<StudyRow> RowAsync(Guid id, CancellationToken cancellation) =>
        await Visible.SingleOrDefaultAsync(study => study.Id == id, cancellation) ?? throw Refusals.NoSuchStudy();
}
