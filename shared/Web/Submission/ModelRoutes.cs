using VaxPlan.Analysis.Summaries;
using VaxPlan.Engine;
using VaxPlan.Formats.Authoring;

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
    public List<string> Warnings => Studies.Messages.Warnings.Among(Notes);
}

/// <summary>The routes that need no store.</summary>
internal static class ModelRoutes
{
    private const string SubmitInstead = "for an immediate answer. Submit it to /v1/studies.";

    public static RouteGroupBuilder MapModelRoutes(this RouteGroupBuilder v1)
    {
        v1.MapGet("/models", () => Catalogue.Instance)
            .WithName("models")
            .WithTags(nameof(ModelRoutes))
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
        ConcurrencyLimits concurrency,
        CancellationToken cancellation
    )
    {
        var study = await StudyUpload.ReadStudyAsync(request, settings, concurrency);
        if (study.Scenarios > settings.EvaluateScenarios.Value)
        {
            throw new InputException(
                "inputs",
                $"make {study.Scenarios:N0} scenarios, more than {settings.EvaluateScenarios} {SubmitInstead}"
            );
        }

        var deadline = new Deadline(settings.EvaluateMilliseconds, "inputs", SubmitInstead);
        return await concurrency.Evaluations.RunAsync(deadline, stop => ComputeAsync(study, stop), cancellation);
    }

    private static async Task<Evaluation> ComputeAsync(Study study, CancellationToken cancellation)
    {
        var rows = new RowList(study.Columns);
        var computed = new KeptRows().Over(new ComputedResults(study, threads: 1));
        await computed.ScanAsync([], [rows], cancellation);
        var report = await Summariser.SummariseAsync(computed, [], [], cancellation);
        return new(
            report.Scenarios,
            report.Invalid,
            [.. study.Columns.Select(column => column.Name)],
            rows.Rows,
            report.Summary,
            study.Notes
        );
    }
}
