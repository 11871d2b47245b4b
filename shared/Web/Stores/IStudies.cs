using VaxPlan.Web.StudyManagement;

namespace VaxPlan.Web.Stores;

/// <summary>
/// The only way that routes reach studies: those that the request's caller may see, in a database or in a folder. For
/// any other id, each member throws <see cref="Refusals.NoSuchStudy"/>. Those that change a study throw
/// <see cref="Refusals.ReadOnly"/> to a caller with whom it is only shared.
/// </summary>
internal interface IStudies
{
    /// <summary>Stores a study and queues it, or finds the one that was submitted under the same key.</summary>
    /// <param name="lineage">Null unless it is a clone.</param>
    /// <param name="idempotencyKey">Null if repeats are not to be recognised.</param>
    /// <param name="requestHash">Tells a repeat from another request under the same key.</param>
    /// <param name="cancellation">Stops it, unless the study is as good as stored.</param>
    Task<StudyView> SubmitAsync(
        Study study,
        Lineage? lineage,
        string? idempotencyKey,
        string requestHash,
        CancellationToken cancellation
    );

    /// <summary>Newest first. Ids begin with their time, so they sort in order of age.</summary>
    Task<List<StudyView>> ListAsync(Guid? olderThan, int most, CancellationToken cancellation);

    /// <summary>The same for the studies that others have shared with the team.</summary>
    Task<List<StudyView>> ListSharedAsync(Guid? olderThan, int most, CancellationToken cancellation);

    Task<StudyView> GetAsync(Guid id, CancellationToken cancellation);

    /// <summary>The same, but null for a study that the caller cannot see.</summary>
    async Task<StudyView?> FindAsync(Guid id, CancellationToken cancellation)
    {
        try
        {
            return await GetAsync(id, cancellation);
        }
        catch (ProblemException refusal) when (refusal.Status == StatusCodes.Status404NotFound)
        {
            return null;
        }
    }

    /// <summary>A study with its definition, unless that is over <see cref="StudyView.LongestDefinition"/>.</summary>
    Task<StudyView> GetWithDefinitionAsync(Guid id, CancellationToken cancellation);

    Task<IOpenStudy> OpenAsync(Guid id, CancellationToken cancellation);

    /// <summary>The study as given, and again whenever it changes, until it ends or is deleted.</summary>
    IAsyncEnumerable<StudyView> WatchAsync(StudyView study, CancellationToken cancellation);

    /// <summary>Stops the study and its unfinished decisions, and says how many of those there were.</summary>
    Task<int> CancelAsync(Guid id, CancellationToken cancellation);

    /// <summary>Oldest first.</summary>
    Task<List<AskedJob>> ListAskedJobsAsync(Guid id, CancellationToken cancellation);

    /// <summary>Stops one of the study's recommendations, comparisons or analyses, if it is unfinished.</summary>
    Task CancelJobAsync(Guid id, Guid job, CancellationToken cancellation);

    /// <summary>Queues the study again, with its recommendation, if it has failed or was cancelled.</summary>
    Task RetryAsync(Guid id, CancellationToken cancellation);

    /// <summary>Lets the whole team read the study, or no longer.</summary>
    Task ShareAsync(Guid id, bool isShared, CancellationToken cancellation);

    Task DeleteAsync(Guid id, CancellationToken cancellation);
}
