using VaxPlan.Analysis.Decisions;
using VaxPlan.Cli.Analyses;
using VaxPlan.Engine;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Periods;
using VaxPlan.Models;

namespace VaxPlan.Cli.Local;

/// <summary>A study file, computed in this process.</summary>
internal sealed class ComputedStudy(StudySource source, int threads) : AnalysisSubject(source.Parse(), [source])
{
    // By the decision's key, since a report asks again for what has been printed.
    private readonly Dictionary<string, object> decided = [];

    private KeptRows? Kept => field ??= KeptRows.For(Study);

    public static string ReportOf(StudyAnswer answer) => ReportDocument.Write(answer, [ModelCatalogue.EngineVersion]);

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
        var overview = await AnalyseAsync(AnalysisRequests.Illustrated, cancellation);
        return ReportOf(await StudyAnswer.AssembleAsync(this, overview, asked, cancellation));
    }
}
