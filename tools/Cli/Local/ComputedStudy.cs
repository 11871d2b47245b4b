using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Cli.Analyses;
using VaxPlan.Engine;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Export;
using VaxPlan.Formats.Periods;
using VaxPlan.Formats.Plans;
using VaxPlan.Models;

namespace VaxPlan.Cli.Local;

/// <summary>A study file, computed in this process.</summary>
internal sealed class ComputedStudy(StudySource source, int threads)
    : AnalysisSubject(source.Parse(), [source]),
        IHandoverSource
{
    // By the decision's key, since a report asks again for what has been printed.
    private readonly Dictionary<string, object> decided = [];

    public Provenance Provenance =>
        field ??= new(DateTimeOffset.Now, [ModelCatalogue.EngineVersion], Sources[0].Hashed());

    public IResultSource Rows => new ComputedResults(Study, threads);

    /// <summary>The overview with its charts, once some pass has made it.</summary>
    public Overview? Illustrated { get; set; }

    private KeptRows? Kept => field ??= KeptRows.For(Study);

    public string ReportOf(StudyAnswer answer) => ReportDocument.Write(answer, Provenance);

    public Sheet AboutRows() =>
        AboutSheet.OfScenarios(Study, Provenance, Warnings.Among(Notes), new(Study.Columns, []));

    public async Task<Overview> OverviewAsync(CancellationToken cancellation) =>
        Illustrated ??= await AnalyseAsync(AnalysisRequests.Illustrated, cancellation);

    public Task<T> ComputeAsync<T>(string title, Func<IResultSource, Task<T>> read) =>
        Progress.ShowAsync(title, Study.Scenarios, advance =>
        {
            var computed = new ComputedResults(Study, threads, advance);
            return read(Kept?.Over(computed) ?? computed);
        });

    public override Task<T> AnalyseAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation) =>
        ComputeAsync($"{request.Arguments.Kind}", rows => request.RunAsync(rows, cancellation));

    public override async Task<object?> DecideAsync(
        AnswerKind kind,
        DecisionRequest request,
        CancellationToken cancellation
    )
    {
        if (request.For(Study, Kept) is not { } decision)
        {
            return null;
        }

        Task<object> RunAsync(Action<long> advance) =>
            Task.Run(() => decision.RunWhole(threads, advance, cancellation), cancellation);
        return decided[decision.Key] = decided.GetValueOrDefault(decision.Key)
            ?? await Progress.ShowAsync("Deciding", decision.Items, RunAsync, "part");
    }

    public override Task<PeriodReport> PeriodsAsync(string? scenario, CancellationToken cancellation) =>
        Task.Run(() => PeriodReport.Of(Study, scenario, cancellation) with { Notes = Notes }, cancellation);

    public override async Task<string> ReportAsync(AnswerRequest asked, CancellationToken cancellation)
    {
        var overview = await OverviewAsync(cancellation);
        return ReportOf(await StudyAnswer.AssembleAsync(this, overview, asked, cancellation));
    }

    public override async Task SavePlansAsync(
        IReadOnlyList<OutputFiles.PlanFile> files,
        AnswerRequest asked,
        CancellationToken cancellation
    )
    {
        Handover? handover = null;
        foreach (var (format, stream) in files)
        {
            handover ??= await Handover.AssembleAsync(this, asked, cancellation);
            await stream.WriteAsync(await format.WriteAsync(handover), cancellation);
        }
    }
}
