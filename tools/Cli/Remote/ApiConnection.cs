using System.Diagnostics;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace VaxPlan.Cli.Remote;

/// <summary>
/// Reaches the API that the environment names, and tries again while it is restarting or busy. So every request must
/// be safe to repeat.
/// </summary>
internal sealed class ApiConnection : IDisposable
{
    private const string Hint = "After `scripts/platform up`, run `source .local/env`.";

    // An API that has never answered is more likely a wrong address than a restart.
    private static readonly TimeSpan PatienceAtFirst = TimeSpan.FromSeconds(8);

    // Long enough to sit out an upgrade or a database's failover.
    private static readonly TimeSpan PatienceOnceAnswered = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan PauseBetweenTries = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    // For a reply to begin, in case another replica answers the health checks. An ingress allows less.
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromMinutes(15);

    private readonly TimeSpan longestSilence = TimeSpan.FromSeconds(
        Math.Min(
            ReplyTimeout.TotalSeconds,
            Limits.Read(Environment.GetEnvironmentVariable, "VAXPLAN_SILENCE_SECONDS", 20).Value
        )
    );

    private readonly HttpClient http;
    private TimeSpan patience = PatienceAtFirst;

    public ApiConnection()
    {
        var root = ReadRoot();
        var key = ReadKey();
        http = new(new SocketsHttpHandler { ConnectTimeout = ConnectTimeout, UseProxy = !root.IsLoopback })
        {
            BaseAddress = root,
            Timeout = ReplyTimeout,
            DefaultRequestHeaders = { Authorization = new("Bearer", key) },
        };
    }

    /// <summary>Returns once a successful reply has been read to the reader's satisfaction.</summary>
    public async Task SendAsync(
        Func<HttpRequestMessage> makeRequest,
        Func<HttpResponseMessage, CancellationToken, Task> read,
        CancellationToken cancellation
    )
    {
        var failing = new Stopwatch();
        async Task ExchangeAsync(CancellationToken stop)
        {
            using var request = makeRequest();
            using var reply = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stop);
            if (!reply.IsSuccessStatusCode)
            {
                throw await ExplainAsync(reply, stop);
            }

            patience = PatienceOnceAnswered;
            failing.Reset();
            await read(reply, stop);
        }

        while (true)
        {
            try
            {
                await Liveness.WatchAsync(http, longestSilence, ExchangeAsync, cancellation);
                return;
            }
            catch (Exception error) when (MayPass(error) && !cancellation.IsCancellationRequested)
            {
                var message = error is HttpRequestException { StatusCode: not null }
                    ? error.Message
                    : $"The API at {http.BaseAddress!.Authority} cannot be reached: {error.Message}";
                if (failing.Elapsed > patience)
                {
                    throw new CommandException(message);
                }

                if (!failing.IsRunning)
                {
                    Say.Note($"{message.TrimEnd('.')}. Trying again.");
                    failing.Start();
                }
            }

            await Task.Delay(PauseBetweenTries, cancellation);
        }
    }

    public void Dispose() => http.Dispose();

    private static Uri ReadRoot()
    {
        var address = Environment.GetEnvironmentVariable("VAXPLAN_URL")?.Trim() ?? "";
        var withoutVersion = Regex.Replace(address, "(/v1)?/*$", "");
        var isAddress = Uri.TryCreate($"{withoutVersion}/v1/", UriKind.Absolute, out var root);
        if (!isAddress || root!.Scheme is not ("http" or "https"))
        {
            throw new InputException("VAXPLAN_URL", $"must be the API's address, like http://127.0.0.1:8080. {Hint}");
        }

        return root;
    }

    private static string ReadKey()
    {
        var key = Environment.GetEnvironmentVariable("VAXPLAN_API_KEY")?.Trim() ?? "";
        var fitsHeader = key.All(letter => letter is >= ' ' and <= '~');
        if (key is "" || !fitsHeader)
        {
            throw new InputException(
                "VAXPLAN_API_KEY",
                $"must be your key, or a token from your sign-in provider. {Hint}"
            );
        }

        return key;
    }

    private static bool MayPass(Exception error) =>
        error is HttpRequestException or HttpIOException or OperationCanceledException
        || error is IOException { InnerException: SocketException };

    private static async Task<Exception> ExplainAsync(HttpResponseMessage reply, CancellationToken cancellation)
    {
        var status = (int)reply.StatusCode;
        var detail = $"The server answered {status} {reply.ReasonPhrase}. Check VAXPLAN_URL.";
        if (reply.Content.Headers.ContentType?.MediaType == "application/problem+json")
        {
            var problem = JsonElement.Parse(await reply.Content.ReadAsStringAsync(cancellation));
            detail = problem.GetProperty("detail").GetString()!;
        }

        return status switch
        {
            429 or 502 or 503 or 504 => new HttpRequestException(detail, null, reply.StatusCode),
            409 or 422 => new CannotAnalyseException(detail),
            400 or 403 or 404 or 413 => new CommandException(detail, ExitStatus.BadInput),
            401 => new CommandException($"The API refused VAXPLAN_API_KEY. {detail}"),
            _ => new CommandException(detail),
        };
    }
}
