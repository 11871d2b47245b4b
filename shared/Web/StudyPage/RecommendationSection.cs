using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;
using static VaxPlan.Web.StudyPage.Controls;
using static VaxPlan.Web.StudyPage.DecisionControls;

namespace VaxPlan.Web.StudyPage;

/// <summary>What to do: a table of the plans if there are several, and one of them in full.</summary>
internal static class RecommendationSection
{
    /// <summary>Null for a study that has no recommendation.</summary>
    public static async Task<Html?> DrawAsync(SectionRequest asked)
    {
        try
        {
            if (await asked.DecideAsync(new() { Where = asked.Conditions(asked["where"]) }) is not { } outcome)
            {
                return null;
            }

            var narrowing = string.IsNullOrWhiteSpace(asked["where"]) ? Html.Empty : GridNarrowing(asked);
            return outcome.Read<RecommendationReport>() is { } report
                ? Plans(asked, report, narrowing)
                : Html.Join(Form(narrowing, Again(outcome)), Standing(outcome));
        }
        catch (Exception refusal) when (refusal is InputException or CannotAnalyseException)
        {
            return Html.Join(Notice(refusal.Message), Form(GridNarrowing(asked)));
        }
    }

    private static Html Plans(SectionRequest asked, RecommendationReport report, Html narrowing)
    {
        var chosen = ChosenPlace(asked, report.Results.Count);
        var entry = report.Results[chosen];
        if (report is { Results.Count: 1, Budgets: null })
        {
            return Html.Join(
                Form(narrowing),
                DecisionSections.Overview(asked.Study, report),
                DecisionSections.Place(asked.Study, entry.At),
                DecisionSections.Plan(asked.Study, entry)
            );
        }

        return Html.Join(
            DecisionSections.Overview(asked.Study, report),
            Sections.Subheading("One plan in full"),
            Form(Places(asked.Study, report.Results.Select(each => each.At), chosen), narrowing),
            DecisionSections.Plan(asked.Study, entry)
        );
    }
}
