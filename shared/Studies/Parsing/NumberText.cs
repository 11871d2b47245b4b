using System.Globalization;
using System.Text.RegularExpressions;

namespace VaxPlan.Studies.Parsing;

/// <summary>Numbers as people type them: <c>1e6</c>, <c>70%</c>, <c>2,000,000</c>, <c>2 000 000</c>.</summary>
internal static partial class NumberText
{
    /// <summary>Reads a number whose decimal mark is a point. Where it could be read two ways, gives the complaint instead.</summary>
    public static bool TryParse(string text, out double value, out string complaint)
    {
        complaint = "";
        if (double.TryParse(text, NumberStyles.Float, null, out value) && double.IsFinite(value))
        {
            // Adding 0 turns −0 into 0.
            value += 0;
            return true;
        }

        var (withPoint, withComma) = (Read(text, '.'), Read(text, ','));
        if (withPoint is { } number && (withComma is null || withComma == number))
        {
            value = number;
            return true;
        }

        complaint = (withPoint, withComma) switch
        {
            (null, null) => "is not a number. Write it like 0.7, 70%, 2500000 or 2.5e6.",
            (null, _) => $"has a decimal comma or points between its thousands. Write {withComma}.",
            _ => $"could mean {withPoint} or {withComma}. Write the one that you mean.",
        };
        return false;
    }

    /// <summary>Nobody pads a count of people or doses to three decimals, as in 41.000 or 18.500, unless the point marks thousands.</summary>
    public static bool LooksLikeThousands(string text) =>
        text.AsSpan().Trim() is [>= '1' and <= '9', .., '.', _, _, '0'] and { Length: <= 7 } trimmed
        && !trimmed.ContainsAny('e', 'E');

    /// <summary>The number, if the text is one under this decimal mark. The other mark may group thousands.</summary>
    public static double? Read(string text, char decimalMark)
    {
        if (
            decimalMark == '.'
            && double.TryParse(text, NumberStyles.Float, null, out var plain)
            && double.IsFinite(plain)
        )
        {
            return plain + 0;
        }

        var match =
            text.Length > 400
                ? Match.Empty
                : (decimalMark == '.' ? WithPoint() : WithComma()).Match(text.Trim().Replace('\u2212', '-'));
        if (!match.Success || match.Groups["whole"].Length + match.Groups["fraction"].Length == 0)
        {
            return null;
        }

        // Shifting the exponent keeps 70% at exactly the double nearest 0.7, which dividing would not.
        var exponent =
            (match.Groups["exponent"].Success ? int.Parse(match.Groups["exponent"].Value) : 0)
            - (match.Groups["percent"].Success ? 2 : 0);
        var digits = string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit));
        var value =
            double.Parse($"{match.Groups["sign"].Value}0{digits}.{match.Groups["fraction"].Value}e{exponent}") + 0;
        return double.IsFinite(value) ? value : null;
    }

    [GeneratedRegex(
        @"^(?<sign>[+-]?)(?<whole>[1-9][0-9]{0,2}(?<mark>[,_'’\s])([0-9]{2}\k<mark>)*[0-9]{3}(\k<mark>[0-9]{3})*|[0-9]*)(\.(?<fraction>[0-9]*))?([eE](?<exponent>[+-]?[0-9]{1,4}))?(\s*(?<percent>%))?$"
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(
        @"^(?<sign>[+-]?)(?<whole>[1-9][0-9]{0,2}(?<mark>[._'’\s])[0-9]{3}(\k<mark>[0-9]{3})*|[0-9]*)(,(?<fraction>[0-9]*))?([eE](?<exponent>[+-]?[0-9]{1,4}))?(\s*(?<percent>%))?$"
    )]
    private static partial Regex WithComma();
}
