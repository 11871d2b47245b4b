using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc;
using VaxPlan.Analysis;

namespace VaxPlan.ScenarioApi.Http;

internal sealed class ProblemException(int status, string detail) : Exception(detail)
{
    public int Status { get; } = status;
}

/// <summary>Turns every failure into RFC 9457 problem details, or into a broken connection once a reply has begun.</summary>
internal static partial class Problems
{
    public static IServiceCollection AddProblems(this IServiceCollection services) =>
        services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);

    public static IApplicationBuilder UseProblems(this IApplicationBuilder app) =>
        app.Use(
            async (context, next) =>
            {
                try
                {
                    await next(context);
                    if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
                    {
                        var detail =
                            status == 405
                                ? $"This route takes only {context.Response.Headers.Allow}."
                                : "Nothing here answers this request.";
                        await WriteAsync(
                            context,
                            new() { Status = status, Detail = $"{detail} /docs lists the routes." }
                        );
                    }
                }
                catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
                {
                    var problem = Explain(error, context);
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
        );

    private static ProblemDetails Explain(Exception error, HttpContext context)
    {
        var (status, detail) = error switch
        {
            InputException => (400, error.Message),
            ProblemException problem => (problem.Status, error.Message),
            CannotAnalyseException => (422, error.Message),
            TooManyStudiesException => (429, error.Message),
            BadHttpRequestException { StatusCode: 413 } => (
                413,
                $"The body has more bytes than {context.RequestServices.GetRequiredService<ApiSettings>().Limits.BodyBytes}. Use ranges instead of long lists, or split the cases."
            ),
            BadHttpRequestException bad when UnboundParameter().Match(error.Message) is { Success: true } match => (
                bad.StatusCode,
                $"{JsonNamingPolicy.SnakeCaseLower.ConvertName(match.Groups[2].Value)} must be given once, as {match.Groups[1].Value switch { "bool" => "true or false", "Guid" => "a study's id", _ => "a whole number" }}."
            ),
            BadHttpRequestException bad => (bad.StatusCode, Wording.Printable(error.Message, 200)),
            _ when Database.Is(error, PostgresErrorCodes.UndefinedTable) => (
                404,
                "The study's results are gone: it has just been deleted."
            ),
            _ when Database.Is(error, PostgresErrorCodes.DiskFull) => (
                507,
                "The database's disk is full, so nothing was stored. Delete some studies or add space."
            ),
            _ when Database.IsOutage(error) => (
                503,
                "The database is not answering. Nothing is lost; try again shortly."
            ),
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

    private static Task WriteAsync(HttpContext context, ProblemDetails problem)
    {
        context.Response.Headers.RetryAfter = problem.Status is 429 or 503 ? "2" : default;
        context.Response.Headers.WWWAuthenticate = problem.Status is 401 ? "Bearer" : default;
        return TypedResults.Problem(problem).ExecuteAsync(context);
    }

    [LoggerMessage(LogLevel.Error, "The request for {Path} failed")]
    private static partial void RequestFailed(this ILogger logger, Exception error, PathString path);

    [GeneratedRegex("""^Failed to bind parameter "(?:Nullable<)?(\w+)>? (\w+)" """)]
    private static partial Regex UnboundParameter();
}
