using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using VaxPlan.ScenarioApi.Background;

namespace VaxPlan.ScenarioApi.Progress;

/// <summary>
/// One query serves every open event stream. It reads the database and not the broker, so a stream is right whichever
/// replica it is on and whether or not the broker is up.
/// </summary>
internal sealed class ProgressFeed(
    BackgroundDatabase database,
    IHostApplicationLifetime lifetime,
    ILogger<ProgressFeed> log
) : Loop(log)
{
    // Proxies close a connection that stays silent.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<Channel<StudyRow?>, Guid> watchers = [];
    private readonly DbContextOptions<VaxPlanDb> options = VaxPlanDb.OptionsFor(database.Source);

    /// <summary>The study now, and again whenever it changes, until it ends or is deleted.</summary>
    public async IAsyncEnumerable<StudyView> WatchAsync(
        StudyRow study,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var latest = Channel.CreateBounded<StudyRow?>(
            new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest }
        );
        using var onStop = lifetime.ApplicationStopping.Register(() => latest.Writer.TryComplete());
        watchers[latest] = study.Id;
        try
        {
            var sentAt = DateTime.UtcNow;
            yield return StudyView.Of(study);
            while (
                study.IsUnfinished
                && await latest.Reader.WaitToReadAsync(cancellation)
                && await latest.Reader.ReadAsync(cancellation) is { } now
            )
            {
                if (
                    (now.Status, now.Completed) != (study.Status, study.Completed)
                    || DateTime.UtcNow - sentAt > LongestSilence
                )
                {
                    (study, sentAt) = (now, DateTime.UtcNow);
                    yield return StudyView.Of(study);
                }
            }
        }
        finally
        {
            watchers.TryRemove(latest, out _);
        }
    }

    protected override async Task<TimeSpan> StepAsync(CancellationToken stopping)
    {
        if (watchers.ToArray() is { Length: > 0 } watching)
        {
            await using var db = new VaxPlanDb(options);
            var ids = watching.Select(watcher => watcher.Value).Distinct().ToList();
            var studies = await db
                .Studies.Where(study => ids.Contains(study.Id))
                .ToDictionaryAsync(study => study.Id, stopping);
            Array.ForEach(watching, watcher => watcher.Key.Writer.TryWrite(studies.GetValueOrDefault(watcher.Value)));
        }

        return TimeSpan.FromMilliseconds(200);
    }
}
