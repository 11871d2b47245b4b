using Microsoft.AspNetCore.Http;
using VaxPlan.Cli.Ui.Folder;
using VaxPlan.Models;
using VaxPlan.Studies.Jobs;
using VaxPlan.Web.Decisions;
using VaxPlan.Web.Http;
using VaxPlan.Web.Stores;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>
/// One study's way from queued to ended. It stores no rows and no progress, so a study that is stopped for any reason
/// starts again from its first scenario.
/// </summary>
internal sealed class LocalStudy(StudyRecord stored, StudyFiles files, LocalEngine engine, CancellationToken stopping)
{
    /// <summary>A folder has one user, where the platform has a key for each.</summary>
    public const string Owner = "local";

    private readonly Lock changing = new();
    private readonly Lock loading = new();

    // Null until it is needed, so that a folder of large studies opens at once.
    private LoadedStudy? loaded;

    private Attempt? attempt;

    // Why the last change of state is not in the folder.
    private string? unsaved;

    // Why the definition cannot be used. It is not stored, since putting the file back cures it.
    private string? unreadable;

    public StudyRecord Record { get; private set; } = stored;

    /// <summary>Null until it has been opened or run.</summary>
    public LocalReportJobs? Jobs => loaded?.Decisions;

    /// <summary>Whether it or any of its decisions is unfinished.</summary>
    public bool IsBusy => attempt is not null || loaded is { Decisions.AreUnfinished: true };

    private string FindingsVersion =>
        Record is { IsLong: true, ComputedBy: { } version } ? version : ModelCatalogue.EngineVersion;

    public StudyView View()
    {
        lock (changing)
        {
            var status = unreadable is null ? Record.Status : StudyStatus.Failed;
            var completed = status == StudyStatus.Completed ? Record.Scenarios : attempt?.Completed ?? 0;
            var view = new StudyView(
                Record.Id,
                Record.Name,
                Record.Model,
                status,
                Record.Scenarios,
                completed,
                Record.Invalid,
                ResultsTable: null,
                Owner,
                Record.EngineVersion,
                ComputedBy: completed > 0 ? [FindingsVersion] : [],
                Record.CreatedAt,
                Record.StartedAt,
                Record.FinishedAt,
                EstimatedSecondsLeft: null,
                unreadable ?? Record.Error,
                Notes(),
                Definition: null
            )
            {
                Sources = Record.Sources,
                ClonedFrom = Record.ClonedFrom,
                FirstVersion = Record.FirstVersion ?? Record.Id,
            }.WithEstimate();

            // Only a long study shows an earlier version's findings. Its inputs are known once it has been opened.
            return Correction
                .All.Where(each => each.MayAffect(view.Model, view.ComputedBy) && loaded?.Study.Has(each.Input) == true)
                .Aggregate(view, (warned, correction) => warned.WithWarningOf(correction));
        }
    }

    public StudyView ViewWithDefinition()
    {
        var definition = TryLoad()?.ShortDefinition;
        return View().WithDefinition(definition);
    }

    public IOpenStudy Open()
    {
        var study = TryLoad() ?? throw new ProblemException(StatusCodes.Status409Conflict, View().Error ?? "");
        return new OpenLocalStudy(study, View());
    }

    public void StartIfUnfinished()
    {
        lock (changing)
        {
            if (attempt is null && Record.Status is StudyStatus.Queued or StudyStatus.Running)
            {
                var started = new Attempt(CancellationTokenSource.CreateLinkedTokenSource(stopping));
                attempt = started;
                _ = Task.Run(() => RunAsync(started), CancellationToken.None);
            }
        }
    }

    /// <summary>Says how many unfinished decisions were stopped too.</summary>
    public int Cancel()
    {
        lock (changing)
        {
            if (Record.Status is StudyStatus.Queued or StudyStatus.Running)
            {
                End(Record with { Status = StudyStatus.Cancelled });
            }

            return loaded?.Decisions.Cancel() ?? 0;
        }
    }

