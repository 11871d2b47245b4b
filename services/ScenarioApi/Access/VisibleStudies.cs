using VaxPlan.Storage.Results;

namespace VaxPlan.ScenarioApi.Access;

/// <summary>The only way that routes reach studies. Another owner's looks like one that does not exist.</summary>
internal sealed class VisibleStudies(
    IHttpContextAccessor http,
    VaxPlanDb db,
    StudyCache cache,
    NpgsqlDataSource source,
    Gates gates
)
{
    public IQueryable<StudyRow> All
    {
        get
        {
            var key = http.HttpContext!.Caller()!;
            return key.IsAdmin ? db.Studies : db.Studies.Where(study => study.Owner == key.Owner);
        }
    }

    public static ProblemException NotFound() =>
        new(
            StatusCodes.Status404NotFound,
            "There is no such study for this key. It may have been deleted; check its id against the list of studies."
        );

    public async Task<StudyRow> GetAsync(Guid id, CancellationToken cancellation) =>
        await All.SingleOrDefaultAsync(study => study.Id == id, cancellation) ?? throw NotFound();

    public async Task<StoredResults> OpenAsync(Guid id, CancellationToken cancellation)
    {
        var stored = await GetAsync(id, cancellation);
        var study = await cache.FindAsync(id, cancellation) ?? throw NotFound();
        return new(source, gates.Reads, stored, study);
    }
}
