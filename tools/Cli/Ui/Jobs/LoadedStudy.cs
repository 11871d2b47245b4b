using System.Diagnostics.CodeAnalysis;
using VaxPlan.Cli.Ui.Folder;
using VaxPlan.Studies.Jobs;
using VaxPlan.Web.Decisions;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>A study whose definition has been read, with all that has been worked out from it.</summary>
[SuppressMessage("Design", "CA1001", Justification = "It holds no system handle.")]
internal sealed class LoadedStudy
{
    private readonly LocalEngine engine;

    // Ends the study's work when it is deleted or the program stops.
    private readonly CancellationTokenSource closing;

    private LoadedStudy(Study study, bool isLong, ReportFiles files, LocalEngine engine, CancellationToken stopping)
    {
        Study = study;
        this.engine = engine;
        closing = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        Reports = new(study, isLong, files, engine, closing.Token);
        Decisions = new(study, files, engine, closing.Token);
    }

    public Study Study { get; }

    public FolderReports Reports { get; }

    public LocalReportJobs Decisions { get; }

    public IResultSource Rows => engine.Rows(Study);

    /// <summary>Null if it is too long to go with the study's status.</summary>
    public string? ShortDefinition { get; private init; }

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
            var loaded = new LoadedStudy(study, record.IsLong, new(files, record), engine, stopping)
            {
                ShortDefinition = isShort ? Encoding.UTF8.GetString(definition) : null,
            };
            if (record.Status == StudyStatus.Cancelled)
            {
                StudyDecisions.DefaultsFor(study).ForEach(loaded.Decisions.NoteCancelled);
            }

            return loaded;
        }
        catch (Exception error) when (error is InputException || FolderException.IsCause(error))
        {
            throw new InvalidDataException($"The study's definition cannot be read. {error.Message}");
        }
    }

    /// <summary>Computes every scenario, keeps the overview, and says how many were impossible.</summary>
    public async Task<long> CompleteAsync(Action<long> onProgress, CancellationToken cancellation)
    {
        var overview = await engine.CompleteAsync(Study, onProgress, cancellation);
        Reports.Keep(overview);
        return overview.Summary.Invalid;
    }

    public void Close() => _ = closing.CancelAsync();
}
