using VaxPlan.Analysis.Overviews;

namespace VaxPlan.Analysis;

/// <summary>An analysis that has been checked against its study, and can be run here or by the workers.</summary>
internal abstract class AnalysisRequest
{
    /// <summary>From which a worker makes the same request.</summary>
    public required AnalysisArguments Arguments { get; init; }

    /// <summary>The same for requests that give the same report.</summary>
    public required string Key { get; init; }

    /// <summary>Whether the first rows alone would mislead, as they are not a fair sample.</summary>
    public required bool NeedsAllRows { get; init; }

    /// <summary>Makes a new pass over the study that the request was checked against.</summary>
    public required Func<Study, Pass> Plan { get; init; }
}

internal sealed class AnalysisRequest<TReport> : AnalysisRequest
{
    /// <summary>
    /// Takes the report from the study's illustrated overview, if that has it. Null if no overview could.
    /// </summary>
    public Func<Overview, TReport?>? FindIn { get; init; }

    /// <summary>For one that may take more than a pass within one process.</summary>
    public Func<IResultSource, CancellationToken, Task<TReport>>? Runner { private get; init; }

    /// <summary>Reads the rows and makes the report, on as many threads as their source allows.</summary>
    public async Task<TReport> RunAsync(IResultSource source, CancellationToken cancellation) =>
        Runner is null
            ? (TReport)await PassRunner.RunAsync(Plan(source.Study), source, cancellation)
            : await Runner(source, cancellation);
}

internal enum AnalysisKind
{
    Overview,
    Summary,
    Sensitivity,
    Discovery,
    Profile,
}

/// <summary>An analysis as it was typed.</summary>
/// <param name="Subjects">The columns to group by, the outputs, or the conditions of a failure.</param>
internal sealed record AnalysisArguments(AnalysisKind Kind, string[] Subjects, string[] Where)
{
    public AnalysisRequest For(Study study) =>
        Kind switch
        {
            AnalysisKind.Summary => AnalysisRequests.Summary(study, Subjects, Where),
            AnalysisKind.Sensitivity => AnalysisRequests.Sensitivity(study, Subjects, Where),
            AnalysisKind.Discovery => AnalysisRequests.Discovery(study, Subjects, Where),
            AnalysisKind.Profile => AnalysisRequests.Profile(study, Subjects.Single(), Where),
            _ => AnalysisRequests.Illustrated,
        };
}
