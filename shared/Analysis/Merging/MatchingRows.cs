namespace VaxPlan.Analysis.Merging;

/// <summary>Computes a pass's rows for its states, in the same memory each time. One for each thread.</summary>
internal sealed class MatchingRows
{
    private readonly Pass pass;
    private readonly ScenarioEvaluator scenarios;
    private readonly int batchSize;

    public MatchingRows(Pass pass)
    {
        this.pass = pass;
        batchSize = (int)Math.Min(pass.Study.Scenarios, ScenarioEvaluator.BatchSize(pass.Study));
        scenarios = new(pass.Study, batchSize);
    }

    /// <summary>Computes any range: whole leaves as states, and what is left at its ends as raw rows.</summary>
    /// <param name="onRows">Is shown every row, before any is filtered out.</param>
    public MergeTree Gather(
        ScenarioRange range,
        IEvaluator model,
        Action<ResultBatch>? onRows,
        CancellationToken cancellation
    )
    {
        var tree = new MergeTree(pass);
        for (var leaf = pass.Leaves.LeafOf(range.First); leaf <= pass.Leaves.LeafOf(range.End - 1); leaf++)
        {
            var whole = pass.Leaves.RangeOf(leaf);
            if (range.Covers(whole))
            {
                tree.AddLeaf(leaf, GatherLeaf(leaf, model, onRows, cancellation));
                continue;
            }

            var part = new ScenarioRange(Math.Max(range.First, whole.First), Math.Min(range.End, whole.End));
            var piece = new RawRows(pass.Study);
            foreach (var batch in Batches(part, model, cancellation))
            {
                onRows?.Invoke(batch);
                piece.Add(batch);
            }

            tree.AddPiece(piece);
        }

        return tree;
    }

    /// <summary>A leaf's state, settled.</summary>
    public IState GatherLeaf(long leaf, IEvaluator model, Action<ResultBatch>? onRows, CancellationToken cancellation)
    {
        var state = pass.Start();
        AddTo(state, pass.Leaves.RangeOf(leaf), model, onRows, cancellation);
        state.Settle(pass.Leaves.RangeOf(leaf));
        return state;
    }

    public void AddTo(
        IState state,
        ScenarioRange range,
        IEvaluator model,
        Action<ResultBatch>? onRows,
        CancellationToken cancellation
    )
    {
        foreach (var batch in Batches(range, model, cancellation))
        {
            onRows?.Invoke(batch);
            batch.Keep(pass.Where);
            if (batch.Count > 0)
            {
                state.Add(batch, 0, batch.Count);
            }
        }
    }

    private IEnumerable<ResultBatch> Batches(ScenarioRange range, IEvaluator model, CancellationToken cancellation)
    {
        for (var first = range.First; first < range.End; first += batchSize)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return scenarios.Evaluate(first, (int)Math.Min(batchSize, range.End - first), model, cancellation);
        }
    }
}
