namespace VaxPlan.Studies.Jobs;

internal enum WaitReason
{
    NoWorker,
    NoBroker,
    OthersAhead,
    NoProgress,
}

/// <summary>Why an unfinished job is not being computed.</summary>
/// <param name="Reason">For a program.</param>
/// <param name="Message">For a person.</param>
/// <param name="WorkerSeenAt">When a worker of its model was last heard from, if one ever was.</param>
internal sealed record Wait(WaitReason Reason, string Message, DateTimeOffset? WorkerSeenAt)
{
    public static Wait Behind(int studies, DateTimeOffset? workerSeenAt) =>
        new(
            WaitReason.OthersAhead,
            studies == 1 ? "Another study is ahead of it." : $"{studies:N0} other studies are ahead of it.",
            workerSeenAt
        );
}
