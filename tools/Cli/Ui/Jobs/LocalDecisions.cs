using VaxPlan.Analysis.Decisions;
using VaxPlan.Cli.Ui.Files;
using VaxPlan.Studies.Jobs;
using VaxPlan.Web.Stores;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>A study's recommendations, comparisons and long analyses, worked out in the background and kept.</summary>
internal sealed class LocalDecisions(Study study, KeptFindings findings, Computing computing, CancellationToken closing)
    : IDecisionJobs
{
    private readonly Lock changing = new();

    // By the decision's key. A job that completes leaves, and its report is among the findings.
    private readonly Dictionary<string, Job> jobs = [];

    public bool AreUnfinished
    {
        get
        {
            lock (changing)
            {
                return jobs.Values.Any(job => job.State.IsUnfinished);
            }
        }
    }

    public Task<DecisionState?> FindAsync(NewDecision decision, CancellationToken cancellation) =>
        Task.FromResult(Find(decision));

    public Task<DecisionState> QueueAsync(NewDecision decision, CancellationToken cancellation) =>
        closing.IsCancellationRequested ? throw Refusals.NoSuchStudy() : Task.FromResult(Start(decision));

    public Task<byte[]?> ReadReportAsync(
        NewDecision decision,
        DecisionState completed,
        CancellationToken cancellation
    ) => Task.FromResult(findings.FindJson(KeyOf(decision)));

    public Task NoteErrorSeenAsync(DecisionState failed, CancellationToken cancellation)
    {
        lock (changing)
        {
            jobs.Values.FirstOrDefault(job => job.State == failed)?.State = failed with { ErrorSeen = true };
        }

        return Task.CompletedTask;
    }

    /// <summary>Starts it, unless it is under way or done.</summary>
    public DecisionState Start(NewDecision decision)
    {
        lock (changing)
        {
            if (Find(decision) is { Status: StudyStatus.Running or StudyStatus.Completed } known)
            {
                return known;
            }

            var job = Add(decision, StudyStatus.Running);
            _ = Task.Run(() => RunAsync(decision, job), CancellationToken.None);
            return job.State;
        }
    }

    /// <summary>Stops those under way, and says how many there were.</summary>
    public int Cancel()
    {
        lock (changing)
        {
            var unfinished = jobs.Values.Where(job => job.State.IsUnfinished).ToList();
            foreach (var job in unfinished)
            {
                _ = job.Stop.CancelAsync();
                job.State = job.State with { Status = StudyStatus.Cancelled };
            }

            return unfinished.Count;
        }
    }

    /// <summary>For one that an earlier process stopped, so that opening its page does not start it again.</summary>
    public void NoteCancelled(NewDecision decision)
    {
        lock (changing)
        {
            if (Find(decision) is null)
            {
                Add(decision, StudyStatus.Cancelled);
            }
        }
    }

    private static string KeyOf(NewDecision decision) => $"decision {decision.Key}";

    private static DecisionState StateOf(NewDecision decision, StudyStatus status) =>
        new(Guid.NewGuid(), status, decision.Items, status == StudyStatus.Completed ? decision.Items : 0);

    private DecisionState? Find(NewDecision decision)
    {
        lock (changing)
        {
            if (jobs.TryGetValue(decision.Key, out var job))
            {
                return job.State;
            }
        }

        return findings.FindJson(KeyOf(decision)) is null ? null : StateOf(decision, StudyStatus.Completed);
    }

    private Job Add(NewDecision decision, StudyStatus status)
    {
        var job = new Job(CancellationTokenSource.CreateLinkedTokenSource(closing))
        {
            State = StateOf(decision, status),
        };
        jobs[decision.Key] = job;
        return job;
    }

    private async Task RunAsync(NewDecision decision, Job job)
    {
        // Threads may report out of order.
        void Advance(long done) =>
            IfWanted(job, () => job.State = job.State with { Completed = Math.Max(done, job.State.Completed) });

        try
        {
            findings.Keep(KeyOf(decision), await ComputeAsync(decision, Advance, job.Stop.Token));
            IfWanted(job, () => jobs.Remove(decision.Key));
        }
        catch (Exception error)
        {
            IfWanted(job, () =>
                job.State = job.State with { Status = StudyStatus.Failed, Error = Failures.Report(error) }
            );
        }
    }

    private Task<object> ComputeAsync(NewDecision decision, Action<long> onProgress, CancellationToken cancellation)
    {
        if (decision.Kind == DecisionKind.Analysis)
        {
            var pass = Json.Read<AnalysisArguments>(decision.Request).For(study).Plan(study);
            return computing.PassAsync(pass, onProgress, cancellation);
        }

        return computing.DecideAsync(
            study,
            Json.Read<DecisionRequest>(decision.Request).For(study)!,
            onProgress,
            cancellation
        );
    }

    private void IfWanted(Job job, Action change)
    {
        lock (changing)
        {
            if (!job.Stop.IsCancellationRequested)
            {
                change();
            }
        }
    }

    private sealed record Job(CancellationTokenSource Stop)
    {
        public required DecisionState State { get; set; }
    }
}
