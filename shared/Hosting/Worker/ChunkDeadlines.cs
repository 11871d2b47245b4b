using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.Scheduling;

namespace VaxPlan.Hosting.Worker;

/// <summary>How long a chunk may be computed for, whatever its estimate said.</summary>
/// <param name="Cut">Seconds after which a chunk of several items is given up, and cut smaller.</param>
/// <param name="Longest">Seconds after which work that cannot be cut fails its job.</param>
internal sealed record ChunkDeadlines(Limit Cut, Limit Longest)
{
    // A job too large to have shorter chunks may overrun their mean this many times.
    private const double Leeway = 3;

    // Eleven days are as good as for ever, and a far longer timer would overflow.
    private const double MostSeconds = 1e6;

    public TimeSpan ToFail => TimeSpan.FromSeconds(Math.Min(MostSeconds, Longest.Value));

    /// <summary>When the chunk gives up its thread, or null if starting again would gain nothing.</summary>
    public TimeSpan? ToCut(Claim claim, bool overtakes)
    {
        if (overtakes)
        {
            // The spare thread is for the next short job too.
            return TimeSpan.FromSeconds(FairQueue.ShortJobSeconds);
        }

        var seconds = Math.Max(Cut.Value, Leeway * claim.JobSeconds / ChunkPlan.MostChunks);
        return claim.Items == 1 ? null : TimeSpan.FromSeconds(Math.Min(seconds, ToFail.TotalSeconds));
    }
}
