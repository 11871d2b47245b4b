using System.Text;
using System.Text.Json;
using VaxPlan.Formats.Reports;
using VaxPlan.Imports.Tables;
using VaxPlan.ScenarioApi.Background;
using VaxPlan.ScenarioApi.Submission;
using VaxPlan.ScenarioApi.Web.Calculators;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Tables;

namespace VaxPlan.ScenarioApi.Web;

/// <summary>The web app's files, and the routes under /app that only it calls. Those are no part of the public API.</summary>
internal static class WebRoutes
{
    // Past this, pasted YAML is checked and run as it is, without filling the form.
    private const int MostCasesInForm = 5000;

    private static readonly Lazy<List<Example>> Examples = new(() =>
        [
            .. Embedded
                .Examples.Where(file => file.Key.EndsWith(".yaml", StringComparison.Ordinal))
                .Select(file =>
                {
                    var document = StudyDocument.Read(Encoding.UTF8.GetBytes(file.Value), Limits.Default);
                    var files = NamedFile
                        .In(document)
                        .ToDictionary(
                            named => named.Key,
                            named => Encoding.UTF8.GetBytes(Embedded.Examples[named.Name])
                        );
                    var study = StudyParser.Parse(document, Limits.Default, new TableFiles(files, Limits.Default));
                    return new Example(
                        file.Key[..^".yaml".Length],
                        study.Name,
                        study.Model.Name,
                        study.Scenarios,
                        JsonElement.Parse(StudyDefinition.Write(study))
                    );
                }),
        ]
    );

    public static void MapWebRoutes(this WebApplication app)
    {
        var web = app.MapGroup("").ExcludeFromDescription();
        web.MapGet("/", () => Asset("index.html"));
        web.MapGet("/app/assets/{name}", Asset);
        web.MapGroup("/app/session").RequireSchema().MapSessionRoutes();

        var signedIn = web.MapGroup("/app").RequireKey();
        signedIn.MapGet("/examples", () => Examples.Value);
        signedIn.MapPost("/check", CheckAsync).RequireRateLimiting(KeyLimits.Heavy);
        signedIn.MapPost("/calculate", CalculateAsync).RequireRateLimiting(KeyLimits.Heavy);
        signedIn
            .MapGroup("/studies/{id:guid}")
            .RequireSchema()
            .RequireRateLimiting(KeyLimits.Analyses)
            .MapStudySections();
    }

    private static ContentHttpResult Asset(string name) =>
        TypedResults.Text(
            name == "document.css"
                ? ReportDocument.Styles
                : Embedded.Assets.GetValueOrDefault(name)
                    ?? throw new ProblemException(StatusCodes.Status404NotFound, "There is no such file."),
            Path.GetExtension(name) switch
            {
                ".js" => "text/javascript",
                ".css" => "text/css",
                ".svg" => "image/svg+xml",
                _ => "text/html",
            },
            Encoding.UTF8
        );

    // Browsers log every 4xx as an error, and a form is wrong most of the time that it is being typed, so these say 200.
    private static void MapSessionRoutes(this RouteGroupBuilder session)
    {
        session.MapGet("", async (HttpContext context, SignIns signIns) =>
            new Session((await signIns.FindAsync(context))?.Owner)
        );
        session.MapDelete("", (HttpContext context, SignIns signIns) => signIns.EndAsync(context)).RequireKey();

        // The key comes in a header, which another site's form cannot set, so nobody can be signed in as someone else.
        session.MapPost("", async (HttpContext context, SignIns signIns, KeyRing keys) =>
        {
            var key = keys.Find(context.Request.Headers.Authorization.ToString());
            await (key is null ? Task.CompletedTask : signIns.StartAsync(context, key));
            return new Session(key?.Owner);
        });
    }

    private static Task<Answer> CheckAsync(HttpRequest request, ApiSettings settings, Gates gates) =>
        AnswerAsync(request, settings, gates, study =>
            Task.FromResult(
                new Answer(
                    [],
                    DryRun.Of(study),
                    study.Cases.Count > MostCasesInForm ? null : JsonElement.Parse(StudyDefinition.Write(study))
                )
            )
        );

    private static Task<Answer> CalculateAsync(
        HttpRequest request,
        ApiSettings settings,
        Gates gates,
        CancellationToken cancellation
    ) => AnswerAsync(request, settings, gates, async study =>
        {
            using var turn = await gates.Evaluations.EnterAsync(cancellation);
            return new([], Html: Calculator.Answer(study, cancellation).ToString());
        });

    private static async Task<Answer> AnswerAsync(
        HttpRequest request,
        ApiSettings settings,
        Gates gates,
        Func<Study, Task<Answer>> answer
    )
    {
        try
        {
            return await answer(await StudyUpload.ReadStudyAsync(request, settings, gates));
        }
        catch (InputException mistakes)
        {
            return new(mistakes.Errors);
        }
    }

    private sealed record Session(string? Owner);

    private sealed record Example(string Id, string Name, string Model, long Scenarios, JsonElement Definition);

    private sealed record Answer(
        IReadOnlyList<InputError> Errors,
        DryRun? Plan = null,
        JsonElement? Definition = null,
        string? Html = null
    );
}
