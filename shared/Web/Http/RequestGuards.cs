using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;

namespace VaxPlan.Web.Http;

internal static class RequestGuards
{
    private const string OnlyOurOwnContent =
        "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; "
        + "base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    /// <summary>
    /// A misspelt <c>where</c> would silently give unfiltered numbers, and a misspelt <c>dry_run</c> would submit.
    /// </summary>
    public static RouteGroupBuilder RefuseUnknownParameters(this RouteGroupBuilder routes) =>
        routes.AddEndpointFilter(
            (invocation, next) =>
            {
                CheckParameters(invocation.HttpContext);
                return next(invocation);
            }
        );

    /// <summary>Pages may load nothing from another host and run no inline script, whatever a study says.</summary>
    public static IApplicationBuilder UseSecurityHeaders(this IApplicationBuilder app) =>
        app.Use(
            (context, next) =>
            {
                context.Response.OnStarting(() =>
                {
                    var headers = context.Response.Headers;
                    headers.ContentSecurityPolicy = OnlyOurOwnContent;
                    headers["Referrer-Policy"] = "same-origin";
                    headers.XContentTypeOptions = "nosniff";
                    headers.CacheControl = context.NeedsKey() ? "no-store" : "no-cache";
                    return Task.CompletedTask;
                });
                return next(context);
            }
        );

    private static void CheckParameters(HttpContext context)
    {
        var parameters = context.GetEndpoint()!.Metadata.GetOrderedMetadata<IParameterBindingMetadata>();
        var known = parameters
            .Where(parameter => MayComeFromQuery(parameter.ParameterInfo))
            .Select(parameter => JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Name))
            .Except(context.Request.RouteValues.Keys)
            .ToList();
        var unknown = context.Request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        if (unknown is not null)
        {
            var cure = known.Count > 0 ? MessageText.Suggest(unknown, known) : "It takes none.";
            throw new InputException(MessageText.Printable(unknown), $"is not a parameter of this route. {cure}");
        }
    }

    // A handler's parameters of any other type are services.
    private static bool MayComeFromQuery(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        var isPlain =
            Nullable.GetUnderlyingType(type) is not null || type == typeof(string) || type == typeof(string[]);
        return isPlain && !parameter.IsDefined(typeof(FromHeaderAttribute), inherit: false);
    }
}
