using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using VaxPlan.Engine.Concurrency;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>
/// Says which jobs may run. Those that do share the cores evenly, as any threads do, so a job waits only to spare the
/// memory. No study can take all the permits, and quick jobs have their own.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Jobs may release their permits until the process ends.")]
internal sealed class JobLimiter
{
    /// <summary>How many jobs may hold a permit.</summary>
    public const int Count = QuickAtOnce + SlowAtOnce;

    // Of estimated work on one core.
    private const double QuickSeconds = 5;

    private const int QuickAtOnce = 2;
    private const int SlowAtOnce = 12;

    // A study, its recommendation, and a question about it.
    private const int SlowOfOneStudy = 3;

    private static readonly TimeSpan LongestWithQuickPermit = TimeSpan.FromSeconds(3);

    private readonly SemaphoreSlim quick = new(QuickAtOnce);
    private readonly SemaphoreSlim slow = new(SlowAtOnce);
    private readonly ConditionalWeakTable<Study, SemaphoreSlim> ofStudy = [];

    /// <summary>Runs a job once it has a permit.</summary>
    /// <param name="seconds">Its estimated work.</param>
    public async Task<T> RunAsync<T>(Study study, double seconds, Func<Task<T>> job, CancellationToken cancellation)
    {
        if (seconds >= QuickSeconds)
        {
            using var own = await ofStudy.GetValue(study, _ => new(SlowOfOneStudy)).EnterAsync(cancellation);
            using var shared = await slow.EnterAsync(cancellation);
            return await job();
        }

        // One that outlives its estimate goes on, but leaves the permit to the next.
        Task<T> running;
        using (await quick.EnterAsync(cancellation))
        {
            running = Task.Run(job, CancellationToken.None);
            Task patience = running.WaitAsync(LongestWithQuickPermit, cancellation);
            await patience.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return await running;
    }
}
