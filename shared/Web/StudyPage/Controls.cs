using VaxPlan.Analysis;
using VaxPlan.Formats.Reports;
using VaxPlan.Web.Analyses;

namespace VaxPlan.Web.StudyPage;

/// <summary>An item of a list: what is sent, and what is shown.</summary>
internal sealed record Pick(string Value, string Text);

/// <summary>The parts of the form above a section. The page sends the form's values back to redraw it.</summary>
internal static class Controls
{
    // The label of the control that gives each argument.
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["where"] = "Only where",
        ["condition"] = "A scenario fails where",
        ["output"] = "Result",
        ["compare"] = "Compare",
        ["maximize"] = "Judged by",
        ["minimize"] = "Judged by",
        ["require"] = "Requirement",
        ["scenario"] = "Scenario",
    };

    public static Html Form(params Html[] controls) => Html.Of($"""<form class="controls">{controls}</form>""");

    public static Html Button(string label) => Html.Of($"<button>{label}</button>");

    /// <summary>Inputs or outputs, by their titles.</summary>
    public static IEnumerable<Pick> Titled(Study study, IEnumerable<string> names) =>
        names.Select(name => new Pick(name, study.Vocabulary.Heading(name)));

    /// <summary>The list named <c>at</c>. It counts places, since two may read the same.</summary>
    public static Html Places(Study study, IEnumerable<Dictionary<string, object?>> places, int chosen)
    {
        var picks = places.Select((at, index) => new Pick($"{index}", study.Vocabulary.Place(at)));
        return Choice("at", "For", picks, $"{chosen}");
    }

    public static int ChosenPlace(SectionRequest asked, int places) =>
        int.TryParse(asked["at"], out var index) && index >= 0 && index < places ? index : 0;

    /// <summary>Nothing, unless there is something to choose.</summary>
    public static Html Choice(string name, string label, IEnumerable<Pick> options, string? chosen)
    {
        Html Item(Pick option)
        {
            var selected = Flag("selected", option.Value == chosen);
            return Html.Of($"""<option value="{option.Value}"{selected}>{option.Text}</option>""");
        }

        var items = options.Select(Item).ToList();
        return items.Count < 2
            ? Html.Empty
            : Html.Of($"""<label>{label}<select name="{name}">{items}</select></label>""");
    }

    public static Html Entry(string name, string label, string? value, string example)
    {
        var input = Html.Of(
            $"""<input name="{name}" value="{value}" placeholder="{example}" spellcheck="false" autocomplete="off">"""
        );
        return Html.Of($"""<label>{label}{input}</label>""");
    }

    /// <summary>A box for typed conditions and its button. The page adds lists that build them.</summary>
    /// <param name="asked">For the study whose columns they test.</param>
    /// <param name="label">The words that the conditions follow.</param>
    /// <param name="example">A condition that this study accepts.</param>
    /// <param name="listedOnly">Whether only the columns that tell grid points apart may be tested.</param>
    public static Html Conditions(
        SectionRequest asked,
        string name,
        string label,
        string? value,
        string example,
        bool listedOnly = false
    ) =>
        Html.Of(
            $"""
            <fieldset class="conditions"><legend>{label}</legend><div class="typed">
            <input name="{name}" value="{value}" data-conditions="{(listedOnly ? "listed" : "any")}"
             aria-label="{label}, typed" placeholder="or type: {example}" spellcheck="false" autocomplete="off">
            {Button("Apply")}</div>
            <div aria-live="polite">{ConditionReadings.Of(asked.Study, asked.Conditions(value))}</div></fieldset>
            """
        );

    /// <summary>The control named <c>where</c>.</summary>
    public static Html Narrowing(SectionRequest asked) =>
        Conditions(asked, "where", "Only where", asked["where"], ExampleCondition(asked.Study));

    /// <summary>An attribute that says yes by being there.</summary>
    public static Html Flag(string attribute, bool isSet) => isSet ? Html.Of($" {attribute}") : Html.Empty;

    public static string ExampleCondition(Study study)
    {
        var input = study.Columns.FirstOrDefault(column => column is { Input: not null, IsText: false })?.Input;
        return input switch
        {
            null => "scenario < 3",
            { Unit.IsShownAsPercent: true } => $"{input.Name} >= 70%",
            _ => $"{input.Name} >= {input.Example}",
        };
    }

    public static Html Notice(string text) =>
        Html.Of($"""<p class="notice" role="alert">{SentenceHtml.OfMessage(text)}</p>""");

    /// <summary>A refusal's message, with a mistake put down to its control.</summary>
    public static string InPageTerms(Exception refusal)
    {
        static InputError Labelled(InputError error) =>
            Labels.TryGetValue(error.Field, out var label) ? error with { Field = $"“{label}”" } : error;
        return refusal is InputException mistakes
            ? string.Join(' ', mistakes.Errors.Select(Labelled))
            : refusal.Message;
    }

    /// <summary>A section's body, or in its place the reason why the controls' values give none.</summary>
    public static async Task<Html> ExplainedAsync(Func<Task<Html>> body)
    {
        try
        {
            return await body();
        }
        catch (Exception error) when (error is InputException or CannotAnalyseException)
        {
            return Notice(InPageTerms(error));
        }
        catch (ProblemException problem) when (problem.Status == StatusCodes.Status409Conflict)
        {
            // The study is not complete, and other values of the controls may need no more than it has.
            return Notice(problem.Message);
        }
        catch (NotReadyException waiting)
        {
            return DecisionControls.Standing(waiting.Outcome);
        }
    }
}
