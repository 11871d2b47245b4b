namespace VaxPlan.Analysis.Decisions;

/// <summary>
/// A question that is answered by running the model, not by reading a study's rows. It is a list of items, one for
/// each grid point, which threads or workers may share out in any way without changing a digit.
/// </summary>
internal abstract class Decision
{
    /// <summary>The same for requests that give the same report.</summary>
    public abstract string Key { get; }

    public abstract int Items { get; }

    /// <summary>A rough time for one item on one core. It sizes the work and never changes a result.</summary>
    public abstract double SecondsPerItem { get; }

    public abstract Type ReportType { get; }

    /// <summary>The whole report, computed here, for a caller that does not know its type.</summary>
    public abstract object RunWhole(int threads, Action<long>? onProgress, CancellationToken cancellation);

    /// <summary>A report of some of the items.</summary>
    public abstract object RunPart(int from, int count, CancellationToken cancellation);

    /// <summary>The whole report, from parts that hold every item in order.</summary>
    public abstract object JoinParts(IEnumerable<object> parts);
}

internal abstract class Decision<TReport> : Decision
    where TReport : class
{
    public sealed override Type ReportType => typeof(TReport);

    /// <summary>The whole report, computed here.</summary>
    /// <param name="threads">How many it may use.</param>
    /// <param name="onProgress">Is told how many items are done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public TReport Run(int threads, Action<long>? onProgress, CancellationToken cancellation)
    {
        var done = 0;
        var threadsForEach = Math.Max(1, threads / Items);
        var parts = SideBySide.Map(Items, threads, item =>
        {
            var part = RunItem(item, threadsForEach, cancellation);
            onProgress?.Invoke(Interlocked.Increment(ref done));
            return part;
        });
        return Join(parts);
    }

    public sealed override object RunWhole(int threads, Action<long>? onProgress, CancellationToken cancellation) =>
        Run(threads, onProgress, cancellation);

    public sealed override object RunPart(int from, int count, CancellationToken cancellation) =>
        Join([.. Enumerable.Range(from, count).Select(item => RunItem(item, threads: 1, cancellation))]);

    public sealed override object JoinParts(IEnumerable<object> parts) => Join([.. parts.Cast<TReport>()]);

    protected abstract TReport RunItem(int item, int threads, CancellationToken cancellation);

    protected abstract TReport Join(IReadOnlyList<TReport> parts);
}
