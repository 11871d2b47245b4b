using VaxPlan.Analysis.Decisions.Surveys;

namespace VaxPlan.Analysis.Decisions.Comparisons;

/// <param name="Results">One for each combination of the grid values that are not compared.</param>
/// <param name="Output">What the options are judged by.</param>
/// <param name="Direction">Either maximize or minimize.</param>
/// <param name="Require">The conditions on means that an option must meet.</param>
internal sealed record ComparisonReport(List<Comparison> Results, string Output, string Direction, List<string> Require)
{
    /// <summary>The findings which say that a best option may not be the best, each once.</summary>
    public List<string> Warnings =>
        [.. Results.SelectMany(result => Studies.Messages.Warnings.Among(result.Findings)).Distinct()];
}

/// <summary>The options at one place, judged draw by draw on the draws in which all of them have a value.</summary>
/// <param name="At">The grid values that are not compared.</param>
/// <param name="Best">The option with the best mean, of those that meet the requirements. Null if none does.</param>
/// <param name="PerfectInformation">Its mean regret: what knowing every input first would gain.</param>
/// <param name="Options">In the study's order.</param>
/// <param name="Information">What learning each uncertain input first would gain.</param>
internal sealed record Comparison(
    Dictionary<string, object?> At,
    Dictionary<string, object?>? Best,
    double? PerfectInformation,
    List<OptionResult> Options,
    List<Information> Information
)
{
    /// <summary>What the numbers say, in plain sentences. Any warnings come first.</summary>
    public List<string> Findings { get; init; } = [];

    /// <summary>What each of the study's surveys would gain.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<SurveyValue>? Surveys { get; init; }

    /// <summary>Whether the best option's edge over the next is within sampling error.</summary>
    public bool TooCloseToCall { get; init; }

    /// <summary>How many draws were looked at.</summary>
    public int Draws { get; init; }

    /// <summary>Those of them that are left out for all options, because one has no value there.</summary>
    public int Invalid { get; init; }
}

/// <param name="Option">Its values of what is compared.</param>
/// <param name="Mean">Of the output. Null if it never has a value.</param>
/// <param name="MeanCi">Its 95% interval. Null if the draws are too few.</param>
/// <param name="Meets">Whether its means meet every requirement.</param>
/// <param name="ChanceBest">The share of draws in which it is the best that meets them. Ties share a draw.</param>
/// <param name="MeanRegret">Its mean distance from each draw's best. Null unless it meets the requirements.</param>
/// <param name="Required">The mean of each output that a requirement names.</param>
internal sealed record OptionResult(
    Dictionary<string, object?> Option,
    double? Mean,
    double[]? MeanCi,
    bool Meets,
    double ChanceBest,
    double? MeanRegret,
    Dictionary<string, double> Required
);
