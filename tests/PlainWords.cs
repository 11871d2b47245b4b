using System.Text.RegularExpressions;
using System.Web;
using VaxPlan.Models;
using VaxPlan.Models.Declaration;
using VaxPlan.Studies.Sampling;

namespace VaxPlan;

/// <summary>Finds what no planner should have to read: a code name in prose, or a number like 5.63e-35.</summary>
internal static partial class PlainWords
{
    // A name with no underscore is a fault only if no title uses it as a word, as none does "mechanism".
    private static readonly HashSet<string> BareNames = FindBareNames();

    /// <summary>In all that is shown or read aloud, apart from what is set as code or is being typed.</summary>
    public static List<string> FaultsInHtml(string html)
    {
        var prose = NotProse().Replace(html, " ");
        var spoken = SpokenAttribute().Matches(prose).Select(match => match.Groups["text"].Value);
        var text = HttpUtility.HtmlDecode(string.Join('\n', spoken.Prepend(Tag().Replace(prose, " "))));
        return [.. Faults(text), .. text.Where(letter => letter == '`').Take(1).Select(_ => "a backtick")];
    }

    /// <summary>In a finding, where code is between backticks.</summary>
    public static List<string> FaultsInSentence(string sentence) => [.. Faults(Backticked().Replace(sentence, " "))];

    private static IEnumerable<string> Faults(string text)
    {
        var names = Word().Matches(text).Where(word => word.Value.Contains('_') || BareNames.Contains(word.Value));
        return names.Concat(RawNumber().Matches(text)).Select(match => match.Value).Distinct();
    }

    private static HashSet<string> FindBareNames()
    {
        var quantities = ModelCatalogue
            .All.SelectMany(model => model.Example.Inputs.Concat<Quantity>(model.Example.Outputs))
            .ToList();
        var terms = quantities
            .SelectMany(quantity => quantity.Terms)
            .Concat(quantities.OfType<Input>().SelectMany(input => input.Aliases.Select(alias => alias.Term)))
            .ToList();
        var titles = string.Join(' ', quantities.Select(each => each.Title).Concat(terms.Select(term => term.Title)));
        var names = quantities.Select(quantity => quantity.Name).Concat(terms.Select(term => term.Name));

        // A random design is random in plain words too.
        var designs = SamplingPlan.DesignNames.Where(name => name != "random");
        return [.. names.Concat(designs).Except(Word().Matches(titles).Select(word => word.Value))];
    }

    [GeneratedRegex(@"<(code|pre|textarea|style|script)\b.*?</\1>", RegexOptions.Singleline)]
    private static partial Regex NotProse();

    [GeneratedRegex(@"\s(aria-label|title|alt)=""(?<text>[^""]*)""")]
    private static partial Regex SpokenAttribute();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("`[^`]+`")]
    private static partial Regex Backticked();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();

    // An exponent, a number that is none, or a fraction of a dose.
    [GeneratedRegex(@"\b\d+(\.\d+)?[eE][-+]?\d+\b|\bNaN\b|\bInfinity\b|∞|\b\d[\d,]*\.\d+ doses\b")]
    private static partial Regex RawNumber();
}
