using VaxPlan.Formats.Reports;
using VaxPlan.Web.Results;
using static VaxPlan.Web.StudyPage.Controls;

namespace VaxPlan.Web.StudyPage;

/// <summary>The scenario that the reader picks, period by period.</summary>
internal static class PeriodsSection
{
    /// <summary>Null for a model that has no periods.</summary>
    public static async Task<Html?> DrawAsync(SectionRequest asked, WebSettings settings, ConcurrencyLimits concurrency)
    {
        var study = asked.Study;
        if (study.Model.Periods is null)
        {
            return null;
        }

        var scenario = asked["scenario"];
        var body = await ExplainedAsync(async () =>
        {
            var report = await PeriodRoutes.ComputeAsync(study, scenario, settings, concurrency, asked.Cancellation);
            return Html.Join(Sections.Notes(report.Describe(study)), report.ToBlocks(study).ToHtml());
        });
        var form = Form(Entry("scenario", "Scenario, as numbered in the results", scenario, "0"), Button("Show"));
        return study.Scenarios > 1 ? Html.Join(form, body) : body;
    }
}
