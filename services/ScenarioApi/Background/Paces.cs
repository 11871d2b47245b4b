using VaxPlan.Storage.Scheduling;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>
/// How fast each running job has gone since it was last held up. Only the time between two advances counts, so an
/// outage changes no estimate, either while it lasts or afterwards.
/// </summary>
/// <param name="lease">The time in which anything that works is heard from.</param>
/// <param name="time">The clock.</param>
internal sealed class Paces(TimeSpan lease, TimeProvider time)
{
    // Chunks end in bursts, so a shorter span would flatter the pace.
    private static readonly TimeSpan ShortestSpan = TimeSpan.FromSeconds(2);

    // Replaced whole, so that requests read it without a lock.
    private Dictionary<Guid, Stretch> stretches = [];
    private DateTimeOffset lookedAt;

    /// <summary>Many times what a chunk takes, and more than it takes to rescue one.</summary>
    public TimeSpan LongestPause => 6 * lease;

    /// <param name="jobs">Those that are running and have workers. Any other starts afresh when it is back.</param>
    public void Observe(IEnumerable<UnfinishedJob> jobs)
    {
        // A long gap between looks means that the database or the broker was out.
        var now = time.GetUtcNow();
        var known = now - lookedAt > lease ? [] : stretches;
        stretches = jobs.ToDictionary(
            job => job.Id,
            job => Extend(known.GetValueOrDefault(job.Id), new(now, job.Completed))
        );
        lookedAt = now;
    }

    /// <summary>Null until it has been seen to advance for a while.</summary>
    public double? SecondsFor(Guid job, long items)
    {
        if (
            stretches.GetValueOrDefault(job) is not { First: { } first, Last: var last }
            || last.At - first.At < ShortestSpan
        )
        {
            return null;
        }

        return Math.Round((last.At - first.At).TotalSeconds * items / (last.Completed - first.Completed), 1);
    }

    public bool IsStalled(Guid job) =>
        stretches.GetValueOrDefault(job) is { } stretch && lookedAt - stretch.Last.At > LongestPause;

    private Stretch Extend(Stretch? stretch, Sighting now)
    {
        if (stretch is null)
        {
            return new(First: null, now);
        }

        if (now.Completed <= stretch.Last.Completed)
        {
            return stretch;
        }

        var hadStalled = now.At - stretch.Last.At > LongestPause;
        return new(hadStalled ? now : stretch.First ?? now, now);
    }

    private sealed record Sighting(DateTimeOffset At, long Completed);

    /// <param name="First">Its first advance.</param>
    /// <param name="Last">Its latest, or until then the first look.</param>
    private sealed record Stretch(Sighting? First, Sighting Last);
}
