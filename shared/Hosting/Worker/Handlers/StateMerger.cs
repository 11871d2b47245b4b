using VaxPlan.Analysis.Merging;
using VaxPlan.Engine;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.States;

namespace VaxPlan.Hosting.Worker.Handlers;

/// <summary>Merges a job's stored states: some as it runs, so that they stay few, and all of them at its end.</summary>
internal sealed class StateMerger(StateStore store, WorkerThreads threads, OutageRetry retry, ILogger<StateMerger> log)
{
    // Runs of this many states become one, and runs of those in turn. So the database writes each byte little more
    // than once, and holds at most 15 states of each size beside those of the chunks in flight.
    private const int UsuallyFolded = 16;

    // States this large are folded in pairs, lest so many of them fill the database.
    private const int LargeState = 4 << 20;

    /// <summary>
    /// The job's answer, from the other chunks' states and this one's, which is the last. Null if some are missing,
    /// as they are when another engine version did those chunks.
    /// </summary>
    public async Task<PassAnswer<object>?> AnswerAsync(Pass pass, Claim claim, byte[] last, CancellationToken stop)
    {
        async Task<PartialResult> ReadAllAsync()
        {
            var soFar = new PartialResult(pass);
            await store.ReadAsync(claim.JobId, int.MaxValue, soFar.Read, stop);
            return soFar;
        }

        var isAlone = claim.Items == pass.Study.Scenarios;
        var all = isAlone ? new(pass) : await retry.RunAsync(ReadAllAsync, stop);
        return await DedicatedThread.RunAsync(() => Answer(pass.Study, all, last, stop), stop);
    }

    /// <summary>
    /// Folds each run of states that this stored chunk has made whole. If that fails, the states are still right, and a
    /// longer run or the job's end takes them in.
    /// </summary>
    public async Task FoldAsync(Pass pass, Claim claim, byte[] stored, CancellationToken cancellation)
    {
        var factor = stored.Length > LargeState ? 2 : UsuallyFolded;
        try
        {
            for (var chunks = factor; chunks < claim.Chunks; chunks *= factor)
            {
                var first = claim.Number / chunks * chunks;
                if (!await store.CanFoldAsync(claim.JobId, first, chunks, cancellation))
                {
                    return;
                }

                var soFar = new PartialResult(pass);
                using var permit = await threads.AcquireWritePermitAsync(cancellation);
                if (!await store.FoldAsync(claim.JobId, first, chunks, soFar.Read, soFar.Write, cancellation))
                {
                    return;
                }
            }
        }
        catch (Exception error)
        {
            log.StatesNotFolded(claim.StudyId, claim.JobId, Database.Describe(error));
        }
    }

    private PassAnswer<object>? Answer(Study study, PartialResult all, byte[] last, CancellationToken stop)
    {
        all.Read(last);

        // The job waits for this alone, and the worker's other threads have run out of its chunks.
        var rows = new ComputedResults(study, threads.Count);
        return all.Scenarios < study.Scenarios ? null : all.AnswerAsync(rows, stop).GetAwaiter().GetResult();
    }
}
