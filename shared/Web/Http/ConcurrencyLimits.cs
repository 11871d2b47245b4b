namespace VaxPlan.Web.Http;

/// <summary>Bounds on what runs at once across all callers. They keep the memory small.</summary>
internal sealed class ConcurrencyLimits
{
    // One a core and one to spare for another caller, but never a whole large machine.
    private static readonly int SlotsOfEachKind = Math.Min(4, Environment.ProcessorCount + 1);

    public ConcurrencyLimits(IHttpContextAccessor http)
    {
        string? Caller() => http.HttpContext?.User.Identity?.Name;
        Evaluations = new(SlotsOfEachKind, Caller);
        Calculations = new(SlotsOfEachKind, Caller);

        // Each slot holds a thread of the pool, which grows only slowly. Deadlines and other requests need one too.
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(workers + (2 * SlotsOfEachKind), completions);
    }

    /// <summary>Parsing takes several times a body's size.</summary>
    public SemaphoreSlim LargeBodies { get; } = new(1);

    /// <summary>Work within a request that takes a few seconds at most.</summary>
    public CallerLimiter Evaluations { get; }

    /// <summary>Calculators and tables of periods may take far longer, so nothing else waits for their slots.</summary>
    public CallerLimiter Calculations { get; }
}
