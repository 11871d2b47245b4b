using VaxPlan.Analysis;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Engine;

namespace VaxPlan.UnitTests.Analysis;

/// <summary>Each analysis of a study that is computed on the spot.</summary>
internal static class Ask
{
    public static Task<T> OfAsync<T>(this AnalysisRequest<T> request, Study study, int threads = 1) =>
        request.RunAsync(new ComputedResults(study, threads), default);

    public static Task<Overview> OverviewAsync(Study study) => AnalysisRequests.Illustrated.OfAsync(study);

    public static Task<Overview> OverviewAsync(string study) => OverviewAsync(Given.Study(study));

    public static Task<SensitivityReport> SensitivityAsync(Study study, params string[] where) =>
        AnalysisRequests.Sensitivity(study, null, where).OfAsync(study);

    /// <summary>For a study with one output and one grid point.</summary>
    public static async Task<OutputSensitivity> ExplainAsync(Study study, params string[] where) =>
        Assert.Single((await SensitivityAsync(study, where)).Results);

    public static Task<DiscoveryReport> DiscoverAsync(Study study, string condition) =>
        AnalysisRequests.Discovery(study, [condition]).OfAsync(study, threads: 2);
}
