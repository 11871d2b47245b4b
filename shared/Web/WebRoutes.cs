using System.Text;
using VaxPlan.Formats.Authoring;
using VaxPlan.Formats.Reports;
using VaxPlan.Models;
using VaxPlan.Web.Builder;

namespace VaxPlan.Web;

/// <summary>The web app's files, and the routes under /app, which are its own and no part of the public API.</summary>
internal static class WebRoutes
{
    public static void MapWebRoutes(this WebApplication app)
    {
        var web = app.MapGroup("").ExcludeFromDescription();
        web.MapGet("/", () => Asset("index.html"));
        web.MapGet("/app/assets/{**name}", Asset);

        var signedIn = web.MapGroup("/app").RequireKey();
        signedIn.MapGet("/examples", () => Examples.All);
        signedIn.MapGet("/sizes", () => ModelCatalogue.All.SelectMany(Catalogue.Sizes));
        signedIn.MapPost("/check", FormRoutes.CheckAsync).RequireRateLimiting(RequestKind.Heavy);
        signedIn.MapPost("/calculate", FormRoutes.CalculateAsync).RequireRateLimiting(RequestKind.Heavy);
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
