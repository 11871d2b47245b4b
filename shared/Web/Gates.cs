namespace VaxPlan.Web;

/// <summary>Bounds on what runs at once across all callers. They keep the memory small.</summary>
internal sealed class Gates
{
    /// <summary>Parsing takes several times a body's size.</summary>
    public SemaphoreSlim LargeBodies { get; } = new(1);

    /// <summary>Studies that are computed within a request: one a core, but never a whole large machine.</summary>
    public SemaphoreSlim Evaluations { get; } = new(Math.Min(4, Environment.ProcessorCount));
}
