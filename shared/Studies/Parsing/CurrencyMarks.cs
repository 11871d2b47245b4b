namespace VaxPlan.Studies.Parsing;

/// <summary>The signs and codes typed beside a study's sums of money, as in <c>$600 M</c> or <c>4.50 EUR</c>.</summary>
internal sealed partial class CurrencyMarks
{
    // Of ISO 4217. Other letters may stand for a size, as in 600 MLN or 600 M€.
    private const string Codes =
        "AED|AFN|ALL|AMD|AOA|ARS|AUD|AZN|BAM|BBD|BDT|BGN|BHD|BIF|BMD|BND|BOB|BRL|BSD|BTN|BWP|BYN|BZD|CAD|CDF|CHF|"
        + "CLP|CNY|COP|CRC|CUP|CVE|CZK|DJF|DKK|DOP|DZD|EGP|ERN|ETB|EUR|FJD|GBP|GEL|GHS|GMD|GNF|GTQ|GYD|HKD|HNL|HTG|"
        + "HUF|IDR|ILS|INR|IQD|IRR|ISK|JMD|JOD|JPY|KES|KGS|KHR|KMF|KPW|KRW|KWD|KZT|LAK|LBP|LKR|LRD|LSL|LYD|MAD|MDL|"
        + "MGA|MKD|MMK|MNT|MRU|MUR|MVR|MWK|MXN|MYR|MZN|NAD|NGN|NIO|NOK|NPR|NZD|OMR|PAB|PEN|PGK|PHP|PKR|PLN|PYG|QAR|"
        + "RON|RSD|RUB|RWF|SAR|SBD|SCR|SDG|SEK|SGD|SLE|SOS|SRD|SSP|STN|SYP|SZL|THB|TJS|TMT|TND|TOP|TRY|TTD|TWD|TZS|"
        + "UAH|UGX|USD|UYU|UZS|VES|VND|VUV|WST|XAF|XCD|XOF|XPF|YER|ZAR|ZMW|ZWG";

    // Not the cent's sign, which makes a sum a hundredth.
    private const string Mark = $@"(?<mark>(US|CA|AU|NZ|HK|[ACRS])\$|[\p{{Sc}}-[¢￠]]|{Codes})";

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
