namespace VaxPlan.Hosting;

internal static partial class Log
{
    [LoggerMessage(
        LogLevel.Information,
        "Stored chunk {Chunk} of job {Job} of study {Study}: {Items} items, {ComputeMs} ms to compute, "
            + "{StoreMs} ms to store"
    )]
    public static partial void ChunkStored(
        this ILogger logger,
        Guid study,
        Guid job,
        int chunk,
        long items,
        long computeMs,
        long storeMs
    );

    [LoggerMessage(
        LogLevel.Warning,
        "Chunk {Chunk} of job {Job} of study {Study} took over {Seconds} s, and so is cut again"
    )]
    public static partial void ChunkCut(this ILogger logger, Guid study, Guid job, int chunk, double seconds);

    [LoggerMessage(LogLevel.Warning, "Left chunk {Chunk} of job {Job} for the API to send again: {Cause}")]
    public static partial void ChunkDropped(this ILogger logger, Guid job, int chunk, string cause);

    [LoggerMessage(
        LogLevel.Information,
        "Gave up chunk {Chunk} of job {Job} of study {Study} without using an attempt"
    )]
    public static partial void ChunkHandedBack(this ILogger logger, Guid study, Guid job, int chunk);

    [LoggerMessage(
        LogLevel.Warning,
        "Could not hand back chunk {Chunk} of job {Job} of study {Study}, so its lease will run out"
    )]
    public static partial void ChunkNotHandedBack(
        this ILogger logger,
        Exception error,
        Guid study,
        Guid job,
        int chunk
    );

    [LoggerMessage(LogLevel.Warning, "An attempt at chunk {Chunk} of job {Job} of study {Study} failed: {Cause}")]
    public static partial void ChunkFailed(
        this ILogger logger,
        Exception? error,
        Guid study,
        Guid job,
        int chunk,
        string cause
    );

    [LoggerMessage(
        LogLevel.Information,
        "Some states of job {Job} of study {Study} are left to be merged later: {Cause}"
    )]
    public static partial void StatesNotFolded(this ILogger logger, Guid study, Guid job, string cause);

    [LoggerMessage(LogLevel.Warning, "Study {Study} has no stored findings, and so is not in study_summary: {Cause}")]
    public static partial void OverviewNotMade(this ILogger logger, Guid study, string cause);

    [LoggerMessage(LogLevel.Warning, "{Task} is waiting for the {Server}: {Cause}")]
    public static partial void Outage(this ILogger logger, string task, string server, string cause);

    [LoggerMessage(LogLevel.Error, "{Task} failed and will run again")]
    public static partial void TaskFailed(this ILogger logger, Exception error, string task);

    [LoggerMessage(LogLevel.Information, "Accepted study {Study} from {Owner}: {Scenarios} scenarios")]
    public static partial void StudyAccepted(this ILogger logger, Guid study, string owner, long scenarios);
}
