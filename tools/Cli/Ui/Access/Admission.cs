using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using VaxPlan.Cli.Ui.Jobs;
using VaxPlan.Web.Http;

namespace VaxPlan.Cli.Ui.Access;

/// <summary>
/// Keeps out the computer's other users and the browser's other sites. The pages send this run's token in a header.
/// It is never in a cookie, which a browser would also give to whoever listens on another port.
/// </summary>
internal sealed class Admission
{
    // 192 random bits, like a key of the platform.
    private const int TokenDigits = 48;

    // What a Host header without a port means.
    private const int HttpPort = 80;

    private readonly string token = RandomNumberGenerator.GetHexString(TokenDigits, lowercase: true);
    private readonly Tickets tickets = new();
    private readonly TaskCompletionSource firstVisit = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Ends when a page has shown that it has the token.</summary>
    public Task FirstVisit => firstVisit.Task;

    /// <summary>The page takes the token from it, and removes that from its address.</summary>
    public string LinkTo(string address) => $"{address}/?token={token}";

    public void MapRoutes(WebApplication app)
    {
        var routes = app.MapGroup("/app").ExcludeFromDescription();
        routes.MapGet("/session", FindSession);
        routes.MapPost("/ticket", (string address) => new Ticketed(tickets.AddTo(address))).RequireKey();
    }

    public Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        RefuseOtherSites(context);
        if (context.NeedsKey() && !HasToken(context.Request) && !tickets.Redeem(context.Request))
        {
            throw new ProblemException(
                StatusCodes.Status401Unauthorized,
                "Open the link that `vaxplan ui` printed when it last started. "
                    + "A program sends that link's token as `Authorization: Bearer TOKEN`."
            );
        }

        return next(context);
    }

    private static void RefuseOtherSites(HttpContext context)
    {
        // A site can point its own name at this computer, and would then pass for the pages' origin.
        var host = context.Request.Host;
        var isOurName = host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost";
        if (!isOurName || (host.Port ?? HttpPort) != context.Connection.LocalPort)
        {
            throw new ProblemException(
                StatusCodes.Status403Forbidden,
                "VaxPlan answers only at the address in the link that `vaxplan ui` printed."
            );
        }

        var origin = context.Request.Headers.Origin;
        if (origin.Count > 0 && !string.Equals(origin, $"http://{host}", StringComparison.OrdinalIgnoreCase))
        {
            throw new ProblemException(StatusCodes.Status403Forbidden, "VaxPlan answers only its own pages.");
        }
    }

    private Session FindSession(HttpRequest request)
    {
        if (!HasToken(request))
        {
            return new(Owner: null, Local: true);
        }

        firstVisit.TrySetResult();
        return new(LocalStudy.Owner, Local: true);
    }

    private bool HasToken(HttpRequest request) =>
        BearerKey.In(request.Headers.Authorization) is { } given
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token));

    private sealed record Session(string? Owner, bool Local);

    private sealed record Ticketed(string Address);
}
