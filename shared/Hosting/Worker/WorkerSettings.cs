namespace VaxPlan.Hosting.Worker;

internal sealed class WorkerSettings(Func<string, string?> environment) : ServiceSettings(environment)
{
    // Each holds a chunk's rows and states, some tens of megabytes.
    private const int MostThreads = 256;

    // More at once would only queue inside the database, and opening a connection costs it more than storing a chunk.
    private const int MostWriters = 4;

    /// <summary>Chunks computed at once, each on one thread, whatever their models.</summary>
    public int Threads { get; } =
        (int)Math.Min(MostThreads, Limits.Read(environment, "VAXPLAN_THREADS", Environment.ProcessorCount).Value);

    public ChunkDeadlines Deadlines { get; } =
        new(
            Cut: Limits.Read(environment, "VAXPLAN_CUT_SECONDS", 10),
            Longest: Limits.Read(environment, "VAXPLAN_MAX_CHUNK_SECONDS", 1800)
        );

    /// <summary>Chunks stored at once.</summary>
    public int Writers => Math.Min(Threads, MostWriters);

    /// <summary>One for each writer, and one so that a heartbeat never waits behind them.</summary>
    public int Connections => Writers + 1;
}
