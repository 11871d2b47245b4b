using VaxPlan.Cli.Local;
using VaxPlan.Formats.Authoring;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Remote;

internal static class SubmitCommand
{
    private static readonly Option<Guid?> ClonedFrom = new("--cloned-from")
    {
        Description = "Make it a new version of a submitted study",
        HelpName = "ID",
    };

    public static Command Create()
    {
        var command = new Command("submit", "Send a study to the API and print its id. Options that write files wait")
        {
            StudyFile,
            ClonedFrom,
            Wait,
            Out,
            Report,
            Plan,
            Memo,
            AsJson,
        };
        command.SetAction(SubmitAsync);
        return command;
    }

    private static async Task SubmitAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var source = StudySource.Read(parsed.GetRequiredValue(StudyFile));
        using var files = OutputFiles.Open(parsed, source);
        using var api = new ApiClient();

        // One key for all tries, so that a lost reply cannot submit the study twice.
        var key = Guid.NewGuid().ToString();
        async Task<T> PostAsync<T>(string path) =>
            Json.Read<T>(await api.SendAsync(() => Upload(source, path, key), cancellation));

        if (files.Rows?.Format is { MostRows: < long.MaxValue } limited)
        {
            var plan = await PostAsync<DryRun>("studies?dry_run=true");
            limited.CheckFits(plan.Scenarios, "--out");
        }

        var lineage = parsed.GetValue(ClonedFrom) is { } parent ? $"?cloned_from={parent}" : "";
        var study = await PostAsync<RemoteStudy>($"studies{lineage}");
        Say.Notes(study.Notes);
        Say.Message($"Submitted {MessageText.Count(study.Scenarios, "scenario")}.");
        if (!parsed.GetValue(AsJson))
        {
            Say.Result($"{study.Id}");
        }

        if (parsed.GetValue(Wait) || !files.IsEmpty)
        {
            await StudyFollower.UntilCompletedAsync(api, study, cancellation);
        }

        if (files.Rows is { } rows)
        {
            await new RemoteRows(api, study.Id, Query.Empty).SaveAsync(rows.Format, rows.Stream, cancellation);
        }

        if (files.Report is { } report)
        {
            await api.DownloadAsync($"studies/{study.Id}/report", report, cancellation);
        }

        await RemotePlans.SaveAsync(api, study.Id, files.Plans, new(Unasked: true), cancellation);
        files.Commit();
        if (parsed.GetValue(AsJson))
        {
            Say.Result(await api.SendAsync(HttpMethod.Get, $"studies/{study.Id}", cancellation));
        }
    }

    private static HttpRequestMessage Upload(StudySource source, string path, string idempotencyKey)
    {
        var study = new ByteArrayContent(source.Study);
        var parts = new MultipartFormDataContent { { study, "study", "study" } };

        // Only this form of the header can hold any name.
        study.Headers.ContentDisposition!.FileNameStar = source.Name;

        // A file that several keys use is sent once.
        foreach (var (name, bytes) in source.Files.DistinctBy(part => part.Value))
        {
            parts.Add(new ByteArrayContent(bytes), name, name);
        }

        // With Expect, the server can refuse a large body before it is sent.
        return new(HttpMethod.Post, path)
        {
            Content = parts,
            Headers = { { "Idempotency-Key", idempotencyKey }, { "Expect", "100-continue" } },
        };
    }
}