    public void Retry()
    {
        lock (changing)
        {
            unreadable = null;
            if (Record.Status is StudyStatus.Failed or StudyStatus.Cancelled)
            {
                Save(Record with { Status = StudyStatus.Queued, StartedAt = null, FinishedAt = null, Error = null });
            }

            StartIfUnfinished();
        }

        TryLoad();
    }

    /// <exception cref="FolderException">Its files could not be removed, so it stays.</exception>
    public void Delete()
    {
        lock (changing)
        {
            files.Delete();
            Record = Record with { Status = StudyStatus.Cancelled };
            StopAttempt();
            loaded?.Close();
        }
    }

    private static string ComputedAgain(string earlier) =>
        $"The study was first computed by engine version {earlier}. All that you see now is computed again by "
        + $"version {ModelCatalogue.EngineVersion}, and may differ from what you saved or printed then.";

    private async Task RunAsync(Attempt run)
    {
        try
        {
            if (TryLoad() is not { } study)
            {
                IfCurrent(run, StopAttempt);
                return;
            }

            foreach (var leading in StudyDecisions.DefaultsFor(study.Study))
            {
                IfCurrent(run, () => study.Decisions.Start(leading));
            }

            var invalid = await study.CompleteAsync(done => IfCurrent(run, () => Advance(run, done)), run.Stop.Token);
            IfCurrent(run, () => Complete(invalid));
        }
        catch (Exception error)
        {
            IfCurrent(run, () => End(Record with { Status = StudyStatus.Failed, Error = Failures.Report(error) }));
        }
    }

    // An attempt that was stopped may take a moment to notice, and must change nothing meanwhile.
    private void IfCurrent(Attempt run, Action change)
    {
        lock (changing)
        {
            if (!run.Stop.IsCancellationRequested)
            {
                change();
            }
        }
    }

    private void Advance(Attempt run, long completed)
    {
        run.Completed = completed;
        if (Record.Status == StudyStatus.Queued)
        {
            Record = Record with { Status = StudyStatus.Running, StartedAt = DateTimeOffset.UtcNow };
        }
    }

    private void Complete(long invalid) =>
        End(
            Record with
            {
                Status = StudyStatus.Completed,
                Invalid = invalid,
                ComputedBy = ModelCatalogue.EngineVersion,
            }
        );

    private void End(StudyRecord ended)
    {
        StopAttempt();
        Save(ended with { FinishedAt = DateTimeOffset.UtcNow });
    }

    private void StopAttempt()
    {
        _ = attempt?.Stop.CancelAsync();
        attempt = null;
    }

    private void Save(StudyRecord changed)
    {
        Record = changed;
        try
        {
            files.Write(changed);
            unsaved = null;
        }
        catch (FolderException error)
        {
            unsaved = error.Message;
        }
    }

    private LoadedStudy? TryLoad()
    {
        lock (loading)
        {
            try
            {
                loaded ??= LoadedStudy.Read(Record, files, engine, stopping);
                unreadable = null;
            }
            catch (InvalidDataException error)
            {
                unreadable = error.Message;
            }
        }

        // It may have been waiting for its file to be put back.
        if (loaded is not null)
        {
            StartIfUnfinished();
        }

        return loaded;
    }

    private List<string> Notes()
    {
        List<string> notes = [.. Record.Notes];
        if (Record.ComputedBy is { } earlier && earlier != ModelCatalogue.EngineVersion)
        {
            notes.Add(Record.IsLong ? StudyView.OlderFindings(earlier) : ComputedAgain(earlier));
        }

        if (unsaved is not null)
        {
            notes.Add($"The study's latest state is not saved, and will be forgotten when VaxPlan stops. {unsaved}");
        }

        return notes;
    }

    private sealed record Attempt(CancellationTokenSource Stop)
    {
        public long Completed { get; set; }
    }
}
