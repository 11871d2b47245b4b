using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Cli.Remote;

/// <summary>The kinds of call that the commands make. Paths are under /v1.</summary>
internal sealed class ApiClient : IDisposable
{
    public const string PartialNote = "The study is not complete, so these are only the rows so far.";

    private const string BrokeOff = "The download broke off, so the rows are incomplete. Try again.";

    // A download that breaks this often will not succeed by being started once more.
    private const int MostDownloadTries = 4;
    private const int BlockBytes = 1 << 16;

    private readonly ApiConnection connection = new();

    public async Task<T> GetAsync<T>(string path, CancellationToken cancellation) =>
        Json.Read<T>(await SendAsync(HttpMethod.Get, path, cancellation));

    public async Task<Study> GetDefinitionAsync(Guid id, CancellationToken cancellation)
    {
        // As bytes: with a large table, a string would take twice the room and be turned back into them.
        byte[] definition = [];
        await StreamAsync(
            $"studies/{id}/definition",
            async (reply, stop) => definition = await reply.Content.ReadAsByteArrayAsync(stop),
            cancellation
        );
        return StudyParser.Parse(StudyDocument.Read(definition, Limits.None), Limits.None);
    }

    public Task<string> SendAsync(HttpMethod method, string path, CancellationToken cancellation) =>
        SendAsync(() => new(method, path), cancellation);

    public async Task<string> SendAsync(Func<HttpRequestMessage> makeRequest, CancellationToken cancellation)
    {
        var text = "";
        async Task ReadAsync(HttpResponseMessage reply, CancellationToken stop)
        {
            text = await reply.Content.ReadAsStringAsync(stop);
        }

        await connection.SendAsync(makeRequest, ReadAsync, cancellation);
        return text;
    }

    /// <summary>Hands the reply over as soon as it begins, and a new one whenever the connection breaks.</summary>
    public Task StreamAsync(
        string path,
        Func<HttpResponseMessage, CancellationToken, Task> read,
        CancellationToken cancellation
    ) => connection.SendAsync(() => new(HttpMethod.Get, path), read, cancellation);

    /// <summary>A download that breaks starts again into a file. Into a pipe it cannot, and fails.</summary>
    public Task DownloadAsync(string path, Stream to, CancellationToken cancellation)
    {
        var tries = 0;
        async Task SaveAsync(HttpResponseMessage reply, CancellationToken stop)
        {
            tries++;
            if (tries > (to.CanSeek ? MostDownloadTries : 1))
            {
                throw new CommandException(BrokeOff);
            }

            if (tries > 1)
            {
                to.SetLength(0);
            }

            if (reply.Headers.TryGetValues("VaxPlan-Partial", out var partial) && partial.Contains("true"))
            {
                Say.Note(PartialNote);
            }

            await using var body = await reply.Content.ReadAsStreamAsync(stop);
            await CopyAsync(body, to, mayRestart: to.CanSeek && tries < MostDownloadTries, stop);
        }

        return StreamAsync(path, SaveAsync, cancellation);
    }

    public void Dispose() => connection.Dispose();

    // Stream.CopyToAsync would not tell a broken connection from a full disk.
    private static async Task CopyAsync(Stream body, Stream to, bool mayRestart, CancellationToken cancellation)
    {
        var block = new byte[BlockBytes];
        while (true)
        {
            int count;
            try
            {
                count = await body.ReadAsync(block, cancellation);
            }
            catch (IOException error) when (mayRestart)
            {
                throw new HttpRequestException(error.Message);
            }
            catch (IOException)
            {
                throw new CommandException(BrokeOff);
            }

            if (count == 0)
            {
                return;
            }

            await to.WriteAsync(block.AsMemory(0, count), cancellation);
        }
    }
}
