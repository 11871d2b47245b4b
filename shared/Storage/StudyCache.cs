using Microsoft.Extensions.Caching.Memory;

namespace VaxPlan.Storage;

/// <summary>Stored studies, parsed. A definition never changes, so the cache never goes stale.</summary>
internal sealed class StudyCache(NpgsqlDataSource source) : IDisposable
{
    // In bytes. A parsed study is reckoned at a fixed cost plus twice its text.
    private const long Capacity = 64 << 20;
    private const long BytesForAnyStudy = 256 << 10;

    // Longer than any gap between a running study's chunks.
    private static readonly TimeSpan KeptUnused = TimeSpan.FromMinutes(5);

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
        if (rows is not [var (json, outputs)])
        {
            return null;
        }

        // Even the largest must fit, or each of its chunks would parse it again.
        var size = Math.Min(Capacity / 2, BytesForAnyStudy + (2L * json.Length));
        var entry = new MemoryCacheEntryOptions { Size = size, SlidingExpiration = KeptUnused };
        return cache.Set(id, StudyDefinition.Restore(json, outputs), entry);
    }
}
