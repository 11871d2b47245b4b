using System.Text;
using VaxPlan.Formats.Reports;
using VaxPlan.Models;
using VaxPlan.ScenarioApi.Background;

namespace VaxPlan.ScenarioApi.Web;

/// <summary>The web app's files, and the routes under /app, which are its own and no part of the public API.</summary>
internal static class WebRoutes
{
    public static void MapWebRoutes(this WebApplication app)
    {
        var web = app.MapGroup("").ExcludeFromDescription();
        web.MapGet("/", () => Asset("index.html"));
        web.MapGet("/app/assets/{name}", Asset);
        web.MapGroup("/app/session").RequireSchema().MapSessionRoutes();

        var signedIn = web.MapGroup("/app").RequireKey();
        signedIn.MapGet("/examples", () => Examples.All);
        signedIn.MapGet("/sizes", () => ModelCatalogue.All.SelectMany(Catalogue.Sizes));
        signedIn.MapPost("/check", FormRoutes.CheckAsync).RequireRateLimiting(KeyLimits.Heavy);
        signedIn.MapPost("/calculate", FormRoutes.CalculateAsync).RequireRateLimiting(KeyLimits.Heavy);
        signedIn
            .MapGroup("/studies/{id:guid}")
            .RequireSchema()
            .RequireRateLimiting(KeyLimits.Analyses)
            .MapStudySections();
    }

    private static ContentHttpResult Asset(string name)
    {
        var text = name == "document.css" ? ReportDocument.Styles : Embedded.Assets.GetValueOrDefault(name);
        if (text is null)
        {
            throw new ProblemException(StatusCodes.Status404NotFound, "There is no such file.");
        }

        var type = Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/html",
        };
        return TypedResults.Text(text, type, Encoding.UTF8);
    }
}
