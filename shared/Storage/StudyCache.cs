using Microsoft.Extensions.Caching.Memory;

namespace VaxPlan.Storage;

/// <summary>Stored studies, parsed. A definition never changes, so the cache never goes stale.</summary>
internal sealed class StudyCache(NpgsqlDataSource source) : IDisposable
{
    private const long Capacity = 64 << 20;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = Capacity });
    private readonly SemaphoreSlim parsing = new(1);

    /// <summary>Null if the study has been deleted.</summary>
    public async Task<Study?> FindAsync(Guid id, CancellationToken cancellation)
    {
        if (cache.Get<Study>(id) is { } known)
        {
            return known;
        }

        // One at a time: parsing a large table of cases takes far more memory than holding it.
        using var turn = await parsing.EnterAsync(cancellation);
        return cache.Get<Study>(id) ?? await LoadAsync(id, cancellation);
    }

    public void Dispose()
    {
        cache.Dispose();
        parsing.Dispose();
    }

    private async Task<Study?> LoadAsync(Guid id, CancellationToken cancellation)
    {
        var rows = await source.QueryAsync(
            "select json, outputs from definitions where study_id = $1",
            [id],
            row => (row.GetFieldValue<byte[]>(0), row.GetFieldValue<string[]>(1)),
            cancellation
        );
        return rows is not [var (json, outputs)]
            ? null
            : cache.Set(
                id,
                StudyDefinition.Restore(json, outputs),
                new MemoryCacheEntryOptions
                {
                    Size = Math.Min(Capacity / 2, (256 << 10) + (2L * json.Length)),
                    SlidingExpiration = TimeSpan.FromMinutes(5),
                }
            );
    }
}
