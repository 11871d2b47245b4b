using System.Text.RegularExpressions;
using VaxPlan.Analysis.Decisions.Recommendations;

namespace VaxPlan.Analysis.Findings;

/// <summary>
/// Tells a decision's sentences apart by their openings, since a stored report holds only their text. One that is not
/// known here stays in the answer.
/// </summary>
internal static partial class PlanSentences
{
    // A plan whose interval spans less than a twentieth is firmer than any of its inputs.
    private const double NotableShare = 0.05;

    // A small order beside a large stock is less firm. That matters beyond these shares of the order and the stock.
    private const double NotableShareOfOrder = 0.1;
    private const double SlightShareOfStock = 0.01;

    public static bool IsAboutGains(string sentence) => Gain().Match(sentence) is { Success: true, Index: 0 };

    /// <summary>The first finding ends with the chief gain, and the other gains have findings of their own.</summary>
    public static IEnumerable<string> WithoutGains(List<string> findings) =>
        findings.Skip(1).Where(each => !IsAboutGains(each)).Prepend(Gain().Replace(findings[0], "").TrimEnd());

    public static string? ChiefGain(List<string> findings) =>
        Gain().Match(findings[0]) is { Success: true } found ? found.Value : null;

    public static bool IsOfGivenPlan(string sentence) =>
        sentence.StartsWith(GivenPlanFindings.Opening, StringComparison.Ordinal);

    public static bool IsSlightDoubt(string sentence, Recommendation entry) =>
        sentence.StartsWith("Allowing for sampling error", StringComparison.Ordinal)
        && entry.PlanCi?.Values.First() is [{ } low, { } high]
        && high - low <= SlightWidth(low, order: low - (entry.StockInHand ?? 0));

    /// <summary>Whether it says that a plan is less sure than it looks.</summary>
    public static bool IsCaution(string sentence, Recommendation entry) =>
        Warnings.IsWarning(sentence) || (Doubt().IsMatch(sentence) && !IsSlightDoubt(sentence, entry));

    private static double SlightWidth(double stock, double order) =>
        Math.Max(1, Math.Clamp(NotableShareOfOrder * order, SlightShareOfStock * stock, NotableShare * stock));

    [GeneratedRegex(@"(?<=^|\. )(Finding out |There is (little|no) gain).*")]
    private static partial Regex Gain();

    [GeneratedRegex("^(The plan does not cover|The draws are too few|Allowing for sampling error)")]
    private static partial Regex Doubt();
}
