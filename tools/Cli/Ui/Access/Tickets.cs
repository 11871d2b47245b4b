using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;

namespace VaxPlan.Cli.Ui.Access;

/// <summary>
/// Admits the downloads and event streams, which a browser fetches with no header of ours. It records a download's
/// address in its history and with the saved file, so that holds a ticket for one reading of one path, not the token.
/// </summary>
internal sealed class Tickets
{
    private const string Parameter = "ticket";

    // 128 random bits.
    private const int Digits = 32;

    // A page uses its ticket at once, but a busy browser may hold the request back.
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<string, Ticket> unused = [];

    /// <summary>The same path and query, with a new ticket as its last parameter.</summary>
    public string AddTo(string address)
    {
        foreach (var expired in unused.Where(entry => entry.Value.HasExpired))
        {
            unused.TryRemove(expired);
        }

        var code = RandomNumberGenerator.GetHexString(Digits, lowercase: true);
        unused[code] = new(Path: address.Split('?')[0], DateTime.UtcNow + Lifetime);
        var separator = address.Contains('?') ? '&' : '?';
        return $"{address}{separator}{Parameter}={code}";
    }

    /// <summary>Uses up the request's ticket, and hides it from the route, which refuses unknown parameters.</summary>
    public bool Redeem(HttpRequest request)
    {
        if (!unused.TryRemove(request.Query[Parameter].ToString(), out var ticket))
        {
            return false;
        }

        request.QueryString = QueryString.Create(request.Query.Where(parameter => parameter.Key != Parameter));
        return HttpMethods.IsGet(request.Method) && request.Path.Value == ticket.Path && !ticket.HasExpired;
    }

    private sealed record Ticket(string Path, DateTime ExpiresAt)
    {
        public bool HasExpired => DateTime.UtcNow > ExpiresAt;
    }
}
