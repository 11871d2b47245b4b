using System.Text.Json.Nodes;
using VaxPlan.Engine;
using VaxPlan.Formats.Authoring;
using VaxPlan.Formats.Calculators;
using VaxPlan.Formats.Reports;
using VaxPlan.Imports.Tables;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;
using VaxPlan.Web.Submission;

namespace VaxPlan.Web.Builder;

/// <summary>
/// What the builder and the calculators ask while a form is being typed. A form is wrong most of that time, and
/// browsers log every 4xx as an error, so mistakes come back in a 200.
/// </summary>
internal static class FormRoutes
{
    // Past these, pasted YAML is checked and run as it is, without filling the form.
    private const int MostCasesInForm = 5000;
    private const int MostBytesInForm = 1 << 20;

    public static async Task<Answer> CheckAsync(
        HttpRequest request,
        WebSettings settings,
        ConcurrencyLimits concurrency
    )
    {
        try
        {
            var upload = await StudyUpload.ReadAsync(request);
            using var permit = await upload.AcquirePermitAsync(concurrency, request.HttpContext.RequestAborted);
            var document = StudyDocument.Read(upload.Study, settings.Limits);
            var files = upload.FilesOf(document, settings.Limits);
            var readings = new FieldReadings();
            return Check(document, files, settings.Limits, readings) with
            {
                Readings = readings.All,
                Written = WrittenStudy.Of(document.Root),
                Previews = files.Previews(),
            };
        }
        catch (InputException mistakes)
        {
            return new(mistakes.Errors);
        }
    }

    public static async Task<Answer> CalculateAsync(
        HttpRequest request,
        WebSettings settings,
        ConcurrencyLimits concurrency,
        CancellationToken cancellation
    )
    {
        var readings = new FieldReadings();
        try
        {
            var study = await StudyUpload.ReadStudyAsync(request, settings, concurrency, readings);
            var deadline = UncertainAnswer.DeadlineOf(settings.CalculateMilliseconds);
            async Task<Html> DrawAsync(CancellationToken stop) =>
                study is { Scenarios: 1, Model.Live: null }
                    ? CalculatorView.Of(study, stop)
                    : await UncertainAnswer.DrawAsync(new ComputedResults(study, threads: 1), deadline, stop);

            var answer = await concurrency.Calculations.RunAsync(deadline, DrawAsync, cancellation);
            return new([], Html: answer.ToString(), Readings: readings.All);
        }
        catch (InputException mistakes)
        {
            return new(mistakes.Errors, Readings: readings.All);
        }
    }

    private static Answer Check(StudyDocument document, TableFiles files, Limits limits, FieldReadings readings)
    {
        try
        {
            var study = StudyParser.Parse(document, limits, files, readings: readings);
            var definition = study.Cases.Count <= MostCasesInForm ? StudyDefinition.WriteUtf8(study) : default;
            var fitsForm = definition.Length is > 0 and <= MostBytesInForm;
            return new([], DryRun.Untimed(study), fitsForm ? JsonElement.Parse(definition.Span) : null);
        }
        catch (InputException mistakes)
        {
            return new(mistakes.Errors);
        }
    }

    internal sealed record Answer(
        IReadOnlyList<InputError> Errors,
        DryRun? Plan = null,
        JsonElement? Definition = null,
        string? Html = null,
        JsonNode? Written = null,
        Dictionary<string, TablePreview>? Previews = null,
        IReadOnlyList<FieldReading>? Readings = null
    );
}
