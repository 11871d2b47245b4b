using VaxPlan.Cli.Analyses;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Plans;

namespace VaxPlan.Cli.Remote;

/// <summary>A submitted study's plan and memo, as the API writes them.</summary>
internal static class RemotePlans
{
    public static async Task SaveAsync(
        ApiClient api,
        Guid id,
        IReadOnlyList<OutputFiles.PlanFile> files,
        AnswerRequest asked,
        CancellationToken cancellation
    )
    {
        var query = Query.Empty.With("where", asked.Where);
        query = asked.Comparison is { } options ? query.With(options) : query;
        foreach (var (format, stream) in files)
        {
            var route = format == PlanFormat.Memo ? $"memo{query}" : $"plan{query.With("format", format.Name)}";
            var bytes = await RemoteJob.WaitForBytesAsync(api, $"studies/{id}/{route}", _ => { }, cancellation);
            await stream.WriteAsync(bytes, cancellation);
        }
    }
}
