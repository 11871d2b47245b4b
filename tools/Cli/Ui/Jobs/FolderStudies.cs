using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using VaxPlan.Cli.Ui.Folder;
using VaxPlan.Models;
using VaxPlan.Studies.Jobs;
using VaxPlan.Web.Http;
using VaxPlan.Web.Stores;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>The studies that were in the folder at the start, and those submitted since.</summary>
internal sealed class FolderStudies : IStudies
{
    // Of estimated work on one core. A laptop does this much in the few seconds that a reader will wait unasked.
    private const double LongSeconds = 20;

    // Often enough for a progress bar to move smoothly.
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentDictionary<Guid, LocalStudy> studies = [];
    private readonly Lock submitting = new();
    private readonly StudyFolder folder;
    private readonly LocalEngine engine;
    private readonly CancellationToken stopping;

    public FolderStudies(StudyFolder folder, LocalEngine engine, IHostApplicationLifetime lifetime)
    {
        this.folder = folder;
        this.engine = engine;
        stopping = lifetime.ApplicationStopping;
        foreach (var (record, files) in folder.ReadAll())
        {
            studies[record.Id] = new(record, files, engine, stopping);
        }
    }

    /// <summary>Starts again whatever the last process left unfinished, oldest first.</summary>
    public void ResumeUnfinished()
    {
        foreach (var study in studies.Values.OrderBy(study => study.Record.Id))
        {
            study.StartIfUnfinished();
        }
    }

    public Task<StudyView> SubmitAsync(
        Study study,
        Lineage? lineage,
        string? idempotencyKey,
        string requestHash,
        CancellationToken cancellation
    )
    {
        var definition = StudyDefinition.WriteUtf8(study);
        lock (submitting)
        {
            if (FindRepeated(idempotencyKey) is { } earlier)
            {
                return earlier.Record.RequestHash == requestHash
                    ? Task.FromResult(earlier.View())
                    : throw Refusals.IdempotencyKeyTaken();
            }

            var record = NewRecord(study, definition.Span) with
            {
                ClonedFrom = lineage?.ClonedFrom,
                FirstVersion = lineage?.FirstVersion,
                IdempotencyKey = idempotencyKey,
                RequestHash = requestHash,
            };
            var added = new LocalStudy(record, folder.Add(record, definition), engine, stopping);
            var accepted = added.View();
            studies[record.Id] = added;
            added.StartIfUnfinished();
            return Task.FromResult(accepted);
        }
    }

    public Task<List<StudyView>> ListAsync(Guid? olderThan, int most, CancellationToken cancellation)
    {
        var older = studies.Values.Where(study => olderThan is null || study.Record.Id < olderThan);
        var newest = older.OrderByDescending(study => study.Record.Id).Take(most);
        return Task.FromResult(newest.Select(study => Explained(study.View())).ToList());
    }

    public Task<List<StudyView>> ListSharedAsync(Guid? olderThan, int most, CancellationToken cancellation) =>
        Task.FromResult<List<StudyView>>([]);

    public Task<StudyView> GetAsync(Guid id, CancellationToken cancellation) =>
        Task.FromResult(Explained(Find(id).View()));

    public Task<StudyView> GetWithDefinitionAsync(Guid id, CancellationToken cancellation) =>
        Task.FromResult(Explained(Find(id).ViewWithDefinition()));

    public Task<IOpenStudy> OpenAsync(Guid id, CancellationToken cancellation) => Task.FromResult(Find(id).Open());

    public async IAsyncEnumerable<StudyView> WatchAsync(
        StudyView study,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        yield return study;
        while (study.IsUnfinished && !stopping.IsCancellationRequested)
        {
            await Task.Delay(WatchInterval, cancellation);
            if (studies.GetValueOrDefault(study.Id) is not { } current)
            {
                yield break;
            }

            var now = Explained(current.View());
            if (now.HasMovedOnFrom(study))
            {
                study = now;
                yield return study;
            }
        }
    }

    public Task<int> CancelAsync(Guid id, CancellationToken cancellation) => Task.FromResult(Find(id).Cancel());

    public Task<List<AskedJob>> ListAskedJobsAsync(Guid id, CancellationToken cancellation) =>
        Task.FromResult(Find(id).Jobs?.ListAsked() ?? []);

    public Task CancelJobAsync(Guid id, Guid job, CancellationToken cancellation) =>
        Task.FromResult(Find(id).Jobs?.Cancel(only: job));

    public Task RetryAsync(Guid id, CancellationToken cancellation)
    {
        Find(id).Retry();
        return Task.CompletedTask;
    }

    public Task ShareAsync(Guid id, bool isShared, CancellationToken cancellation)
    {
        Find(id);
        const string NoTeam =
            "`vaxplan ui` is for you alone. To share a study, send its report or run it on a platform.";
        return isShared ? throw new ProblemException(StatusCodes.Status409Conflict, NoTeam) : Task.CompletedTask;
    }

    public Task DeleteAsync(Guid id, CancellationToken cancellation)
    {
        Find(id).Delete();
        studies.TryRemove(id, out _);
        return Task.CompletedTask;
    }

    private static StudyRecord NewRecord(Study study, ReadOnlySpan<byte> definition) =>
        new()
        {
            Format = StudyRecord.NewestFormat,
            Id = Guid.CreateVersion7(),
            Name = study.Name,
            Model = study.Model.Name,
            Scenarios = study.Scenarios,
            Outputs = [.. study.Outputs.Select(output => output.Name)],
            Notes = [.. study.Notes],
            Sources = study.Sources,
            DefinitionSha256 = StudyRecord.HashOf(definition),
            EngineVersion = ModelCatalogue.EngineVersion,
            CreatedAt = DateTimeOffset.UtcNow,
            Status = StudyStatus.Queued,
            IsLong = LocalEngine.SecondsFor(study) > LongSeconds,
        };

    private StudyView Explained(StudyView study)
    {
        if (study.Status != StudyStatus.Queued)
        {
            return study;
        }

        var ahead = studies.Values.Count(other => other.Record.Id < study.Id && other.IsBusy);
        return ahead == 0 ? study : study with { Waiting = Wait.Behind(ahead, workerSeenAt: null) };
    }

    private LocalStudy Find(Guid id) => studies.GetValueOrDefault(id) ?? throw Refusals.NoSuchStudy();

    private LocalStudy? FindRepeated(string? key) =>
        key is null ? null : studies.Values.FirstOrDefault(study => study.Record.IdempotencyKey == key);
}
