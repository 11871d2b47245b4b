using VaxPlan.Analysis.Decisions;
using VaxPlan.Cli.Local;
using VaxPlan.Cli.Remote;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Periods;
using VaxPlan.Formats.Replays;

namespace VaxPlan.Cli.Analyses;

/// <summary>The study that an analysis is asked of: a file computed here, or a stored one that the API reads.</summary>
internal abstract class AnalysisSubject(Study study, IReadOnlyList<StudySource> sources) : IAnswerSource, IDisposable
{
    // An id's first group of digits, which is what people copy when they do not copy all of it.
    private const int ShortestPartOfId = 8;

    public Study Study => study;

    /// <summary>How the study was read when its files were at hand.</summary>
    public virtual IReadOnlyList<string> Notes => study.Notes;

    /// <summary>What the study was read from. A stored study has nothing here.</summary>
    public IReadOnlyList<StudySource> Sources => sources;

    /// <summary>A file wins over an id that is spelled like its name. Only a file has a use for threads.</summary>
    /// <param name="isQuiet">Whether it is left to the command to print the study's notes.</param>
    public static async Task<AnalysisSubject> OpenAsync(
        string name,
        Func<int> threads,
        CancellationToken cancellation,
        bool isQuiet = false
    )
    {
        if (!File.Exists(name) && Guid.TryParse(name, out var id))
        {
            var stored = await SubmittedStudy.OpenAsync(id, cancellation);
            Say.Notes(isQuiet ? [] : Warnings.Among(stored.Notes));
            return stored;
        }

        var isHex = name.All(letter => char.IsAsciiHexDigit(letter) || letter == '-');
        if (!File.Exists(name) && isHex && name.Length >= ShortestPartOfId)
        {
            throw new InputException(
                "The study",
                $"is {MessageText.Quote(name)}, which is neither a file nor a whole id. `vaxplan list` shows the ids."
            );
        }

        // A file, standard input, or a mistake that the reader explains.
        return new ComputedStudy(StudySource.Read(name) with { IsQuiet = isQuiet }, threads());
    }

    public abstract Task<T> AnalyseAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation);

    public abstract Task<object?> DecideAsync(AnswerKind kind, DecisionRequest request, CancellationToken cancellation);

    public abstract Task<PeriodReport> PeriodsAsync(string? scenario, CancellationToken cancellation);

    public virtual Task<ReplayReport> ReplayAsync(string[] where, CancellationToken cancellation) =>
        Task.Run(() => ReplayReport.Of(Study, where, cancellation) with { Notes = Notes }, cancellation);

    /// <summary>The whole study's, with or without the decisions that it gets unasked, and any further one.</summary>
    public abstract Task<string> ReportAsync(AnswerRequest asked, CancellationToken cancellation);

    public abstract Task SavePlansAsync(
        IReadOnlyList<OutputFiles.PlanFile> files,
        AnswerRequest asked,
        CancellationToken cancellation
    );

    public virtual void Dispose() { }
}
