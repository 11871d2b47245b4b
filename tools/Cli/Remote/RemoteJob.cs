using System.Diagnostics;
using System.Net;

namespace VaxPlan.Cli.Remote;

/// <summary>Asks for a recommendation, a comparison or an analysis, and waits while the workers compute it.</summary>
internal static class RemoteJob
{
    // Long enough for a cluster to start a worker from none. A script must not wait for ever where none is running.
    private static readonly TimeSpan TimeForFirstWorker = TimeSpan.FromSeconds(90);

    private static readonly TimeSpan UsualPause = TimeSpan.FromSeconds(1);

    /// <summary>Only a study that keeps no rows can need a further pass.</summary>
    /// <exception cref="CannotAnalyseException">The API refuses it, or no worker takes it up.</exception>
    public static async Task<T> AnalyseAsync<T>(ApiClient api, Study study, string path, CancellationToken cancellation)
    {
        if (study.KeepsRows)
        {
            return await api.GetAsync<T>(path, cancellation);
        }

        return await Progress.ShowAsync("Analysing", study.Scenarios, async advance =>
            Json.Read<T>(await WaitAsync(api, path, advance, cancellation))
        );
    }

    /// <summary>Repeats a request until its reply is no longer 202, and gives that reply's text.</summary>
    public static async Task<string> WaitAsync(
        ApiClient api,
        string path,
        Action<long> advance,
        CancellationToken cancellation
    ) => Encoding.UTF8.GetString(await WaitForBytesAsync(api, path, advance, cancellation));

    /// <summary>The same for a file.</summary>
    public static async Task<byte[]> WaitForBytesAsync(
        ApiClient api,
        string path,
        Action<long> advance,
        CancellationToken cancellation
    )
    {
        byte[] body = [];
        TimeSpan? pause = null;
        async Task ReadAsync(HttpResponseMessage reply, CancellationToken stop)
        {
            body = await reply.Content.ReadAsByteArrayAsync(stop);
            pause = reply.StatusCode == HttpStatusCode.Accepted ? reply.Headers.RetryAfter?.Delta ?? UsualPause : null;
        }

        var unserved = Stopwatch.StartNew();
        var notices = new WaitNotices();
        while (true)
        {
            await api.StreamAsync(path, ReadAsync, cancellation);
            if (pause is null)
            {
                return body;
            }

            var pending = Json.Read<Pending>(Encoding.UTF8.GetString(body));
            notices.Show(pending.Waiting);

            // An API of 0.2.0 gives no reason.
            var hasWorker = pending.Waiting is { } wait ? wait.Reason == "others_ahead" : pending.Status != "queued";
            if (hasWorker)
            {
                unserved.Restart();
            }
            else if (unserved.Elapsed > TimeForFirstWorker)
            {
                throw new CannotAnalyseException(
                    "No worker has taken it up. It stays queued: check that the study's model has a worker, "
                        + "and ask again."
                );
            }

            advance(pending.Completed);
            await Task.Delay(pause.Value, cancellation);
        }
    }

    private sealed record Pending(string Status, long Completed, RemoteWait? Waiting);
}
