using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Diffs;
using VaxPlan.Cli.Analyses;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Periods;
using VaxPlan.Formats.Replays;

namespace VaxPlan.Cli.Remote;

/// <summary>A stored study, which the API analyses.</summary>
internal sealed class SubmittedStudy(ApiClient api, Guid id, Study study, List<string> notes)
    : AnalysisSubject(study, [])
{
    public override IReadOnlyList<string> Notes => notes;

    public Guid Id => id;

    public static async Task<SubmittedStudy> OpenAsync(Guid id, CancellationToken cancellation)
    {
        var api = new ApiClient();
        try
        {
            var stored = await api.GetAsync<RemoteStudy>($"studies/{id}", cancellation);
            return new(api, id, await api.GetDefinitionAsync(id, cancellation), stored.Notes);
        }
        catch
        {
            api.Dispose();
            throw;
        }
    }

    public override Task<T> AnalyseAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
    {
        var (kind, subjects, where) = request.Arguments;
        var (route, parameter) = kind switch
        {
            AnalysisKind.Summary => ("summary", "group_by"),
            AnalysisKind.Sensitivity => ("sensitivity", "output"),
            _ => ("discovery", "condition"),
        };
        var query = Query.Empty.With("where", where).With(parameter, subjects);
        return RemoteJob.AnalyseAsync<T>(api, Study, $"studies/{id}/{route}{query}", cancellation);
    }

    public override async Task<object?> DecideAsync(
        AnswerKind kind,
        DecisionRequest request,
        CancellationToken cancellation
    )
    {
        if (request.For(Study) is not { } decision)
        {
            return null;
        }

        var filter = Query.Empty.With("where", request.Where);
        var path = $"studies/{id}/{kind.Name}{(request.Comparison is { } options ? filter.With(options) : filter)}";
        Task<string> WaitAsync(Action<long> advance) => RemoteJob.WaitAsync(api, path, advance, cancellation);
        var report = await Progress.ShowAsync("Deciding", decision.Items, WaitAsync, "part");
        return JsonSerializer.Deserialize(report, kind.ReportType, Json.Options);
    }

    public async Task<DiffReport> DiffAsync(SubmittedStudy from, Action<long> advance, CancellationToken cancellation)
    {
        var path = $"studies/{id}/diff?from={from.Id}";
        return Json.Read<DiffReport>(await RemoteJob.WaitAsync(api, path, advance, cancellation));
    }

    public override Task<PeriodReport> PeriodsAsync(string? scenario, CancellationToken cancellation) =>
        api.GetAsync<PeriodReport>(
            $"studies/{id}/periods{Query.Empty.With("scenario", scenario ?? "0")}",
            cancellation
        );

    public override Task<ReplayReport> ReplayAsync(string[] where, CancellationToken cancellation) =>
        api.GetAsync<ReplayReport>($"studies/{id}/replay{Query.Empty.With("where", where)}", cancellation);

    public override Task<string> ReportAsync(AnswerRequest asked, CancellationToken cancellation)
    {
        var query = Query.Empty.With("recommendation", asked.Unasked ? null : ["false"]);
        if (asked.Further?.Comparison is { } options)
        {
            query = query.With(options);
        }

        return RemoteJob.WaitAsync(api, $"studies/{id}/report{query}", advance: _ => { }, cancellation);
    }

    public override Task SavePlansAsync(
        IReadOnlyList<OutputFiles.PlanFile> files,
        AnswerRequest asked,
        CancellationToken cancellation
    ) => RemotePlans.SaveAsync(api, id, files, asked, cancellation);

    public override void Dispose()
    {
        api.Dispose();
        base.Dispose();
    }
}
