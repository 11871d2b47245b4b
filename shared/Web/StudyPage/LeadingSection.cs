using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;
using VaxPlan.Web.Decisions;
using static VaxPlan.Web.StudyPage.Controls;
using static VaxPlan.Web.StudyPage.DecisionControls;

namespace VaxPlan.Web.StudyPage;

/// <summary>The comparison that a study's model leads with.</summary>
internal static class LeadingSection
{
    /// <summary>Null for a study that has none.</summary>
    public static async Task<Html?> DrawAsync(SectionRequest asked)
    {
        if (StudyDecisions.LeadingRequest(asked.Study) is not { } request)
        {
            return null;
        }

        return await ExplainedAsync(() => DrawAsync(asked, request));
    }

    private static async Task<Html> DrawAsync(SectionRequest asked, DecisionRequest request)
    {
        var outcome = (await asked.DecideAsync(request))!;
        if (outcome.Read<ComparisonReport>() is not { } report)
        {
            return Html.Join(Form(Again(outcome)), Standing(outcome));
        }

        var chosen = ChosenPlace(asked, report.Results.Count);
        var places = Places(asked.Study, report.Results.Select(comparison => comparison.At), chosen);
        return Html.Join(
            DecisionSections.Overview(asked.Study, report),
            Form(places),
            DecisionSections.Comparison(asked.Study, report, report.Results[chosen])
        );
    }
}
