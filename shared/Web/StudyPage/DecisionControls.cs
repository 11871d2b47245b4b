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
            // A page that is only opened or left open never restarts what was stopped. This button does.
            return Html.Of($"""{Notice(outcome.Standing)}<button data-again>Start it again</button>""");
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

    /// <summary>The control named <c>where</c>, with an example that picks grid points and not draws.</summary>
    public static Html GridNarrowing(SectionRequest asked)
    {
        var study = asked.Study;
        var listed = study.Axes.Select(axis => axis.Input).Concat(study.Cases.Columns.Select(column => column.Input));
        var example = listed.Select(input => $"{input.Name} = {input.Example}").FirstOrDefault() ?? "";
        return Conditions(asked, "where", "Only where", asked["where"], example, listedOnly: true);
    }
}
