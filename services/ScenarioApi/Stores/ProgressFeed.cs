using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using VaxPlan.ScenarioApi.Background;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>
/// One query serves every open event stream. It reads the database and not the broker, so a stream is right whichever
/// replica it is on and whether or not the broker is up.
/// </summary>
internal sealed class ProgressFeed(
    BackgroundDatabase database,
    WaitReasons waits,
    IHostApplicationLifetime lifetime,
    ILogger<ProgressFeed> log
) : Loop(log)
{
    // Proxies close a connection that stays silent.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    // Often enough for a progress bar to move smoothly, at the price of one small query.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private readonly ConcurrentDictionary<Channel<StudyRow?>, Guid> watchers = [];
    private readonly DbContextOptions<VaxPlanDb> options = VaxPlanDb.OptionsFor(database.Source);

    /// <summary>The study now, and again whenever it changes, until it ends or is deleted.</summary>
    public async IAsyncEnumerable<StudyView> WatchAsync(
        StudyView study,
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
            yield return study;
            while (study.IsUnfinished && await latest.Reader.WaitToReadAsync(cancellation))
            {
                var now = await latest.Reader.ReadAsync(cancellation);
                if (now is null)
                {
                    // It has been deleted.
                    yield break;
                }

                var view = StudyViews.Of(now, waits);
                if (view.HasMovedOnFrom(study) || DateTime.UtcNow - sentAt > LongestSilence)
                {
                    study = view;
                    sentAt = DateTime.UtcNow;
                    yield return study;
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
            foreach (var (channel, id) in watching)
            {
                channel.Writer.TryWrite(studies.GetValueOrDefault(id));
            }
        }

        return PollInterval;
    }
}
