using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Formats.Answers;

/// <summary>Where a study's decisions are made: in this process, by a host's jobs, or across the network.</summary>
internal interface IAnswerSource
{
    Study Study { get; }

    /// <summary>How the study was read, warnings included.</summary>
    IReadOnlyList<string> Notes { get; }

    /// <summary>A report of the kind's type, or null if there turns out to be nothing to decide.</summary>
    /// <exception cref="CannotAnalyseException">It is refused, or cannot be had now.</exception>
    Task<object?> DecideAsync(AnswerKind kind, DecisionRequest request, CancellationToken cancellation);
}

/// <param name="Unasked">Whether to make the decisions that the study gets unasked.</param>
/// <param name="Where">Which grid points to decide at.</param>
/// <param name="Comparison">One to make in place of the study's own.</param>
internal sealed record AnswerRequest(bool Unasked, string[]? Where = null, ComparisonRequest? Comparison = null)
{
    /// <summary>For a report, a comparison to show after those that the study gets unasked.</summary>
    public DecisionRequest? Further { get; init; }
}

/// <summary>An answer of one kind, or else why it cannot be given.</summary>
internal sealed record AnswerPart(AnswerKind Kind, AnswerView? View, string? Refusal = null);

/// <summary>All that is said of a study, whoever computed it and however it is shown.</summary>
internal sealed record StudyAnswer(Study Study, IReadOnlyList<string> Notes, Overview Overview, List<AnswerPart> Parts)
{
    /// <summary>If not, the study's rows or their summary are all the answer that there is.</summary>
    public bool HasDecision => Parts.Exists(part => part.View is not null);

    /// <summary>Whether its scenarios could be taken for those of a recommended plan.</summary>
    public bool HasPlan => Parts.Exists(part => part.View is RecommendationView);

    public static async Task<StudyAnswer> AssembleAsync(
        IAnswerSource source,
        Overview overview,
        AnswerRequest asked,
        CancellationToken cancellation
    )
    {
        List<AnswerPart> parts = [];
        foreach (var kind in AnswerKind.All)
        {
            var isNamed = kind == AnswerKind.Comparison && asked.Comparison is not null;
            var unasked = asked.Unasked ? kind.RequestFor(source.Study) : null;
            if ((isNamed ? new() { Comparison = asked.Comparison } : unasked) is { } request)
            {
                await AddAsync(kind, request with { Where = asked.Where ?? [] }, isNamed);
            }
        }

        if (asked.Further is { } further)
        {
            await AddAsync(AnswerKind.FurtherComparison, further, isTheAnswer: false);
        }

        var lacksPlan = !parts.Exists(part => part.View is RecommendationView);
        var ofScenarios = lacksPlan ? UnplannedCases.BesideScenarios(source.Study) : [];
        return new(source.Study, [.. source.Notes, .. ofScenarios], overview, parts);

        async Task AddAsync(AnswerKind kind, DecisionRequest request, bool isTheAnswer)
        {
            try
            {
                if (await source.DecideAsync(kind, request, cancellation) is { } report)
                {
                    parts.Add(new(kind, kind.View(source.Study, report)));
                }
            }
            catch (CannotAnalyseException refused) when (!isTheAnswer)
            {
                // It must not hold back the other answers.
                parts.Add(new(kind, View: null, $"{kind.Lack(source.Study)} {refused.Message}"));
            }
        }
    }

    /// <summary>The API's summary, with the other analyses as further members, and the warnings first.</summary>
    public string ToJson()
    {
        var summary = Overview.Summary;
        var ofParts = Parts.SelectMany(part => part.View?.Warnings ?? []);
        OrderedDictionary<string, object?> members = new()
        {
            ["warnings"] = Warnings.Among(Notes.Union(ofParts).Union(summary.Findings)),
            ["recommendation"] = null,
        };
        foreach (var part in Parts)
        {
            var refusal = ($"{part.Kind.Name}_refused", part.Refusal?.Replace($"No {part.Kind.Name}. ", ""));
            foreach (var (name, value) in part.View?.Members(part.Kind.Name) ?? [refusal])
            {
                members[name] = value;
            }
        }

        members["scenarios"] = summary.Scenarios;
        members["invalid"] = summary.Invalid;
        members["summary"] = summary.Summary;
        members["groups"] = summary.Groups;
        members["findings"] = summary.Findings;
        members["partial"] = summary.Partial;
        members["notes"] = Notes;
        members["sensitivity"] = Overview.Sensitivity;
        members["sensitivity_refused"] = Overview.Refusal;
        members["discovery"] = Overview.Discovery;

        // Releases have promised these two, even as null.
        var written = members.Where(each => each.Value is not null || each.Key is "recommendation" or "sensitivity");
        return Json.Write(new OrderedDictionary<string, object?>(written));
    }
}
