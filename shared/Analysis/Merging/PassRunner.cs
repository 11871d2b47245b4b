namespace VaxPlan.Analysis.Merging;

/// <summary>Runs a pass within one process, to the same bits as the workers reach between them.</summary>
internal static class PassRunner
{
    // With fewer, some threads would idle while the others finish their last.
    private const int LeavesPerThread = 8;

    // Reading waits once this many leaves are being settled, which bounds the memory that they hold.
    private const int MostLeavesSettling = 2;

    public static async Task<object> RunAsync(Pass pass, IResultSource source, CancellationToken cancellation)
    {
        using var scan = pass.StartOrderedScan();
        return pass.Report(await GatherAsync(pass, source, scan, cancellation), scan);
    }

    /// <summary>The state of all the source's rows.</summary>
    public static async Task<IState> GatherAsync(
        Pass pass,
        IResultSource source,
        IOrderedScan? scan,
        CancellationToken cancellation
    )
    {
        var tree = new MergeTree(pass);
        if (scan is null && source is ComputedResults computed && pass.Leaves.Count >= LeavesPerThread * source.Threads)
        {
            await ShareOutAsync(pass, computed, tree, cancellation);
        }
        else
        {
            await ReadInOrderAsync(pass, source, tree, scan, cancellation);
        }

        return tree.Collapse();
    }

    // Each thread gathers the leaves that it computes, so no row leaves its core.
    private static Task ShareOutAsync(Pass pass, ComputedResults source, MergeTree tree, CancellationToken cancellation)
    {
        var taken = 0L;
        var done = 0L;
        ValueTask Work(int thread, CancellationToken stop)
        {
            if (thread == 0)
            {
                pass.Prepare();
            }

            var rows = new MatchingRows(pass);
            var model = pass.Study.Model.CreateEvaluator();
            long TakeLeaf() => Interlocked.Increment(ref taken) - 1;
            for (var leaf = TakeLeaf(); leaf < pass.Leaves.Count; leaf = TakeLeaf())
            {
                var state = rows.GatherLeaf(leaf, model, onRows: null, stop);
                lock (tree)
                {
                    tree.AddLeaf(leaf, state);
                    done += pass.Leaves.RangeOf(leaf).Length;
                    source.ReportProgress(done);
                }
            }

            return ValueTask.CompletedTask;
        }

        ParallelOptions options = new() { MaxDegreeOfParallelism = source.Threads, CancellationToken = cancellation };
        return Parallel.ForAsync(0, source.Threads, options, Work);
    }

    private static async Task ReadInOrderAsync(
        Pass pass,
        IResultSource source,
        MergeTree tree,
        IOrderedScan? scan,
        CancellationToken cancellation
    )
    {
        Queue<Task<(long Leaf, IState State)>> settling = [];
        var leaf = 0L;
        var state = pass.Start();

        async Task MergeAsync(int mostLeft)
        {
            while (settling.TryPeek(out var oldest) && (oldest.IsCompleted || settling.Count > mostLeft))
            {
                var settled = await settling.Dequeue();
                tree.AddLeaf(settled.Leaf, settled.State);
            }
        }

        // Leaves without a matching row are settled too, so that the merges are those of any other run.
        async Task MoveToAsync(long next)
        {
            while (leaf < next)
            {
                settling.Enqueue(SettleAsync(pass, leaf, state, inBackground: source.Threads > 1));
                leaf++;
                state = leaf < pass.Leaves.Count ? pass.Start() : state;
                await MergeAsync(MostLeavesSettling);
            }
        }

        var query = new RowQuery([.. pass.Needs.Append(ResultColumn.Scenario).Distinct()], pass.Where);
        await foreach (var batch in source.ReadAsync(query, cancellation))
        {
            scan?.Add(batch);
            var from = 0;
            while (from < batch.Count)
            {
                await MoveToAsync(pass.Leaves.LeafOf(batch.ScenarioAt(from)));
                var to = batch.FirstRowFrom(pass.Leaves.RangeOf(leaf).End, from);
                state.Add(batch, from, to - from);
                from = to;
            }
        }

        await MoveToAsync(pass.Leaves.Count);
        await MergeAsync(mostLeft: 0);
    }

    private static Task<(long, IState)> SettleAsync(Pass pass, long leaf, IState state, bool inBackground)
    {
        (long, IState) Settle()
        {
            state.Settle(pass.Leaves.RangeOf(leaf));
            return (leaf, state);
        }

        return inBackground ? Task.Run(Settle) : Task.FromResult(Settle());
    }
}
