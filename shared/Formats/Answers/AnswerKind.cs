using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Analysis.Decisions.Recommendations;

namespace VaxPlan.Formats.Answers;

/// <summary>
/// A kind of answer that a study gets unasked. One that is listed in <see cref="All"/> reaches the terminal, its JSON,
/// the study's page, the calculators and the report.
/// </summary>
/// <param name="Name">Its member in JSON, its route under a study, and its section of the page.</param>
/// <param name="ReportType">What its decision gives.</param>
/// <param name="RequestFor">Null for a study that has no answer of this kind.</param>
internal sealed record AnswerKind(
    string Name,
    Type ReportType,
    Func<Study, DecisionRequest?> RequestFor,
    Func<Study, object, AnswerView> View
)
{
    public static AnswerKind Now { get; } =
        new("now", typeof(NowReport), DecisionRequest.NowOf, (study, report) => new NowView(study, (NowReport)report))
        {
            Lack = _ => "There is no plan for now.",
        };

    public static AnswerKind Recommendation { get; } =
        new(
            "recommendation",
            typeof(RecommendationReport),
            study => study.GetsPlan ? new() : null,
            (study, report) => new RecommendationView(study, (RecommendationReport)report)
        );

    public static AnswerKind Comparison { get; } =
        new("comparison", typeof(ComparisonReport), DecisionRequest.LeadingComparison, (study, report) =>
            new ComparisonView(study, (ComparisonReport)report)
        )
        {
            Lack = study => $"No {Titles.Bare(study.Model.Comparison!.Compared.Title)} is named as the best.",
        };

    /// <summary>One that a reader has asked for, in a report that may have the study's own as well.</summary>
    public static AnswerKind FurtherComparison { get; } =
        Comparison with
        {
            Heading = "Options compared",
            Lack = _ => "No option is named as the best.",
        };

    /// <summary>In the order in which they are shown.</summary>
    public static IReadOnlyList<AnswerKind> All { get; } = [Now, Recommendation, Comparison];

    /// <summary>What opens a refusal.</summary>
    public Func<Study, string> Lack { get; private init; } = _ => $"No {Name}.";

    public string Heading { get; private init; } = Titles.Capitalised(Name);

    public static IEnumerable<AnswerKind> Of(Study study) => All.Where(kind => kind.RequestFor(study) is not null);
}
