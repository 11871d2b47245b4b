namespace VaxPlan.Storage.Chunks;

/// <param name="Lease">How long a worker may be silent before its chunk goes to another.</param>
/// <param name="Resend">How long a message may go unanswered before it is presumed lost.</param>
/// <param name="MostAttempts">Failed tries of one chunk that fail its job.</param>
internal sealed record ChunkPolicy(TimeSpan Lease, TimeSpan Resend, int MostAttempts)
{
    // So many fit in a lease that one slow moment loses no job.
    private const int BeatsPerLease = 5;

    // However long the lease, a cancellation is noticed within this.
    private const double MostSecondsApart = 2;

    public TimeSpan BetweenHeartbeats =>
        TimeSpan.FromSeconds(Math.Min(MostSecondsApart, Lease.TotalSeconds / BeatsPerLease));
}
