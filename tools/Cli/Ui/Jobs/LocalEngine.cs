using System.Diagnostics.CodeAnalysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Merging;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Engine;
using VaxPlan.Engine.Concurrency;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>Runs the engine on this computer's cores.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Readers may release their permits until the process ends.")]
internal sealed class LocalEngine
{
    private readonly JobLimiter limiter = new();
    private readonly CallerLimiter recomputing = new(Threads, currentCaller: () => null);
    private readonly Limits limits;

    public LocalEngine(Limits limits)
    {
        this.limits = limits;

        // Jobs fill the pool's threads, and it adds more only slowly. Requests must still find one free.
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(workers + ((JobLimiter.Count + 1) * (Threads + 1)), completions);
    }

    private static int Threads => Environment.ProcessorCount;

    public static double SecondsFor(Study study) => study.Scenarios * study.SecondsPerScenario;

    /// <summary>Computed as they are read. A study that keeps only findings may have too many to read.</summary>
    public IResultSource Rows(Study study) =>
        study.KeepsRows ? new ComputedResults(study, Threads) : new RecomputedRows(study, limits, recomputing);

    /// <summary>One pass over the whole study, for all that its page and its report show unasked.</summary>
    /// <param name="onProgress">Is told how many scenarios are done, and first 0, when the study starts.</param>
    public Task<Overview> CompleteAsync(Study study, Action<long> onProgress, CancellationToken cancellation)
    {
        Task<Overview> RunAsync()
        {
            onProgress(0);
            return AnalysisRequests.Illustrated.RunAsync(new ComputedResults(study, Threads, onProgress), cancellation);
        }

        return limiter.RunAsync(study, SecondsFor(study), RunAsync, cancellation);
    }

    public Task<T> AnalyseAsync<T>(Study study, AnalysisRequest<T> request, CancellationToken cancellation)
    {
        Task<T> RunAsync() => request.RunAsync(new ComputedResults(study, Threads), cancellation);
        return limiter.RunAsync(study, SecondsFor(study), RunAsync, cancellation);
    }

    /// <summary>An analysis that no request waits for.</summary>
    public Task<object> PassAsync(Pass pass, Action<long> onProgress, CancellationToken cancellation)
    {
        var rows = new ComputedResults(pass.Study, Threads, onProgress);
        async Task<object> RunAsync() => await PassAnswer.OfAsync(() => PassRunner.RunAsync(pass, rows, cancellation));
        return limiter.RunAsync(pass.Study, SecondsFor(pass.Study), RunAsync, cancellation);
    }

    public Task<object> DecideAsync(
        Study study,
        Decision decision,
        Action<long> onProgress,
        CancellationToken cancellation
    )
    {
        Task<object> RunAsync() => Task.FromResult(decision.RunWhole(Threads, onProgress, cancellation));
        return limiter.RunAsync(study, decision.Items * decision.SecondsPerItem, RunAsync, cancellation);
    }
}
