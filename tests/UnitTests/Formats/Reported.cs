using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Engine;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Plans;
using VaxPlan.Formats.Reports;
using VaxPlan.UnitTests.Analysis;

namespace VaxPlan.UnitTests.Formats;

/// <summary>A study's whole report, as the CLI would write it.</summary>
internal static class Reported
{
    public static Provenance Provenance { get; } = new(new(2027, 3, 4, 5, 6, 0, TimeSpan.Zero), ["1"], []);

    public static Task<string> HtmlAsync(string study) => HtmlAsync(Given.Study(study));

    public static async Task<string> HtmlAsync(Study study) =>
        ReportDocument.Write(await AnswerAsync(study), Provenance);

    /// <summary>With no decision.</summary>
    public static string Html(Study study, Overview overview) =>
        ReportDocument.Write(new(study, [], overview, []), Provenance);

    public static async Task<StudyAnswer> AnswerAsync(Study study, Overview? overview = null, bool decides = true) =>
        await StudyAnswer.AssembleAsync(
            new Here(study),
            overview ?? await Ask.OverviewAsync(study),
            new(decides),
            default
        );

    /// <summary>The comparison that a study gets unasked, unless it has none or that is refused.</summary>
    public static OptionComparer? LeadingComparison(Study study, string[]? where = null, KeptRows? kept = null)
    {
        try
        {
            return ComparisonRequest.Leading(study) is { } request
                ? OptionComparer.For(study, request, where, kept)
                : null;
        }
        catch (CannotAnalyseException)
        {
            return null;
        }
    }

    /// <summary>What is seen before any section is unfolded.</summary>
    public static string Opening(string html) =>
        html[html.IndexOf("<main>", StringComparison.Ordinal)..].Split("<details class=\"fold")[0];

    public static Task<Handover> HandoverAsync(Study study, AnswerRequest? asked = null) =>
        Handover.AssembleAsync(new Here(study), asked ?? new(Unasked: true), default);

    private sealed record Here(Study Study) : IHandoverSource
    {
        public Provenance Provenance => Reported.Provenance;

        public IResultSource Rows => new ComputedResults(Study, 1);

        public Task<Overview> OverviewAsync(CancellationToken cancellation) => Ask.OverviewAsync(Study);

        public IReadOnlyList<string> Notes => Study.Notes;

        public Task<object?> DecideAsync(AnswerKind kind, DecisionRequest request, CancellationToken cancellation) =>
            Task.FromResult(request.For(Study)?.RunWhole(threads: 1, onProgress: null, cancellation));
    }
}
