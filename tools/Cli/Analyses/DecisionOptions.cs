using VaxPlan.Analysis.Decisions;
using VaxPlan.Cli.Remote;
using VaxPlan.Formats.Answers;

namespace VaxPlan.Cli.Analyses;

/// <summary>The options that ask for a comparison, or do without the recommendation.</summary>
internal static class DecisionOptions
{
    private static readonly Option<string[]> Compare = new("--compare")
    {
        Description = "Compare the values of these as options: label, or inputs that are listed or in ranges",
        HelpName = "A,B",
    };
    private static readonly Option<string> Maximize = new("--maximize")
    {
        Description = "The best option has the highest mean of this output",
        HelpName = "OUTPUT",
    };
    private static readonly Option<string> Minimize = new("--minimize")
    {
        Description = "The best option has the lowest mean of this output",
        HelpName = "OUTPUT",
    };
    private static readonly Option<string[]> Require = new("--require")
    {
        Description = "An option's means must meet this, like 'high_service_level>=0.95'. May be repeated",
        HelpName = "CONDITION",
    };

    public static Option<bool> NoRecommendation { get; } =
        new("--no-recommendation")
        {
            Description = "Leave out the recommendation, or the comparison that comes unasked, and its time",
        };

    public static IReadOnlyList<Option> OfComparison { get; } = [Compare, Maximize, Minimize, Require];

    /// <summary>Null unless one of its options is given.</summary>
    public static ComparisonRequest? Comparison(this ParseResult parsed)
    {
        if (OfComparison.All(option => parsed.GetResult(option) is null or { Implicit: true }))
        {
            return null;
        }

        return new(
            parsed.GetValue(Compare) ?? [],
            parsed.GetValue(Maximize),
            parsed.GetValue(Minimize),
            parsed.GetValue(Require) ?? []
        );
    }

    /// <summary>What the options ask to be decided.</summary>
    public static AnswerRequest Asked(this ParseResult parsed, OutputFiles files)
    {
        var where = parsed.GetValue(CommonOptions.Where);
        var asked = new AnswerRequest(!parsed.GetValue(NoRecommendation), where, parsed.Comparison());
        return asked is { Unasked: false, Comparison: null } && files.Plans.Count > 0
            ? throw new InputException(NoRecommendation.Name, "leaves out what --plan and --memo write. Remove it.")
            : asked;
    }

    public static Query With(this Query query, ComparisonRequest request) =>
        query
            .With("compare", request.Compare)
            .With("maximize", request.Maximize is { } highest ? [highest] : null)
            .With("minimize", request.Minimize is { } lowest ? [lowest] : null)
            .With("require", request.Require);
}
