using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Diffs;
using VaxPlan.Cli.Ui.Folder;
using VaxPlan.Studies.Jobs;
using VaxPlan.Web.Stores;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>A study's recommendations, comparisons and long analyses, worked out in the background and kept.</summary>
internal sealed class LocalReportJobs(Study study, ReportFiles reports, LocalEngine engine, CancellationToken closing)
    : IReportJobs
{
    private readonly Lock changing = new();

    // By the decision's key. A job that completes leaves, and its report is among the reports.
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

    public Task<ReportJobState?> FindAsync(NewReportJob asked, CancellationToken cancellation) =>
        Task.FromResult(Find(asked));

    public Task<ReportJobState> QueueAsync(NewReportJob asked, CancellationToken cancellation) =>
        closing.IsCancellationRequested ? throw Refusals.NoSuchStudy() : Task.FromResult(Start(asked));

    public Task<byte[]?> ReadReportAsync(
        NewReportJob asked,
        ReportJobState completed,
        CancellationToken cancellation
    ) => Task.FromResult(reports.FindJson(KeyOf(asked)));

    public Task NoteErrorSeenAsync(ReportJobState failed, CancellationToken cancellation)
    {
        lock (changing)
        {
            jobs.Values.FirstOrDefault(job => job.State == failed)?.State = failed with { ErrorSeen = true };
        }

        return Task.CompletedTask;
    }

    /// <summary>Starts it, unless it is under way or done.</summary>
    public ReportJobState Start(NewReportJob asked)
    {
        lock (changing)
        {
            if (Find(asked) is { Status: StudyStatus.Running or StudyStatus.Completed } known)
            {
                return known;
            }

            var job = Add(asked, StudyStatus.Running);
            _ = Task.Run(() => RunAsync(asked, job), CancellationToken.None);
            return job.State;
        }
    }

    public List<AskedJob> ListAsked()
    {
        lock (changing)
        {
            var asked = jobs.Values.Where(job => job.State.IsUnfinished && !job.Asked.IsDefault);
            return
            [
                .. asked
                    .Select(job => new AskedJob(job.State.Id, job.Asked.Kind, job.Asked.Request))
                    .OrderBy(job => job.Id),
            ];
        }
    }

    /// <summary>Stops those under way, or only one of them, and says how many it stopped.</summary>
    public int Cancel(Guid? only = null)
    {
        lock (changing)
        {
            var unfinished = jobs
                .Values.Where(job => job.State.IsUnfinished && (only is null || job.State.Id == only))
                .ToList();
            foreach (var job in unfinished)
            {
                _ = job.Stop.CancelAsync();
                job.State = job.State with { Status = StudyStatus.Cancelled };
            }

            return unfinished.Count;
        }
    }

    /// <summary>For one that an earlier process stopped, so that opening its page does not start it again.</summary>
    public void NoteCancelled(NewReportJob asked)
    {
        lock (changing)
        {
            if (Find(asked) is null)
            {
                Add(asked, StudyStatus.Cancelled);
            }
        }
    }

    private static string KeyOf(NewReportJob job) => $"decision {job.Key}";

    private static ReportJobState StateOf(NewReportJob asked, StudyStatus status) =>
        new(Guid.CreateVersion7(), status, asked.Items, status == StudyStatus.Completed ? asked.Items : 0);

    private ReportJobState? Find(NewReportJob asked)
    {
        lock (changing)
        {
            if (jobs.TryGetValue(asked.Key, out var job))
            {
                return job.State;
            }
        }

        return reports.FindJson(KeyOf(asked)) is null ? null : StateOf(asked, StudyStatus.Completed);
    }

    private Job Add(NewReportJob asked, StudyStatus status)
    {
        var job = new Job(asked, CancellationTokenSource.CreateLinkedTokenSource(closing))
        {
            State = StateOf(asked, status),
        };
        jobs[asked.Key] = job;
        return job;
    }

    private async Task RunAsync(NewReportJob asked, Job job)
    {
        // Threads may report out of order.
        void Advance(long done) =>
            IfWanted(job, () => job.State = job.State with { Completed = Math.Max(done, job.State.Completed) });

        try
        {
            reports.Keep(KeyOf(asked), await ComputeAsync(asked, Advance, job.Stop.Token));
            IfWanted(job, () => jobs.Remove(asked.Key));
        }
        catch (Exception error)
        {
            IfWanted(job, () =>
                job.State = job.State with { Status = StudyStatus.Failed, Error = Failures.Report(error) }
            );
        }
    }

    private Task<object> ComputeAsync(NewReportJob asked, Action<long> onProgress, CancellationToken cancellation)
    {
        if (asked.Kind == ReportJobKind.Analysis)
        {
            var pass = Json.Read<AnalysisArguments>(asked.Request).For(study).Plan(study);
            return engine.PassAsync(pass, onProgress, cancellation);
        }

        var decision = asked.Earlier is { } earlier
            ? new StudyDiff(earlier, study)
            : Json.Read<DecisionRequest>(asked.Request).For(study)!;
        return engine.DecideAsync(study, decision, onProgress, cancellation);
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

    private sealed record Job(NewReportJob Asked, CancellationTokenSource Stop)
    {
        public required ReportJobState State { get; set; }
    }
}
