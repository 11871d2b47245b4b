using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;

namespace VaxPlan.ScenarioApi.Http;

internal static class RequestGuards
{
    /// <summary>A misspelt <c>where</c> would silently give unfiltered numbers, and a misspelt <c>dry_run</c> would submit.</summary>
    public static RouteGroupBuilder RefuseUnknownParameters(this RouteGroupBuilder routes) =>
        routes.AddEndpointFilter(
            (invocation, next) =>
            {
                var request = invocation.HttpContext.Request;
                var known = invocation
                    .HttpContext.GetEndpoint()!
                    .Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
                    .Where(parameter =>
                        parameter.ParameterInfo.ParameterType is var type
                        && (
                            Nullable.GetUnderlyingType(type) is not null
                            || type == typeof(string)
                            || type == typeof(string[])
                        )
                    )
                    .Where(parameter => !parameter.ParameterInfo.IsDefined(typeof(FromHeaderAttribute), inherit: false))
                    .Select(parameter => JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Name))
                    .Except(request.RouteValues.Keys)
                    .ToList();
                return
                    request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown
                    ? throw new InputException(
                        Wording.Printable(unknown),
                        $"is not a parameter of this route. {(known.Count > 0 ? Wording.Suggest(unknown, known) : "It takes none.")}"
                    )
                    : next(invocation);
            }
        );

    /// <summary>Pages may load nothing from another host and run no inline script, whatever text a study holds.</summary>
    public static IApplicationBuilder UseSecurityHeaders(this IApplicationBuilder app) =>
        app.Use(
            (context, next) =>
            {
                context.Response.OnStarting(() =>
                {
                    var headers = context.Response.Headers;
                    headers.ContentSecurityPolicy =
                        "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
                    headers.XContentTypeOptions = "nosniff";
                    headers.CacheControl = context.Caller() is null ? "no-cache" : "no-store";
                    return Task.CompletedTask;
                });
                return next(context);
            }
        );
}
