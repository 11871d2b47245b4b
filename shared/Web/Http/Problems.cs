using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Logging;
using VaxPlan.Analysis;

namespace VaxPlan.Web.Http;

internal sealed class ProblemException(int status, string detail) : Exception(detail)
{
    public int Status { get; } = status;
}

/// <summary>Puts a store's own failure into words. Null for one that it does not know.</summary>
internal delegate ProblemException? ExplainFailure(Exception error);

/// <summary>
/// Turns every failure into RFC 9457 problem details, or into a broken connection once a reply has begun.
/// </summary>
internal static partial class Problems
{
    // A key's allowance refills every second, and a database that restarts is back in a few.
    private const string RetryAfterSeconds = "2";

    // The framework's message may repeat what the client sent.
    private const int LongestFrameworkMessage = 200;

    public static IServiceCollection AddProblems(this IServiceCollection services) =>
        services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);

    public static IApplicationBuilder UseProblems(this IApplicationBuilder app, ExplainFailure explainStore) =>
        app.Use((context, next) => CatchAsync(context, next, explainStore));

    private static async Task CatchAsync(HttpContext context, RequestDelegate next, ExplainFailure explainStore)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 })
            {
                await WriteAsync(context, ExplainNoRoute(context.Response));
            }
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            var problem = Explain(error, explainStore, context);
            if (context.Response.HasStarted)
            {
                // Ending the body normally would pass a short file off as a whole one.
                context.Abort();
                return;
            }

            context.Response.Clear();
            await WriteAsync(context, problem);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            context.Abort();
        }
    }

    private static ProblemDetails ExplainNoRoute(HttpResponse response)
    {
        var detail =
            response.StatusCode == StatusCodes.Status405MethodNotAllowed
                ? $"This route takes only {response.Headers.Allow}."
                : "Nothing here answers this request.";
        return new() { Status = response.StatusCode, Detail = $"{detail} /docs lists the routes." };
    }

    private static ProblemDetails Explain(Exception error, ExplainFailure explainStore, HttpContext context)
    {
        var (status, detail) = error switch
        {
            InputException => (400, error.Message),
            ProblemException problem => (problem.Status, error.Message),
            ReaderCannotStartException => (403, error.Message),
            CannotAnalyseException => (422, error.Message),
            TooMuchQueuedException => (429, error.Message),
            BadHttpRequestException bad => (bad.StatusCode, ExplainBadRequest(bad, context)),
            _ when explainStore(error) is { } problem => (problem.Status, problem.Message),
            _ => (500, "Something failed on the server. Its log has the cause."),
        };
        var log = context.RequestServices.GetRequiredService<ILogger<ProblemDetails>>();
        if (status == 500)
        {
            log.RequestFailed(error, context.Request.Path);
        }

        var details = new ProblemDetails { Status = status, Detail = detail };
        if (error is InputException { Errors: var errors })
        {
            details.Extensions["errors"] = errors;
        }

        return details;
    }

    private static string ExplainBadRequest(BadHttpRequestException error, HttpContext context)
    {
        if (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            var limit = context.RequestServices.GetRequiredService<WebSettings>().Limits.BodyBytes;
            return $"The body has more bytes than {limit}. Use ranges instead of long lists, or split the cases.";
        }

        var unbound = UnboundParameter().Match(error.Message);
        if (!unbound.Success)
        {
            return MessageText.Printable(error.Message, LongestFrameworkMessage);
        }

        var name = JsonNamingPolicy.SnakeCaseLower.ConvertName(unbound.Groups["name"].Value);
        var form = unbound.Groups["type"].Value switch
        {
            "bool" => "true or false",
            "Guid" => "a study's id",
            _ => "a whole number",
        };
        return $"{name} must be given once, as {form}.";
    }

    private static Task WriteAsync(HttpContext context, ProblemDetails problem)
    {
        context.Response.Headers.RetryAfter = problem.Status is 429 or 503 ? RetryAfterSeconds : default;
        context.Response.Headers.WWWAuthenticate = problem.Status is 401 ? "Bearer" : default;
        return TypedResults.Problem(problem).ExecuteAsync(context);
    }

    [LoggerMessage(LogLevel.Error, "The request for {Path} failed")]
    private static partial void RequestFailed(this ILogger logger, Exception error, PathString path);

    [GeneratedRegex("""^Failed to bind parameter "(?:Nullable<)?(?<type>\w+)>? (?<name>\w+)" """)]
    private static partial Regex UnboundParameter();
}
