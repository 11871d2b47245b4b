using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Cli.Remote;

/// <summary>The part of the API's study that the commands use.</summary>
internal sealed record RemoteStudy(
    Guid Id,
    string Name,
    string Model,
    string Status,
    long Scenarios,
    long Completed,
    long Invalid,
    string ResultsTable,
    DateTimeOffset CreatedAt,
    double? EstimatedSecondsLeft,
    string? Error,
    List<string> Notes
)
{
    public bool IsUnfinished => Status is "queued" or "running";
}

/// <summary>Calls the API, and tries again while it is restarting or busy. Every call that it repeats is safe to repeat.</summary>
internal sealed class ApiClient : IDisposable
{
    public const string PartialNote = "The study is not complete, so these are only the rows so far.";

    private readonly HttpClient http;

    // An API that has never answered is more likely a wrong address than a restart.
    private TimeSpan patience = TimeSpan.FromSeconds(8);

    public ApiClient()
    {
        const string Hint = "After `scripts/platform up`, run `source .local/env`.";
        var (address, key) = (
            Environment.GetEnvironmentVariable("VAXPLAN_URL")?.Trim(),
            Environment.GetEnvironmentVariable("VAXPLAN_API_KEY")?.Trim()
        );
        var root =
            Uri.TryCreate($"{Regex.Replace(address ?? "", "(/v1)?/*$", "")}/v1/", UriKind.Absolute, out var uri)
            && uri.Scheme is "http" or "https"
                ? uri
                : throw new InputException(
                    "VAXPLAN_URL",
                    $"must be the API's address, like http://127.0.0.1:8080. {Hint}"
                );
        http = new(new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(10), UseProxy = !root.IsLoopback })
        {
            BaseAddress = root,
            Timeout = Timeout.InfiniteTimeSpan,
        };
        http.DefaultRequestHeaders.Authorization = new(
            "Bearer",
            key is { Length: > 0 } && key.All(letter => letter is >= ' ' and <= '~')
                ? key
                : throw new InputException("VAXPLAN_API_KEY", $"must be your key. {Hint}")
        );
    }

    public static Guid IdOf(ParseResult parsed) =>
        Guid.TryParse(parsed.GetRequiredValue(CommonOptions.StudyId), out var id)
            ? id
            : throw new InputException(
                "id",
                $"is {Wording.Quote(parsed.GetRequiredValue(CommonOptions.StudyId))}, which is not a study's id. `vaxplan list` shows them."
            );

    public static string Query(params (string Name, string[]? Values)[] parameters) =>
        "?"
        + string.Join(
            '&',
            parameters.SelectMany(parameter =>
                (parameter.Values ?? []).Select(value => $"{parameter.Name}={Uri.EscapeDataString(value)}")
            )
        );

    public async Task<T> GetAsync<T>(string path, CancellationToken cancellation) =>
        Json.Read<T>(await SendAsync(() => new(HttpMethod.Get, path), cancellation));

    public async Task<Study> GetDefinitionAsync(Guid id, CancellationToken cancellation) =>
        StudyParser.Parse(
            new(
                StudyDocument.Read(
                    await SendAsync(() => new(HttpMethod.Get, $"studies/{id}/definition"), cancellation),
                    Limits.None
                ),
                []
            ),
            Limits.None
        );

    public Task<string> SendAsync(Func<HttpRequestMessage> request, CancellationToken cancellation) =>
        PersistAsync(request, reply => reply.Content.ReadAsStringAsync(cancellation), cancellation);

    /// <summary>A download that breaks starts again into a file. Into a pipe it cannot, and fails.</summary>
    public Task DownloadAsync(string path, Stream to, CancellationToken cancellation)
    {
        var tries = 0;
        return PersistAsync(
            () => new(HttpMethod.Get, path),
            async reply =>
            {
                if (tries++ > 0 && to.CanSeek)
                {
                    to.SetLength(0);
                }

                Say.Notes(
                    reply.Headers.TryGetValues("VaxPlan-Partial", out var partial) && partial.Contains("true")
                        ? [PartialNote]
                        : []
                );
                await using var body = await reply.Content.ReadAsStreamAsync(cancellation);
                var block = new byte[1 << 16];
                for (
                    int count;
                    (count = await ReadAsync(body, block, mayRestart: to.CanSeek && tries < 4, cancellation)) > 0;

                )
                {
                    await to.WriteAsync(block.AsMemory(0, count), cancellation);
                }

                return 0;
            },
            cancellation
        );
    }

    /// <summary>Follows a study's events until it ends, through any restart of the API.</summary>
    public async Task<RemoteStudy> WaitAsync(RemoteStudy study, CancellationToken cancellation) =>
        await Progress.ShowAsync("Waiting", study.Scenarios, async advance =>
        {
            while (study.IsUnfinished)
            {
                await PersistAsync(
                    () => new(HttpMethod.Get, $"studies/{study.Id}/events"),
                    async reply =>
                    {
                        // The API speaks every ten seconds, so a longer silence is a connection that died unannounced.
                        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
                        await foreach (
                            var item in SseParser
                                .Create(await reply.Content.ReadAsStreamAsync(cancellation))
                                .EnumerateAsync(silence.Token)
                        )
                        {
                            silence.CancelAfter(TimeSpan.FromSeconds(45));
                            advance((study = Json.Read<RemoteStudy>(item.Data)).Completed);
                        }

                        return 0;
                    },
                    cancellation
                );
                await Task.Delay(study.IsUnfinished ? 200 : 0, cancellation);
            }

            return study;
        });

    public void Dispose() => http.Dispose();

    private static async Task<int> ReadAsync(Stream body, byte[] block, bool mayRestart, CancellationToken cancellation)
    {
        try
        {
            return await body.ReadAsync(block, cancellation);
        }
        catch (IOException error)
        {
            throw mayRestart
                ? new HttpRequestException(error.Message)
                : new CommandException("The download broke off, so the rows are incomplete. Try again.");
        }
    }

    private static async Task<Exception> ExplainAsync(HttpResponseMessage reply, CancellationToken cancellation)
    {
        var detail =
            reply.Content.Headers.ContentType?.MediaType == "application/problem+json"
                ? JsonElement
                    .Parse(await reply.Content.ReadAsStringAsync(cancellation))
                    .GetProperty("detail")
                    .GetString()!
                : $"The server answered {(int)reply.StatusCode} {reply.ReasonPhrase}. Check VAXPLAN_URL.";
        return (int)reply.StatusCode switch
        {
            429 or 502 or 503 or 504 => new HttpRequestException(detail, null, reply.StatusCode),
            409 or 422 => new CannotAnalyseException(detail),
            400 or 404 or 413 => new CommandException(detail, Outcome.BadInput),
            401 => new CommandException("The API does not know this key. Check VAXPLAN_API_KEY."),
            _ => new CommandException(detail),
        };
    }

    private async Task<T> PersistAsync<T>(
        Func<HttpRequestMessage> makeRequest,
        Func<HttpResponseMessage, Task<T>> read,
        CancellationToken cancellation
    )
    {
        for (var failing = new Stopwatch(); ; await Task.Delay(500, cancellation))
        {
            try
            {
                using var request = makeRequest();
                using var reply = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
                patience = reply.IsSuccessStatusCode
                    ? TimeSpan.FromMinutes(10)
                    : throw await ExplainAsync(reply, cancellation);
                failing.Reset();
                return await read(reply);
            }
            catch (Exception error)
                when (error
                        is HttpRequestException
                            or HttpIOException
                            or IOException { InnerException: SocketException }
                            or OperationCanceledException
                    && !cancellation.IsCancellationRequested
                )
            {
                var message = error is HttpRequestException { StatusCode: not null }
                    ? error.Message
                    : $"The API at {http.BaseAddress!.Authority} cannot be reached: {error.Message}";
                if (failing.Elapsed > patience)
                {
                    throw new CommandException(message);
                }

                Say.Notes(failing.IsRunning ? [] : [$"{message.TrimEnd('.')}. Trying again."]);
                failing.Start();
            }
        }
    }
}
