using VaxPlan.Hosting.Messaging;
using VaxPlan.Storage.Scheduling;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>Says why a job waits and for how long, from what the dispatcher last saw and with no query.</summary>
internal sealed class WaitReasons(BackgroundDatabase database, BrokerLink broker, ApiSettings settings)
{
    private readonly Paces paces = new(settings.Chunks.Lease, TimeProvider.System);
    private List<UnfinishedJob> jobs = [];

    // Null until the first look.
    private List<WorkerSighting>? workers;

    /// <param name="unfinished">All of them.</param>
    public void Observe(List<UnfinishedJob> unfinished)
    {
        jobs = unfinished;
        var served = (workers ?? []).Where(worker => worker.IsAlive).Select(worker => worker.Model).ToList();
        paces.Observe(unfinished.Where(job => job.HasStarted && served.Contains(job.Model)));
    }

    /// <summary>Null for a study that is held up or has stopped, or whose pace is not yet known.</summary>
    public double? SecondsLeft(StudyRow study) =>
        study.Status switch
        {
            StudyStatus.Completed => 0,
            StudyStatus.Running when Of(study) is null => paces.SecondsFor(study.Id, study.Scenarios - study.Completed),
            _ => null,
        };

    /// <summary>For the study's own job.</summary>
    public Wait? Of(StudyRow study)
    {
        var wait = Of(study, study.Status);
        if (wait is not null || study.Status != StudyStatus.Running || !paces.IsStalled(study.Id))
        {
            return wait;
        }

        var message =
            $"Workers are running, but have finished none of it for over {paces.LongestPause.TotalSeconds} s.";
        return new(WaitReason.NoProgress, message, workers!.Find(worker => worker.Model == study.Model)?.SeenAt);
    }

    public async Task LookForWorkersAsync(CancellationToken cancellation) =>
        workers = await WorkerRegistry.ReadAsync(database.Source, cancellation);

    /// <summary>For one of a study's jobs. Null if it has ended, is being computed or is about to be.</summary>
    public Wait? Of(StudyRow study, StudyStatus status)
    {
        if (status is not (StudyStatus.Queued or StudyStatus.Running) || workers is not { } known)
        {
            return null;
        }

        var worker = known.Find(sighting => sighting.Model == study.Model);
        if (!broker.IsUp)
        {
            const string Message = "The API cannot reach the broker, through which it hands work to the workers.";
            return new(WaitReason.NoBroker, Message, worker?.SeenAt);
        }

        if (worker is not { IsAlive: true })
        {
            var last = worker is null ? "" : $" The last was heard from at {worker.SeenAt:yyyy-MM-dd HH:mm:ss} UTC.";
            return new(WaitReason.NoWorker, $"No worker is running for the {study.Model} model.{last}", worker?.SeenAt);
        }

        var others = jobs.Where(job => job.Pool == worker.Pool && job.StudyId != study.Id);
        var ahead = others
            .Where(job => job.StudyId < study.Id || job.Sent + job.Running > 0)
            .DistinctBy(job => job.StudyId)
            .Count();
        return status == StudyStatus.Queued && ahead > 0 ? Wait.Behind(ahead, worker.SeenAt) : null;
    }
}
