using System.Text.Json;
using VaxPlan.Formats.Calculators;
using VaxPlan.ScenarioApi.Submission;

namespace VaxPlan.ScenarioApi.Web;

/// <summary>
/// What the builder and the calculators ask while a form is being typed. A form is wrong most of that time, and
/// browsers log every 4xx as an error, so mistakes come back in a 200.
/// </summary>
internal static class FormRoutes
{
    // Past this, pasted YAML is checked and run as it is, without filling the form.
    private const int MostCasesInForm = 5000;

    public static async Task<Answer> CheckAsync(HttpRequest request, ApiSettings settings, Gates gates)
    {
        try
        {
            var study = await StudyUpload.ReadStudyAsync(request, settings, gates);
            var fitsForm = study.Cases.Count <= MostCasesInForm;
            return new([], DryRun.Of(study), fitsForm ? JsonElement.Parse(StudyDefinition.Write(study)) : null);
        }
        catch (InputException mistakes)
        {
            return new(mistakes.Errors);
        }
    }

    public static async Task<Answer> CalculateAsync(
        HttpRequest request,
        ApiSettings settings,
        Gates gates,
        CancellationToken cancellation
    )
    {
        try
        {
            var study = await StudyUpload.ReadStudyAsync(request, settings, gates);
            using var turn = await gates.Evaluations.EnterAsync(cancellation);
            return new([], Html: CalculatorView.Of(study, cancellation).ToString());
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
        string? Html = null
    );
}
