using System.Net.ServerSentEvents;

namespace VaxPlan.Cli.Remote;

/// <summary>Follows a study's events until it ends, through any restart of the API.</summary>
internal static class StudyFollower
{
    // The API speaks every ten seconds, so a far longer silence is a connection that died unannounced.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(45);

    // An API that is shutting down ends each stream at once, and should not be asked again in a tight loop.
    private static readonly TimeSpan PauseBeforeReconnecting = TimeSpan.FromMilliseconds(200);

    /// <summary>Fails unless the study completes. Stopping the wait leaves the study running.</summary>
    public static async Task UntilCompletedAsync(ApiClient api, RemoteStudy study, CancellationToken cancellation)
    {
        using var hint = cancellation.Register(() =>
            Say.Message($"\nThe study goes on. `vaxplan cancel {study.Id}` stops it.")
        );
        var ended = await Progress.ShowAsync("Waiting", study.Scenarios, advance =>
            FollowAsync(api, study, advance, cancellation)
        );
        Say.Notes(ended.Notes.Except(study.Notes));
        if (ended.Status != "completed")
        {
            var reason = ended.Error is null ? "" : $"{ended.Error} ";
            throw new CommandException($"The study is {ended.Status}. {reason}`vaxplan retry {ended.Id}` resumes it.");
        }

        var scenarios = MessageText.Count(ended.Scenarios, "scenario");
        var problems = ended.Invalid > 0 ? $", {ended.Invalid:N0} with a problem" : "";
        var place = ended.ResultsTable is null ? "" : $" The results are in {ended.ResultsTable}.";
        Say.Message($"Completed {scenarios}{problems}.{place}");
    }

    private static async Task<RemoteStudy> FollowAsync(
        ApiClient api,
        RemoteStudy study,
        Action<long> advance,
        CancellationToken cancellation
    )
    {
        var notices = new WaitNotices();
        async Task ListenAsync(HttpResponseMessage reply, CancellationToken stop)
        {
            using var silence = CancellationTokenSource.CreateLinkedTokenSource(stop);
            var events = SseParser.Create(await reply.Content.ReadAsStreamAsync(stop));
            await foreach (var item in events.EnumerateAsync(silence.Token))
            {
                silence.CancelAfter(LongestSilence);
                study = Json.Read<RemoteStudy>(item.Data);
                advance(study.Completed);
                notices.Show(study.Waiting);
            }
        }

        while (study.IsUnfinished)
        {
            await api.StreamAsync($"studies/{study.Id}/events", ListenAsync, cancellation);
            if (study.IsUnfinished)
            {
                await Task.Delay(PauseBeforeReconnecting, cancellation);
            }
        }

        return study;
    }
}
