using VaxPlan.Analysis.Summaries;
using VaxPlan.Engine;

namespace VaxPlan.Web.Submission;

internal sealed record Evaluation(
    long Scenarios,
    long Invalid,
    List<string> Columns,
    List<object?[]> Rows,
    Dictionary<string, OutputSummary> Summary,
    IReadOnlyList<string> Notes
)
{
    /// <summary>The notes which say that the answer may be wrong.</summary>
    public List<string> Warnings => Studies.Warnings.Among(Notes);
}

/// <summary>The routes that need no store.</summary>
internal static class ModelRoutes
{
    private const string SubmitInstead = "for an immediate answer. Submit it to /v1/studies.";

    public static RouteGroupBuilder MapModelRoutes(this RouteGroupBuilder v1)
    {
        v1.MapGet("/models", () => Catalogue.Instance)
            .WithName("models")
            .WithSummary("Each model's inputs and outputs");
        v1.MapPost("/evaluate", EvaluateAsync)
            .WithName("evaluate")
            .WithSummary("Answer a small study at once, without storing it")
            .AcceptsStudy()
            .RequireRateLimiting(RequestKind.Heavy);
        return v1;
    }

    private static async Task<Evaluation> EvaluateAsync(
        HttpRequest request,
        WebSettings settings,
        Gates gates,
        CancellationToken cancellation
    )
    {
        var study = await StudyUpload.ReadStudyAsync(request, settings, gates);
        if (study.Scenarios > settings.EvaluateScenarios.Value)
        {
            throw new InputException(
                "inputs",
                $"make {study.Scenarios:N0} scenarios, more than {settings.EvaluateScenarios} {SubmitInstead}"
            );
        }

        using var turn = await gates.Evaluations.EnterAsync(cancellation);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter((int)Math.Min(int.MaxValue, settings.EvaluateMilliseconds.Value));
        try
        {
            var rows = new RowList(study.Columns);
            var computed = KeptRows.Always().Over(new ComputedResults(study, threads: 1));
            await computed.ScanAsync([], [rows], deadline.Token);
            var report = await Summariser.SummariseAsync(computed, [], [], deadline.Token);
            return new(
                report.Scenarios,
                report.Invalid,
                [.. study.Columns.Select(column => column.Name)],
                rows.Rows,
                report.Summary,
                study.Notes
            );
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new InputException(
                "inputs",
                $"need more milliseconds of work than {settings.EvaluateMilliseconds} {SubmitInstead}"
            );
        }
    }
}
