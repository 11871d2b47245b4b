using VaxPlan.Analysis.Merging;
using VaxPlan.Engine;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.States;

namespace VaxPlan.Hosting.Worker;

/// <summary>Merges a job's stored states: some as it runs, so that they stay few, and all of them at its end.</summary>
internal sealed class StateMerger(
    StateStore store,
    JobPasses passes,
    WorkerThreads threads,
    OutageRetry retry,
    ILogger<StateMerger> log
)
{
    // Runs of this many states become one, and runs of those in turn. So the database writes each byte little more
    // than once, and holds at most 15 states of each size beside those of the chunks in flight.
    private const int UsuallyFolded = 16;

    // States this large are folded in pairs, lest so many of them fill the database.
    private const int LargeState = 4 << 20;

    // About what reading a stored row costs. A slower scenario is better read than computed again.
    private const double SecondsToReadRow = 2e-6;

    /// <summary>Makes the job's report from the other chunks' states and this one's, which is the last.</summary>
    public async Task ConcludeAsync(Study study, Claim claim, ChunkOfState last, CancellationToken cancellation)
    {
        var pass = passes.Of(study, claim);
        var rowsAreEnough = claim.Job.Kind == JobKind.Study && study.KeepsRows;
        if (rowsAreEnough && pass.NeedsSweep && Trials.SecondsPerScenario(study) > SecondsToReadRow)
        {
            last.Conclude(ofJob: null);
            return;
        }

        async Task<Gathered> ReadAllAsync()
        {
            var gathered = new Gathered(pass);
            await store.ReadAsync(claim.Job.Id, int.MaxValue, gathered.Read, cancellation);
            return gathered;
        }

        var isAlone = claim.End - claim.First == study.Scenarios;
        var all = isAlone ? new(pass) : await retry.RunAsync(ReadAllAsync, cancellation);
        last.Conclude(await OwnThread.RunAsync(() => Report(study, claim, all, last, cancellation), cancellation));
        passes.Forget(claim.Job);
    }

    /// <summary>
    /// Folds each run of states that this stored chunk has made whole. If that fails, the states are still right, and a
    /// longer run or the job's end takes them in.
    /// </summary>
    public async Task FoldAsync(Study study, Claim claim, ChunkOfState stored, CancellationToken cancellation)
    {
        var factor = stored.State.Length > LargeState ? 2 : UsuallyFolded;
        try
        {
            for (var chunks = factor; chunks < claim.Chunks; chunks *= factor)
            {
                var first = claim.Number / chunks * chunks;
                if (!await store.CanFoldAsync(claim.Job, first, chunks, cancellation))
                {
                    return;
                }

                var gathered = new Gathered(passes.Of(study, claim));
                using var turn = await threads.TurnToWriteAsync(cancellation);
                if (!await store.FoldAsync(claim.Job, first, chunks, gathered.Read, gathered.Write, cancellation))
                {
                    return;
                }
            }
        }
        catch (Exception error)
        {
            log.StatesNotFolded(claim.StudyId, claim.Job.Description, Database.Describe(error));
        }
    }

    private string? Report(Study study, Claim claim, Gathered all, ChunkOfState last, CancellationToken stop)
    {
        all.Read(last.State);

        // Another engine version did some of a study's chunks, so the API has its findings made afresh.
        if (all.Scenarios < study.Scenarios)
        {
            return claim.Job.Kind == JobKind.Study ? null : throw new HopelessChunkException("their states are lost");
        }

        // The job waits for this alone, and the worker's other threads have run out of its chunks.
        var rows = new ComputedResults(study, threads.Count);
        var answer = all.AnswerAsync(rows, stop).GetAwaiter().GetResult();
        return claim.Job.Kind == JobKind.Study ? Json.Write(answer.Open()) : Json.Write(answer);
    }
}
