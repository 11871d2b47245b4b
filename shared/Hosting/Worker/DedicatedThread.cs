namespace VaxPlan.Hosting.Worker;

internal static class DedicatedThread
{
    /// <summary>Runs arithmetic outside the pool, so that heartbeats and health checks never queue behind it.</summary>
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
