using System.Text.RegularExpressions;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Plans;

/// <summary>Finds where sentences end, which is never inside a name that the study gives, as in "Prov. Sur".</summary>
internal sealed partial class SentenceSplitter(Study study)
{
    private readonly List<string> names =
    [
        .. NamesIn(study)
            .OfType<string>()
            .Where(name => name.AsSpan().ContainsAny('.', '`'))
            .SelectMany(name => (string[])[name, MessageText.Printable(name)])
            .Distinct()
            .OrderByDescending(name => name.Length),
    ];

    public int LengthOfFirst(string text) =>
        FullStop().Match(Masked(text)) is { Success: true } stop ? stop.Index + 1 : text.Length;

    /// <summary>Last sentences that say what to type are for the author, who has them in the workbook.</summary>
    public string WithoutCure(string text)
    {
        var masked = Masked(text);
        return FullStop().Matches(masked) is [.., var stop] && SentenceHtml.HasCode(masked[stop.Index..])
            ? WithoutCure(text[..(stop.Index + 1)])
            : text;
    }

    private static IEnumerable<string?> NamesIn(Study study) =>
        [
            .. study.Cases.Labels ?? [],
            .. study.Surveys.Select(survey => survey.Name),
            .. study.Model.Declaration.Groups.SelectMany(study.Model.MembersOf).Select(member => member.Name),
            .. study.Model.Live?.Ledger.Groups.Select(account => account.Name) ?? [],
        ];

    [GeneratedRegex(@"\. (?=\p{Lu})")]
    private static partial Regex FullStop();

    // Every letter keeps its place.
    private string Masked(string text) =>
        names.Aggregate(text, (masked, name) => masked.Replace(name, name.Replace('.', '_').Replace('`', '_')));
}
