using VaxPlan.Engine.Concurrency;

namespace VaxPlan.Analysis.Decisions;

/// <summary>
/// A decision at some grid points, each of which is cut into the same number of independent pieces. Whoever first has
/// all of a point's pieces turns them into its report, so few are ever held.
/// </summary>
internal abstract class SplitDecision<TPiece, TReport> : Decision
    where TPiece : class
    where TReport : class
{
    public sealed override int Items => Points * ItemsPerPoint;

    public sealed override double SecondsPerItem => Enumerable.Range(0, Points).Sum(SecondsOfPoint) / Items;

    public sealed override Type PartType => typeof(List<Stored>);

    protected abstract int Points { get; }

    protected abstract int PiecesPerPoint { get; }

    /// <summary>If they are too large for that, an item is a whole point. Threads share its pieces even so.</summary>
    protected virtual bool StoresPieces => true;

    private int ItemsPerPoint => StoresPieces ? PiecesPerPoint : 1;

    public sealed override double SecondsFor(int item) =>
        StoresPieces ? SecondsOfPiece(item / PiecesPerPoint, item % PiecesPerPoint) : SecondsOfPoint(item);

    public sealed override object RunWhole(int threads, Action<long>? onProgress, CancellationToken cancellation) =>
        Run(threads, onProgress, cancellation);

    /// <param name="onProgress">Is told how many items are done.</param>
    public TReport Run(int threads, Action<long>? onProgress, CancellationToken cancellation)
    {
        var pieces = new TPiece[]?[Points];
        var counts = new int[Points];
        var reports = new TReport[Points];
        var done = 0;
        ParallelWork.For(Points * PiecesPerPoint, threads, number =>
        {
            cancellation.ThrowIfCancellationRequested();
            var (point, piece) = Math.DivRem(number, PiecesPerPoint);
            var ofPoint = LazyInitializer.EnsureInitialized(ref pieces[point], () => new TPiece[PiecesPerPoint]);
            ofPoint[piece] = RunPiece(point, piece, cancellation);
            var isLast = Interlocked.Increment(ref counts[point]) == PiecesPerPoint;
            if (isLast)
            {
                pieces[point] = null;
                reports[point] = Finish(point, ofPoint, cancellation);
            }

            if (isLast || StoresPieces)
            {
                onProgress?.Invoke(Interlocked.Increment(ref done));
            }
        });
        return Join(reports);
    }

    public sealed override object RunPart(int from, int count, CancellationToken cancellation)
    {
        var piecesPerItem = PiecesPerPoint / ItemsPerPoint;
        var end = (from + count) * piecesPerItem;
        List<Stored> part = [];
        var next = from * piecesPerItem;
        while (next < end)
        {
            var (point, first) = Math.DivRem(next, PiecesPerPoint);
            var pieces = new TPiece[Math.Min(PiecesPerPoint - first, end - next)];
            for (var i = 0; i < pieces.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                pieces[i] = RunPiece(point, first + i, cancellation);
            }

            var isWhole = pieces.Length == PiecesPerPoint;
            part.Add(isWhole ? new(next, [], Finish(point, pieces, cancellation)) : new(next, pieces, null));
            next += pieces.Length;
        }

        return part;
    }

    public sealed override object JoinParts(IEnumerable<object> parts, CancellationToken cancellation)
    {
        List<TReport> reports = [];
        List<TPiece> pieces = [];
        foreach (var stored in parts.Cast<List<Stored>>().SelectMany(part => part))
        {
            cancellation.ThrowIfCancellationRequested();
            if (stored.First != (reports.Count * PiecesPerPoint) + pieces.Count)
            {
                throw Incomplete();
            }

            pieces.AddRange(stored.Pieces);
            if (stored.Report is not null || pieces.Count == PiecesPerPoint)
            {
                reports.Add(stored.Report ?? Finish(reports.Count, pieces, cancellation));
                pieces.Clear();
            }
        }

        return reports.Count == Points ? Join(reports) : throw Incomplete();
    }

    protected static string TooLong(string what, double seconds, Limit limit, string cure) =>
        $"{what} would take about {RoundedFormat.Roughly(Math.Ceiling(seconds))} seconds that workers cannot share, "
        + $"which is over {limit}. {cure}, or run the study on your own computer with `vaxplan run`, "
        + "`vaxplan analyze` or `vaxplan ui`, which have no such limit.";

    protected abstract double SecondsOfPoint(int point);

    protected abstract double SecondsOfPiece(int point, int piece);

    protected abstract TPiece RunPiece(int point, int piece, CancellationToken cancellation);

    /// <summary>The report of one point, from all its pieces in order.</summary>
    protected abstract TReport Finish(int point, IReadOnlyList<TPiece> pieces, CancellationToken cancellation);

    protected abstract TReport Join(IReadOnlyList<TReport> points);

    private static InvalidOperationException Incomplete() => new("The parts do not hold every item once, in order.");

    /// <summary>Some of one point's pieces, or else its report.</summary>
    /// <param name="First">The number of the first, among the pieces of all the points.</param>
    /// <param name="Pieces">None if there is a report.</param>
    /// <param name="Report">Null unless one part had them all.</param>
    private sealed record Stored(int First, TPiece[] Pieces, TReport? Report);
}
