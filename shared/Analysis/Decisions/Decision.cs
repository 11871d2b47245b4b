namespace VaxPlan.Analysis.Decisions;

/// <summary>
/// A question that is answered by running the model, not by reading a study's rows. It is a list of short items, which
/// threads or workers may share out in any way without changing a digit.
/// </summary>
internal abstract class Decision
{
    /// <summary>The same for requests that give the same report.</summary>
    public abstract string Key { get; }

    public abstract int Items { get; }

    /// <summary>The mean of <see cref="SecondsFor"/>. It sizes chunks, since dear items are spread out.</summary>
    public abstract double SecondsPerItem { get; }

    public abstract Type PartType { get; }

    /// <summary>
    /// Why workers, which others wait for, must not be given it, and what to do instead. Null if every item is short.
    /// </summary>
    public abstract string? WhyTooLong(Limit secondsOfItem);

    /// <summary>A rough time for one item on one core. It never changes a result.</summary>
    public abstract double SecondsFor(int item);

    /// <summary>The whole report, computed here, for a caller that does not know its type.</summary>
    public abstract object RunWhole(int threads, Action<long>? onProgress, CancellationToken cancellation);

    /// <summary>What some of the items come to. JSON carries it to the bit.</summary>
    public abstract object RunPart(int from, int count, CancellationToken cancellation);

    /// <summary>The whole report, from parts that hold every item in order. They are read one at a time.</summary>
    public abstract object JoinParts(IEnumerable<object> parts, CancellationToken cancellation);
}
