using System.Text.RegularExpressions;

namespace VaxPlan.Formats.Reports;

/// <summary>Sentences as markup, with what has to be typed set as code.</summary>
internal static partial class SentenceHtml
{
    // A backtick inside a word is a label's own, as in Hawai`i.
    private const string Backticked = @"(?<!\w)`(?<code>[^`]+)`(?!\w)";

    /// <summary>For findings, which use titles and put what has to be typed between backticks.</summary>
    public static Html Of(string sentence) => WithCode(sentence, Quoted());

    /// <summary>For errors and notes about a file, which name its keys as they are written there.</summary>
    public static Html OfMessage(string message) => WithCode(message, QuotedOrName());

    public static bool HasCode(string sentence) => Quoted().IsMatch(sentence);

    /// <summary>The same for sentences that differ only in their figures.</summary>
    public static string WithoutFigures(string sentence) => Figure().Replace(sentence, "");

    private static Html WithCode(string text, Regex code)
    {
        List<Html> parts = [];
        var end = 0;
        foreach (Match match in code.Matches(text))
        {
            parts.Add(Plain(text[end..match.Index]));
            parts.Add(Html.Of($"<code>{match.Groups["code"].Value}</code>"));
            end = match.Index + match.Length;
        }

        return Html.Of($"{parts}{Plain(text[end..])}");
    }

    // A line never breaks between a number and its M.
    private static Html Plain(string text) => Html.Of($"{SpaceBeforeMillions().Replace(text, "\u00a0")}");

    [GeneratedRegex(Backticked)]
    private static partial Regex Quoted();

    // A name may be the end of a path, as in inputs.high_demand or tiers[2].share_of.
    [GeneratedRegex(Backticked + @"|(?<![\w.\]])(?<code>([a-z]+(\[\d+\])?\.)*[a-z][a-z0-9]*(_[a-z0-9]+)+)\b")]
    private static partial Regex QuotedOrName();

    [GeneratedRegex(@"\d[\d.,]*( [a-z]+illion)?")]
    private static partial Regex Figure();

    [GeneratedRegex(" (?=M[ ).])")]
    private static partial Regex SpaceBeforeMillions();
}
