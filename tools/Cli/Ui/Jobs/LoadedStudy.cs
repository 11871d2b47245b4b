using System.Diagnostics.CodeAnalysis;
using System.Text;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Cli.Ui.Folder;
using VaxPlan.Engine.Concurrency;
using VaxPlan.Studies.Jobs;
using VaxPlan.Web.Decisions;
using VaxPlan.Web.Stores;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>A study whose definition has been read, with all that has been worked out from it.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Neither holds a system handle.")]
internal sealed class LoadedStudy
{
    private readonly KeptFindings findings;
    private readonly LocalEngine engine;

    // Ends the study's work when it is deleted or the program stops.
    private readonly CancellationTokenSource closing;

    // An analysis uses every core, and the next in line may be for the very same report.
    private readonly SemaphoreSlim analysing = new(1);

    private LoadedStudy(Study study, KeptFindings findings, LocalEngine engine, CancellationToken stopping)
    {
        Study = study;
        this.findings = findings;
        this.engine = engine;
        closing = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        Decisions = new(study, findings, engine, closing.Token);
    }

    public Study Study { get; }

    public LocalReportJobs Decisions { get; }

    public IResultSource Rows => engine.Rows(Study);

    /// <summary>Null if it is too long to go with the study's status.</summary>
    public string? ShortDefinition { get; private init; }

    private bool IsLong { get; init; }

    /// <exception cref="InvalidDataException">The definition is missing, or does not fit the record.</exception>
    public static LoadedStudy Read(StudyRecord record, StudyFiles files, LocalEngine engine, CancellationToken stopping)
    {
        try
        {
            var definition = File.ReadAllBytes(files.DefinitionPath);
            if (StudyRecord.HashOf(definition) != record.DefinitionSha256)
            {
                throw new InvalidDataException(
                    $"{files.DefinitionPath} has been changed since the study was submitted. "
                        + "Paste it into a new study to run it as it is now, or put the original back and retry."
                );
            }

            var study = record.Restore(definition);
            var isShort = definition.Length <= StudyView.LongestDefinition;
            var loaded = new LoadedStudy(study, new(files, record), engine, stopping)
            {
                ShortDefinition = isShort ? Encoding.UTF8.GetString(definition) : null,
                IsLong = record.IsLong,
            };
            if (record.Status == StudyStatus.Cancelled && StudyDecisions.DefaultFor(study) is { } leading)
            {
                loaded.Decisions.NoteCancelled(leading);
            }

            return loaded;
        }
        catch (Exception error) when (error is InputException || FolderException.IsCause(error))
        {
            throw new InvalidDataException($"The study's definition cannot be read. {error.Message}");
        }
    }

    /// <summary>Computes every scenario, keeps the usual findings, and says how many were impossible.</summary>
    public async Task<long> CompleteAsync(Action<long> onProgress, CancellationToken cancellation)
    {
        var overview = await engine.CompleteAsync(Study, onProgress, cancellation);
        findings.Keep(IsLong ? KeptFindings.Lasting : AnalysisRequests.Illustrated.Key, overview);
        return overview.Summary.Invalid;
    }

    /// <summary>
    /// A kept report, or else a new pass, which stops if nobody waits for it. Null if that would take too long.
    /// </summary>
    public async Task<T?> AnalyseAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
        where T : class
    {
        if (IsLong)
        {
            var overview = request.FindIn is null ? null : findings.Find<Overview>(KeptFindings.Lasting);
            var outputs = Study.Outputs.Select(output => output.Name).ToHashSet();
            var isOfThisStudy = overview is not null && outputs.SetEquals(overview.Summary.Summary.Keys);
            return isOfThisStudy ? request.FindIn!(overview!) : null;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, closing.Token);
        try
        {
            var usual = request.FindIn?.Invoke(await FindOrMakeAsync(AnalysisRequests.Illustrated, stop.Token));
            return usual ?? await FindOrMakeAsync(request, stop.Token);
        }
        catch (OperationCanceledException) when (closing.IsCancellationRequested)
        {
            throw Refusals.NoSuchStudy();
        }
    }

    public void Close() => _ = closing.CancelAsync();

    private async Task<T> FindOrMakeAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
        where T : class
    {
        if (findings.Find<T>(request.Key) is { } known)
        {
            return known;
        }

        using var permit = await analysing.EnterAsync(cancellation);
        if (findings.Find<T>(request.Key) is { } justMade)
        {
            return justMade;
        }

        var report = await engine.AnalyseAsync(Study, request, cancellation);
        findings.Keep(request.Key, report);
        return report;
    }
}
