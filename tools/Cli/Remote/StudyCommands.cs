using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Remote;

/// <summary>The commands that look at or change a submitted study.</summary>
internal static class StudyCommands
{
    // These keep a line of the list to about 140 columns.
    private const int LongestListedName = 40;
    private const int LongestListedOwner = 20;

    public static Command List()
    {
        var limit = new Option<int>("--limit")
        {
            Description = "How many to show",
            DefaultValueFactory = _ => 50,
            HelpName = "N",
        };
        var shared = new Option<bool>("--shared") { Description = "List those that others have shared instead" };
        var command = new Command("list", "List submitted studies, newest first") { limit, shared, AsJson };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var api = new ApiClient();
                var whose = parsed.GetValue(shared) ? "&shared=true" : "";
                var reply = await api.SendAsync(
                    HttpMethod.Get,
                    $"studies?limit={parsed.GetValue(limit)}{whose}",
                    cancellation
                );
                if (parsed.GetValue(AsJson))
                {
                    Say.Result(reply);
                }
                else
                {
                    Print(Json.Read<Page>(reply));
                }
            }
        );
        return command;
    }

    public static Command Status() => OnStudy(new("status", "Show a study's progress") { Wait }, HttpMethod.Get, "");

    public static Command Cancel() =>
        OnStudy(new("cancel", "Stop a study and keep its rows so far"), HttpMethod.Post, "/cancel");

    public static Command Retry() =>
        OnStudy(
            new("retry", "Resume a failed or cancelled study from its finished chunks") { Wait },
            HttpMethod.Post,
            "/retry"
        );

    public static Command Share() =>
        OnStudy(new("share", "Let the whole team read a study"), HttpMethod.Post, "/share");

    public static Command Unshare() =>
        OnStudy(new("unshare", "Make a study private again"), HttpMethod.Post, "/unshare");

    public static Command Delete()
    {
        var command = new Command("delete", "Delete a study and its results for good") { StudyId };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var id = parsed.Id();
                using var api = new ApiClient();
                await api.SendAsync(HttpMethod.Delete, $"studies/{id}", cancellation);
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
                var path = $"studies/{parsed.Id()}";
                using var api = new ApiClient();
                var reply = await api.SendAsync(method, path + action, cancellation);
                if (parsed.GetValue(Wait))
                {
                    await StudyFollower.UntilCompletedAsync(api, Json.Read<RemoteStudy>(reply), cancellation);
                    reply = await api.SendAsync(HttpMethod.Get, path, cancellation);
                }

                Say.Result(parsed.GetValue(AsJson) ? reply : Describe(Json.Read<RemoteStudy>(reply)));
            }
        );
        return command;
    }

    private static void Print(Page page)
    {
        static object?[] Row(RemoteStudy study, int age) =>
            [
                study.Id,
                study.Status,
                Done(study),
                study.Scenarios,
                $"{study.CreatedAt.ToLocalTime():yyyy-MM-dd HH:mm}",
                MessageText.Printable(study.Whose, LongestListedOwner),
                (age > 0 ? "earlier: " : "") + MessageText.Printable(study.Name, LongestListedName),
            ];

        var families = page.Studies.GroupBy(study => study.FirstVersion ?? study.Id);
        Say.Blocks(
            new Table(
                "Studies",
                ["id", "status", "done", "scenarios", "submitted", "owner", "name"],
                [.. families.SelectMany(versions => versions.Select(Row))]
            )
        );
        if (page.Next is not null)
        {
            Say.Note("There are older studies. Raise --limit to see them.");
        }
    }

    private static string Describe(RemoteStudy study)
    {
        var timeLeft = study is { IsUnfinished: true, EstimatedSecondsLeft: { } seconds }
            ? $", about {Math.Ceiling(seconds):N0} s left"
            : "";
        var done = $"{study.Completed:N0} of {study.Scenarios:N0} ({Done(study)})";
        List<string> lines =
        [
            $"{Say.Title(study.Name)} ({study.Model})",
            $"id         {study.Id}",
            $"owner      {study.Whose}{(study.Shared ? ", shared with the team" : "")}",
            $"status     {study.Status}{timeLeft}",
            $"scenarios  {done}, {study.Invalid:N0} with a problem",
            $"table      {study.ResultsTable ?? "none"}",
        ];
        if (study.ClonedFrom is { } parent)
        {
            lines.Add($"clone of   {parent}");
        }

        if (study.Waiting is { } wait)
        {
            lines.Add($"waiting    {wait.Message}");
        }

        if (study.Error is not null)
        {
            lines.Add($"error      {study.Error}");
        }

        lines.AddRange(Warnings.Among(study.Notes));
        lines.AddRange(Warnings.Without(study.Notes).Select(note => $"note       {note}"));
        return string.Join('\n', lines);
    }

    private sealed record Page(List<RemoteStudy> Studies, Guid? Next);
}
