using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Reports;
using VaxPlan.UnitTests.Analysis;

namespace VaxPlan.UnitTests.Formats;

/// <summary>A study's whole report, as the CLI would write it.</summary>
internal static class Reported
{
    public static Task<string> HtmlAsync(string study) => HtmlAsync(Given.Study(study));

    public static async Task<string> HtmlAsync(Study study)
    {
        var recommendation = await RecommendationAnswer.GetAsync(study, [], decision =>
            Task.FromResult(decision.Run(threads: 1, null, default))
        );
        var comparison = OptionComparer.Leading(study)?.Run(threads: 1, null, default);
        return ReportDocument.Write(
            study,
            await Ask.OverviewAsync(study),
            ["1"],
            study.Notes,
            recommendation,
            comparison,
            OptionComparer.WhyNoneLeads(study)
        );
    }

    /// <summary>What is seen before any section is unfolded.</summary>
    public static string Opening(string html) =>
        html[html.IndexOf("<main>", StringComparison.Ordinal)..].Split("<details class=\"fold\">")[0];
}
