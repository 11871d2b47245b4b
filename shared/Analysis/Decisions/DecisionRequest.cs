using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Analysis.Decisions.Recommendations;

namespace VaxPlan.Analysis.Decisions;

/// <summary>
/// A decision's arguments as users type them. The CLI, the API and the workers all come through here.
/// </summary>
internal sealed record DecisionRequest
{
    /// <summary>Which grid points to decide at.</summary>
    public string[] Where { get; init; } = [];

    /// <summary>Null asks for the recommendation.</summary>
    public ComparisonRequest? Comparison { get; init; }

    /// <summary>Asks instead for the plan for the period at <c>as_of</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsNow { get; init; }

    /// <summary>Null unless the study replans from <c>as_of</c>.</summary>
    public static DecisionRequest? NowOf(Study study) => study.Model.Live is null ? null : new() { IsNow = true };

    /// <summary>Null unless the study lists the options that its model leads with.</summary>
    public static DecisionRequest? LeadingComparison(Study study) =>
        ComparisonRequest.Leading(study) is { } leading ? new() { Comparison = leading } : null;

    /// <summary>The decisions that start with a study. A refusal is left for whoever asks for it.</summary>
    public static IEnumerable<(DecisionRequest Request, Decision Decision)> DefaultsFor(Study study)
    {
        foreach (var request in (DecisionRequest?[])[NowOf(study), LeadingComparison(study) ?? new()])
        {
            if (request?.UnlessRefused(study) is { } decision)
            {
                yield return (request, decision);
            }
        }
    }

    /// <summary>Null for a study that has no recommendation.</summary>
    /// <exception cref="InputException">An argument is wrong for this study.</exception>
    /// <exception cref="CannotAnalyseException">The request is well formed, but cannot be answered.</exception>
    public Decision? For(Study study, KeptRows? kept = null) =>
        IsNow ? NowDecision.For(study, Where)
        : Comparison is null ? Recommender.For(study, Where)
        : OptionComparer.For(study, Comparison, Where, kept);

    private Decision? UnlessRefused(Study study)
    {
        try
        {
            return For(study);
        }
        catch (CannotAnalyseException)
        {
            return null;
        }
    }
}

/// <param name="Compare">The label, lists or ranges whose values are the options.</param>
/// <param name="Maximize">The output of which more is better.</param>
/// <param name="Minimize">Or else the one of which less is.</param>
/// <param name="Require">Conditions on the means of outputs, which the best option must meet.</param>
internal sealed record ComparisonRequest(string[] Compare, string? Maximize, string? Minimize, string[] Require)
{
    /// <summary>Null unless the study lists, in its grid or its cases, the input that its model leads with.</summary>
    public static ComparisonRequest? Leading(Study study) =>
        study.Model.Comparison is { } leading
        && study.Varies(leading.Compared)
        && study.UncertaintyOf(leading.Compared) is null
            ? new([leading.Compared.Name], leading.Judged.Name, Minimize: null, Require: [])
            : null;
}
