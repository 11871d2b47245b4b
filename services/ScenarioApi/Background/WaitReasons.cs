using VaxPlan.Hosting.Messaging;
using VaxPlan.Storage.Scheduling;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>Says why a job waits, from what the dispatcher last saw. So asking costs no query.</summary>
internal sealed class WaitReasons(BackgroundDatabase database, BrokerLink broker)
{
    // Null until the first look.
    private List<WorkerSighting>? workers;

    /// <summary>All that are unfinished.</summary>
    public List<UnfinishedJob> Jobs { private get; set; } = [];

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

        var others = Jobs.Where(job => job.Pool == worker.Pool && job.StudyId != study.Id);
        var ahead = others
            .Where(job => job.StudyId < study.Id || job.Sent + job.Running > 0)
            .DistinctBy(job => job.StudyId)
            .Count();
        return status == StudyStatus.Queued && ahead > 0 ? Wait.Behind(ahead, worker.SeenAt) : null;
    }
}
