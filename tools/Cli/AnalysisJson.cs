using System.Text.Json.Serialization;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Summaries;

namespace VaxPlan.Cli;

/// <summary>What <c>--json</c> prints: the API's summary, with its other analyses as further members.</summary>
internal sealed class AnalysisJson(SummaryReport report)
{
    /// <summary>First, since they say that the rest may be wrong.</summary>
    public List<string> Warnings =>
        Studies.Messages.Warnings.Among(Notes.Union(Comparison?.Warnings ?? []).Union(Findings));

    /// <summary>Null, and written as such, for a study that has none.</summary>
    public RecommendationReport? Recommendation { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? RecommendationRefused { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ComparisonReport? Comparison { get; init; }

    /// <summary>Why a study that lists its model's options has no comparison.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ComparisonRefused { get; init; }

    public long Scenarios => report.Scenarios;

    public long Invalid => report.Invalid;

    public Dictionary<string, OutputSummary> Summary => report.Summary;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<GroupSummary>? Groups => report.Groups;

    public List<string> Findings => report.Findings;

    public bool Partial => report.Partial;

    /// <summary>How the study was read, warnings included.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Null, and written as such, where it was refused.</summary>
    public SensitivityReport? Sensitivity { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SensitivityRefused { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DiscoveryReport? Discovery { get; init; }
}
