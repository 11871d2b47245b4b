using VaxPlan.Formats.Reports;
using VaxPlan.Web.Decisions;
using static VaxPlan.Web.StudyPage.Controls;

namespace VaxPlan.Web.StudyPage;

/// <summary>What the sections that wait for the workers have in common.</summary>
internal static class DecisionControls
{
    /// <summary>In place of a report: the progress towards it, or why there will be none.</summary>
    public static Html Standing(ReportJobOutcome outcome)
    {
        var state = outcome.State;
        if (!state.IsUnfinished)
        {
            return Notice(outcome.Standing);
        }

        // A bar with no value shows only that something is going on.
        var value = state.Completed > 0 ? Html.Of($""" value="{state.Completed}" """) : Html.Empty;
        return Html.Of(
            $"""
            <div role="status"><progress max="{state.Items}"{value} aria-label="Progress in {outcome.Items}"></progress>
            <p class="quiet">{outcome.Standing}</p></div><button data-stop="{state.Id}">Stop</button>
            """
        );
    }

    /// <summary>In place of an analysis that waits for a further pass, whose section has a form of its own.</summary>
    public static Html OfPass(ReportJobOutcome outcome) =>
        outcome.State.IsUnfinished
            ? Standing(outcome)
            : Html.Of($"""{Standing(outcome)}<button data-again>Start it again</button>""");

    /// <summary>A page that is only opened or left open never restarts what was stopped. This button does.</summary>
    public static Html Again(ReportJobOutcome outcome) =>
        outcome.State.IsUnfinished ? Html.Empty : Html.Of($"""<button name="again">Start it again</button>""");

    /// <summary>The control named <c>where</c>, with an example that picks grid points and not draws.</summary>
    public static Html GridNarrowing(SectionRequest asked)
    {
        var study = asked.Study;
        var listed = study.Axes.Select(axis => axis.Input).Concat(study.Cases.Columns.Select(column => column.Input));
        var example = listed.Select(input => $"{input.Name} = {input.Example}").FirstOrDefault() ?? "";
        return Conditions(asked, "where", "Only where", asked["where"], example, listedOnly: true);
    }
}
