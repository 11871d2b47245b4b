using System.Text.RegularExpressions;
using VaxPlan.Studies.Documents;

namespace VaxPlan.Studies.Parsing;

/// <summary>The signs and codes typed beside a study's sums of money, as in <c>$600 M</c> or <c>4.50 EUR</c>.</summary>
internal sealed partial class CurrencyMarks
{
    // Not the cent's sign, which makes a sum a hundredth, nor three letters that may stand for a size.
    private const string Mark = @"(?<mark>[A-Z]{0,3}[\p{Sc}-[¢￠]]|(?!MIL|MLN|MIO|MRD|BIL|BLN|TRN|THS)[A-Z]{3})";

    private static readonly Dictionary<string, string> CodesOfSigns = new()
    {
        ["$"] = "USD",
        ["US$"] = "USD",
        ["€"] = "EUR",
        ["£"] = "GBP",
        ["₹"] = "INR",
        ["₦"] = "NGN",
    };

    private readonly List<string> marks = [];

    /// <summary>The sum alone.</summary>
    public static string Without(string text) =>
        Marked().Match(text) is { Success: true } match ? match.Groups["sum"].Value.Trim() : text;

    public void Note(Node node, Input? input)
    {
        var isTypedSum = input is { Unit.IsMoney: true } && node is { Number: null, Text: not null };
        if (isTypedSum && Marked().Match(NumberParser.Narrowed(node.Text!)) is { Success: true } match)
        {
            marks.Add(match.Groups["mark"].Value);
        }
    }

    /// <summary>A warning, if the sums and the study's own <paramref name="currency"/> name several.</summary>
    public string? Doubt(string? currency)
    {
        List<string> named = currency is not null && MarkAlone().IsMatch(currency) ? [currency, .. marks] : marks;
        var distinct = named.DistinctBy(mark => CodesOfSigns.GetValueOrDefault(mark, mark)).ToList();
        return distinct.Count > 1
            ? $"The sums of money are in {MessageText.List(distinct)}, but nothing is converted. "
                + "Give them all in one currency, written one way."
            : null;
    }

    [GeneratedRegex($@"^\s*({Mark}\s*(?<sum>[-+.0-9].*)|(?<sum>[-+.0-9].*?)(\s+|(?<=[0-9])|(?=\p{{Sc}})){Mark})\s*$")]
    private static partial Regex Marked();

    [GeneratedRegex($"^{Mark}$")]
    private static partial Regex MarkAlone();
}
