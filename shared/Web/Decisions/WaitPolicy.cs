namespace VaxPlan.Web.Decisions;

/// <summary>How a request waits for a decision.</summary>
/// <param name="Longest">In all.</param>
/// <param name="Restarts">Whether asking starts a cancelled or failed one again.</param>
internal sealed record WaitPolicy(TimeSpan Longest, bool Restarts)
{
    // Time for a worker to be scaled up from none. After that the client should hear that there is still none.
    private static readonly TimeSpan LongestWhileQueued = TimeSpan.FromSeconds(25);

    // An hour is as good as for ever, and a far longer span would overflow.
    private const int MostSeconds = 3600;

    /// <summary>For a further pass, which is seldom over in the time that a request could wait.</summary>
    public static WaitPolicy None { get; } = new(TimeSpan.Zero, Restarts: true);

    /// <summary>For the public routes.</summary>
    public static WaitPolicy Of(WebSettings settings) =>
        new(TimeSpan.FromSeconds(Math.Min(settings.DecisionWaitSeconds.Value, MostSeconds)), Restarts: true);

    public bool WaitsOn(ReportJobState state, TimeSpan waited) =>
        state.IsUnfinished && waited < Longest && (state.Status == StudyStatus.Running || waited < LongestWhileQueued);
}
