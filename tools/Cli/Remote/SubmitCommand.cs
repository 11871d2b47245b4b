using VaxPlan.Cli.Local;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Remote;

internal static class SubmitCommand
{
    public static Option<bool> Wait { get; } = new("--wait") { Description = "Stay until the study ends" };

    public static Command Create()
    {
        var command = new Command("submit", "Send a study to the API and print its id. --out and --report wait for it")
        {
            StudyFile,
            Wait,
            Out,
            Report,
            AsJson,
        };
        command.SetAction(SubmitAsync);
        return command;
    }

    /// <summary>Fails unless the study completes. Stopping the wait leaves the study running.</summary>
    public static async Task WaitAsync(ApiClient api, RemoteStudy study, CancellationToken cancellation)
    {
        using var hint = cancellation.Register(() =>
            Say.Message($"\nThe study goes on. `vaxplan cancel {study.Id}` stops it.")
        );
        var ended = await api.WaitAsync(study, cancellation);
        Say.Notes(ended.Notes.Except(study.Notes));
        Say.Message(
            ended.Status == "completed"
                ? $"Completed {Wording.Count(ended.Scenarios, "scenario")}{(ended.Invalid > 0 ? $", {ended.Invalid:N0} with a problem" : "")}. The results are in {ended.ResultsTable}."
                : throw new CommandException(
                    $"The study is {ended.Status}. {(ended.Error is null ? "" : $"{ended.Error} ")}`vaxplan retry {ended.Id}` resumes it."
                )
        );
    }

    private static async Task SubmitAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var file = StudySource.Read(parsed.GetRequiredValue(StudyFile));
        var format = parsed.GetValue(Out) is { } name ? PendingFile.FormatOf(name) : null;
        using var rows = PendingFile.For(parsed.GetValue(Out), "--out", file.Paths);
        using var report = PendingFile.For(parsed.GetValue(Report), "--report", file.Paths);
        using var api = new ApiClient();

        // One key for all tries, so that a lost reply cannot submit the study twice.
        var key = Guid.NewGuid().ToString();
        HttpRequestMessage Request(string query)
        {
            var parts = new MultipartFormDataContent { { new ByteArrayContent(file.Study), "study", "study" } };

            // A file that several keys use is sent once.
            foreach (var (name, bytes) in file.Files.DistinctBy(part => part.Value))
            {
                parts.Add(new ByteArrayContent(bytes), name, name);
            }

            // The server can then refuse a large body before it is sent.
            return new(HttpMethod.Post, $"studies{query}")
            {
                Content = parts,
                Headers = { { "Idempotency-Key", key }, { "Expect", "100-continue" } },
            };
        }

        if (format?.MostRows < long.MaxValue)
        {
            format.CheckFits(
                Json.Read<DryRun>(await api.SendAsync(() => Request("?dry_run=true"), cancellation)).Scenarios,
                "--out"
            );
        }

        var study = Json.Read<RemoteStudy>(await api.SendAsync(() => Request(""), cancellation));
        Say.Notes(study.Notes);
        Say.Message($"Submitted {Wording.Count(study.Scenarios, "scenario")}.");
        if (!parsed.GetValue(AsJson))
        {
            Say.Result($"{study.Id}");
        }

        await (
            parsed.GetValue(Wait) || rows is not null || report is not null
                ? WaitAsync(api, study, cancellation)
                : Task.CompletedTask
        );
        await (
            rows is null
                ? Task.CompletedTask
                : ResultsCommand.SaveAsync(api, study.Id, format!, [], rows.Stream, cancellation)
        );
        await (
            report is null
                ? Task.CompletedTask
                : api.DownloadAsync($"studies/{study.Id}/report", report.Stream, cancellation)
        );
        rows?.Commit();
        report?.Commit();
        if (parsed.GetValue(AsJson))
        {
            Say.Result(await api.SendAsync(() => new(HttpMethod.Get, $"studies/{study.Id}"), cancellation));
        }
    }
}
