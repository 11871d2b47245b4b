using VaxPlan.Formats.Reports;
using VaxPlan.Web.Replays;

namespace VaxPlan.Web.StudyPage;

/// <summary>How the forecast would have done in the study's own past periods.</summary>
internal static class ReplaySection
{
    public static Task<Html> DrawAsync(SectionRequest asked, WebSettings settings, ConcurrencyLimits concurrency) =>
        Controls.ExplainedAsync(async () =>
        {
            var report = await ReplayRoutes.ComputeAsync(asked.Study, [], settings, concurrency, asked.Cancellation);
            return report.ToBlocks(asked.Study).ToHtml();
        });
}
