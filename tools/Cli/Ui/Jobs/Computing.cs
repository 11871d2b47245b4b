using System.Diagnostics.CodeAnalysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Merging;
using VaxPlan.Engine;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>Runs the engine on this computer's cores, a few jobs at a time.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Jobs may give up their turns until the process ends.")]
internal sealed class Computing
{
    // Work estimated at less than this on one core has places of its own, so it never waits behind a long study.
    private const double QuickSeconds = 5;

    // Each job uses every core, so more at once would only take more memory.
    private const int QuickAtOnce = 2;

    // A study, its recommendation, and a question about another study.
    private const int SlowAtOnce = 3;

    private readonly SemaphoreSlim quick = new(QuickAtOnce);
    private readonly SemaphoreSlim slow = new(SlowAtOnce);
    private readonly SemaphoreSlim recomputing = new(Threads);
    private readonly Limits limits;

    public Computing(Limits limits)
    {
        this.limits = limits;

        // Jobs fill the pool's threads, and it adds more only slowly. Requests must still find one free.
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(workers + ((QuickAtOnce + SlowAtOnce + 1) * (Threads + 1)), completions);
    }

    private static int Threads => Environment.ProcessorCount;

    public static double SecondsFor(Study study) => study.Scenarios * study.SecondsPerScenario;

    /// <summary>Computed as they are read. A study that keeps only findings may have too many to read.</summary>
    public IResultSource Rows(Study study) =>
        study.KeepsRows ? new ComputedResults(study, Threads) : new RecomputedRows(study, limits, recomputing);

    /// <summary>One pass over the whole study, for all that its page and its report show unasked.</summary>
    /// <param name="study">What to compute.</param>
    /// <param name="onProgress">Is told how many scenarios are done, and first 0, when the study's turn comes.</param>
    /// <param name="cancellation">Stops the work, or the wait for it.</param>
    public async Task<Overview> CompleteAsync(Study study, Action<long> onProgress, CancellationToken cancellation)
    {
        using var turn = await TakeTurnAsync(SecondsFor(study), cancellation);
        onProgress(0);
        var rows = new ComputedResults(study, Threads, onProgress);
        return await AnalysisRequests.Illustrated.RunAsync(rows, cancellation);
    }

    public async Task<T> AnalyseAsync<T>(Study study, AnalysisRequest<T> request, CancellationToken cancellation)
    {
        using var turn = await TakeTurnAsync(SecondsFor(study), cancellation);
        return await request.RunAsync(new ComputedResults(study, Threads), cancellation);
    }

    /// <summary>An analysis that no request waits for.</summary>
    public async Task<object> PassAsync(Pass pass, Action<long> onProgress, CancellationToken cancellation)
    {
        using var turn = await TakeTurnAsync(SecondsFor(pass.Study), cancellation);
        var rows = new ComputedResults(pass.Study, Threads, onProgress);
        return await PassAnswer.OfAsync(() => PassRunner.RunAsync(pass, rows, cancellation));
    }

    public async Task<object> DecideAsync(Decision decision, Action<long> onProgress, CancellationToken cancellation)
    {
        using var turn = await TakeTurnAsync(decision.Items * decision.SecondsPerItem, cancellation);
        return decision.RunWhole(Threads, onProgress, cancellation);
    }

    private Task<IDisposable> TakeTurnAsync(double seconds, CancellationToken cancellation) =>
        (seconds < QuickSeconds ? quick : slow).EnterAsync(cancellation);
}
