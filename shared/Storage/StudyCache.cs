using System.Data;
using Microsoft.Extensions.Caching.Memory;
using VaxPlan.Engine.Concurrency;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Storage;

/// <summary>Stored studies, parsed. A definition never changes, so the cache never goes stale.</summary>
internal sealed class StudyCache(NpgsqlDataSource source) : IDisposable
{
    // In bytes. A parsed study is reckoned at a fixed cost plus twice its text.
    private const long Capacity = 64 << 20;
    private const long BytesForAnyStudy = 256 << 10;

    // Longer than any gap between a running study's chunks.
    private static readonly TimeSpan KeptUnused = TimeSpan.FromMinutes(5);

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = Capacity, TrackStatistics = true });
    private readonly SemaphoreSlim parsing = new(1);

    /// <summary>Null if the study has been deleted.</summary>
    public async Task<Study?> FindAsync(Guid id, CancellationToken cancellation)
    {
        if (cache.Get<Study>(id) is { } known)
        {
            return known;
        }

        // One at a time: parsing a large table of cases takes far more memory than holding it.
        using var permit = await parsing.EnterAsync(cancellation);
        return cache.Get<Study>(id) ?? await LoadAsync(id, cancellation);
    }

    public void Dispose()
    {
        cache.Dispose();
        parsing.Dispose();
    }

    private async Task<Study?> LoadAsync(Guid id, CancellationToken cancellation)
    {
        var lengths = await source.QueryAsync<int>(
            "select octet_length(json) from definitions where study_id = $1",
            [id],
            cancellation
        );
        if (lengths is not [var length])
        {
            return null;
        }

        // Even the largest must fit, or each of its chunks would parse it again.
        var size = Math.Min(Capacity / 2, BytesForAnyStudy + (2L * length));
        MakeRoom(size);
        TableGarbage.Release(length);
        var study = await RestoreAsync(id, cancellation);
        TableGarbage.Release(length);
        var entry = new MemoryCacheEntryOptions { Size = size, SlidingExpiration = KeptUnused };
        return study is null ? null : cache.Set(id, study, entry);
    }

    // A cache that is too full for a new entry refuses it and keeps the old ones, however long they have been idle.
    private void MakeRoom(long size)
    {
        while (cache.Count > 0 && cache.GetCurrentStatistics()!.CurrentEstimatedSize + size > Capacity)
        {
            // The share of the entries to drop, least recently used first. It is rounded down, so this is one.
            cache.Compact(1.5 / cache.Count);
        }
    }

    private async Task<Study?> RestoreAsync(Guid id, CancellationToken cancellation)
    {
        // Read in sequence, a long text is not first copied into a buffer of the connection's own.
        await using var command = source.CreateCommand("select json, outputs from definitions where study_id = $1");
        command.Parameters.Add(new() { Value = id });
        await using var row = await command.ExecuteReaderAsync(CommandBehavior.SequentialAccess, cancellation);
        if (!await row.ReadAsync(cancellation))
        {
            return null;
        }

        var json = await row.GetFieldValueAsync<byte[]>(0, cancellation);
        var outputs = await row.GetFieldValueAsync<string[]>(1, cancellation);
        await row.CloseAsync();
        return StudyDefinition.Restore(json, outputs);
    }
}
