using System.Text;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Models;

namespace VaxPlan.Cli.Local;

/// <summary>The report of a study that was computed here.</summary>
internal static class LocalReport
{
    public static async Task WriteAsync(
        Study study,
        Overview overview,
        RecommendationAnswer? recommendation,
        ComparisonReport? comparison,
        string? noComparison,
        Stream to,
        CancellationToken cancellation
    )
    {
        var page = ReportDocument.Write(
            study,
            overview,
            [ModelCatalogue.EngineVersion],
            study.Notes,
            recommendation,
            comparison,
            noComparison
        );
        await to.WriteAsync(Encoding.UTF8.GetBytes(page), cancellation);
    }
}
