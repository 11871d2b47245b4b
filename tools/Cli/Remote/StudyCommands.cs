using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Remote;

/// <summary>The commands that look at or change a submitted study.</summary>
internal static class StudyCommands
{
    public static Command List()
    {
        var limit = new Option<int>("--limit")
        {
            Description = "How many to show",
            DefaultValueFactory = _ => 50,
            HelpName = "N",
        };
        var command = new Command("list", "List submitted studies, newest first") { limit, AsJson };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var api = new ApiClient();
                var reply = await api.SendAsync(
                    () => new(HttpMethod.Get, $"studies?limit={parsed.GetValue(limit)}"),
                    cancellation
                );
                if (parsed.GetValue(AsJson))
                {
                    Say.Result(reply);
                    return;
                }

                var page = Json.Read<Page>(reply);
                TextTable.Print(
                    new(
                        "Studies",
                        ["id", "status", "done", "scenarios", "submitted", "name"],
                        [
                            .. page.Studies.Select(study =>
                                new object?[]
                                {
                                    study.Id,
                                    study.Status,
                                    Done(study),
                                    study.Scenarios,
                                    $"{study.CreatedAt.ToLocalTime():yyyy-MM-dd HH:mm}",
                                    Wording.Printable(study.Name, 40),
                                }
                            ),
                        ]
                    )
                );
                Say.Notes(page.Next is null ? [] : ["There are older studies. Raise --limit to see them."]);
            }
        );
        return command;
    }

    public static Command Status() =>
        OnStudy(new("status", "Show a study's progress") { SubmitCommand.Wait }, HttpMethod.Get, "");

    public static Command Cancel() =>
        OnStudy(new("cancel", "Stop a study and keep its rows so far"), HttpMethod.Post, "/cancel");

    public static Command Retry() =>
        OnStudy(
            new("retry", "Resume a failed or cancelled study from its finished chunks") { SubmitCommand.Wait },
            HttpMethod.Post,
            "/retry"
        );

    public static Command Delete()
    {
        var command = new Command("delete", "Delete a study and its results for good") { StudyId };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var id = ApiClient.IdOf(parsed);
                using var api = new ApiClient();
                await api.SendAsync(() => new(HttpMethod.Delete, $"studies/{id}"), cancellation);
                Say.Message($"Deleted {id}.");
            }
        );
        return command;
    }

    private static Shown Done(RemoteStudy study) => new(study.Completed, $"{100 * study.Completed / study.Scenarios}%");

    private static Command OnStudy(Command command, HttpMethod method, string action)
    {
        command.Add(StudyId);
        command.Add(AsJson);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var path = $"studies/{ApiClient.IdOf(parsed)}";
                using var api = new ApiClient();
                var reply = await api.SendAsync(() => new(method, path + action), cancellation);
                if (parsed.GetValue(SubmitCommand.Wait))
                {
                    await SubmitCommand.WaitAsync(api, Json.Read<RemoteStudy>(reply), cancellation);
                    reply = await api.SendAsync(() => new(HttpMethod.Get, path), cancellation);
                }

                Say.Result(parsed.GetValue(AsJson) ? reply : Describe(Json.Read<RemoteStudy>(reply)));
            }
        );
        return command;
    }

    private static string Describe(RemoteStudy study) =>
        string.Join(
            '\n',
            [
                $"{Wording.Printable(study.Name, 200)} ({study.Model})",
                $"id         {study.Id}",
                $"status     {study.Status}{(study is { IsUnfinished: true, EstimatedSecondsLeft: { } left } ? $", about {Math.Ceiling(left):N0} s left" : "")}",
                $"scenarios  {study.Completed:N0} of {study.Scenarios:N0} ({Done(study)}), {study.Invalid:N0} with a problem",
                $"table      {study.ResultsTable}",
                .. study.Error is null ? [] : new[] { $"error      {study.Error}" },
                .. study.Notes.Select(note => $"note       {note}"),
            ]
        );

    private sealed record Page(List<RemoteStudy> Studies, Guid? Next);
}
