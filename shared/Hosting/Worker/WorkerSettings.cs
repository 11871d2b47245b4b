namespace VaxPlan.Hosting.Worker;

internal sealed class WorkerSettings(Func<string, string?> environment) : ServiceSettings(environment)
{
    // Each takes a connection, and no usual database has more to give.
    private const int MostThreads = 256;

    /// <summary>Chunks computed at once, each on one thread, whatever their models.</summary>
    public int Threads { get; } =
        (int)Math.Min(MostThreads, Limits.Read(environment, "VAXPLAN_THREADS", Environment.ProcessorCount).Value);

    /// <summary>One for each thread's write, and one so that a heartbeat never waits behind them.</summary>
    public int Connections => Threads + 1;
}
