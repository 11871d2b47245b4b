using System.Globalization;

namespace VaxPlan.Studies.Parsing;

/// <summary>Numbers as people type them: <c>1e6</c>, <c>70%</c>, <c>2,000,000</c>, <c>2 000 000</c>.</summary>
internal static partial class NumberParser
{
    // Longer than the largest double written out in full.
    private const int LongestNumber = 400;

    private const char FirstWide = '\uff01';
    private const char LastWide = '\uff5e';
    private const char WideSpace = '\u3000';

    private const string Sign = "^(?<sign>[+-]?)";
    private const string Ending = @"([eE](?<exponent>[+-]?[0-9]{1,4}))?(\s*(?<percent>%))?$";

    // Groups of three digits, or of two before the last as in India. A tab or a line's end never joins them.
    private const string GroupsBeforePoint =
        @"(?<whole>[1-9][0-9]{0,2}(?<mark>[,_'’\p{Zs}])([0-9]{2}\k<mark>)*[0-9]{3}(\k<mark>[0-9]{3})*|[0-9]*)";
    private const string GroupsBeforeComma =
        @"(?<whole>[1-9][0-9]{0,2}(?<mark>[._'’\p{Zs}])[0-9]{3}(\k<mark>[0-9]{3})*|[0-9]*)";

    /// <summary>With the full-width digits and signs of East Asian keyboards as ordinary ones.</summary>
    public static string Narrowed(string text) =>
        text.AsSpan().ContainsAnyInRange(WideSpace, LastWide) ? string.Concat(text.Select(Narrow)) : text;

    public static char Narrow(char character) =>
        character switch
        {
            >= FirstWide and <= LastWide => (char)(character - FirstWide + '!'),
            WideSpace => ' ',
            _ => character,
        };

    /// <summary>To a spreadsheet's 15 digits, so that 88.5 × 0.01 is the 0.885 that one would type.</summary>
    public static double AsTyped(double computed) => double.Parse(computed.ToString("G15"));

    /// <summary>Reads a number with a decimal point, or gives a complaint, as when it has two readings.</summary>
    public static bool TryParse(string text, out double value, out string complaint)
    {
        complaint = "";
        text = Narrowed(text);
        if (double.TryParse(text, NumberStyles.Float, null, out value) && double.IsFinite(value))
        {
            // Adding 0 turns −0 into 0.
            value += 0;
            return true;
        }

        var withPoint = Read(text, '.');
        var withComma = Read(text, ',');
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

    /// <summary>Whether it ends in a word or a letter for its size, as <c>3.1 M</c> and <c>250k</c> do.</summary>
    public static bool HasSize(string text) => text.Length <= LongestNumber && WithSize().IsMatch(Narrowed(text));

    /// <summary>Reads text that <see cref="HasSize"/>.</summary>
    /// <param name="text">Such as "3.1 million".</param>
    /// <param name="unit">Only counts and money take a size, since "6m" of days is more likely months.</param>
    /// <returns>What is wrong with it, or null.</returns>
    public static string? ReadWithSize(string text, Unit unit, out double value)
    {
        value = 0;
        var (digits, size) = SplitSize(text);
        if (!unit.TakesMillions)
        {
            var counted = unit.FollowsNumbers ? $" of {unit}" : "";
            return $"ends in {size}, but only doses, people and money can. Write the plain number{counted}.";
        }

        if (!TryParse(digits, out var number, out _))
        {
            return "cannot be read. Write it with a decimal point and no other mark, like 3.1 M.";
        }

        value = Enlarged(number, size);
        return double.IsFinite(value) ? null : "is too large.";
    }

    /// <summary>The two parts of text that <see cref="HasSize"/>.</summary>
    public static (string Digits, string Size) SplitSize(string text)
    {
        var match = WithSize().Match(Narrowed(text));
        return (match.Groups["number"].Value, match.Groups["size"].Value);
    }

    /// <summary>A number times the size that <see cref="SplitSize"/> found after it.</summary>
    public static double Enlarged(double number, string size)
    {
        var exponent = char.ToLowerInvariant(size[0]) switch
        {
            'm' => 6,
            'b' => 9,
            't' when !size.Equals("thousand", StringComparison.OrdinalIgnoreCase) => 12,
            _ => 3,
        };

        // Multiplying would make 4.1 M a hair under 4,100,000, which is no whole number of doses.
        var parts = number.ToString("E14").Split('E');
        return double.Parse($"{parts[0]}e{int.Parse(parts[1]) + exponent}");
    }

    /// <summary>
    /// Nobody pads a count of people or doses to three decimals, so the point in 41.000 or 18.500 marks thousands.
    /// </summary>
    public static bool LooksLikeThousands(string text) =>
        Narrowed(text).AsSpan().Trim() is [>= '1' and <= '9', .., '.', _, _, '0'] and { Length: <= 7 } trimmed
        && !trimmed.ContainsAny('e', 'E');

    /// <summary>The number, if the text is one under this decimal mark. The other mark may group thousands.</summary>
    public static double? Read(string text, char decimalMark)
    {
        text = Narrowed(text);
        if (
            decimalMark == '.'
            && double.TryParse(text, NumberStyles.Float, null, out var plain)
            && double.IsFinite(plain)
        )
        {
            return plain + 0;
        }

        if (text.Length > LongestNumber)
        {
            return null;
        }

        var form = decimalMark == '.' ? WithPoint() : WithComma();
        var match = form.Match(text.Trim().Replace('\u2212', '-'));
        if (!match.Success || match.Groups["whole"].Length + match.Groups["fraction"].Length == 0)
        {
            return null;
        }

        // Shifting the exponent keeps 70% at exactly the double nearest 0.7, which dividing would not.
        var exponent = match.Groups["exponent"].Success ? int.Parse(match.Groups["exponent"].Value) : 0;
        if (match.Groups["percent"].Success)
        {
            exponent -= 2;
        }

        var digits = string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit));
        var value =
            double.Parse($"{match.Groups["sign"].Value}0{digits}.{match.Groups["fraction"].Value}e{exponent}") + 0;
        return double.IsFinite(value) ? value : null;
    }

    [GeneratedRegex(
        @"^\s*(?<number>[-+\u2212]?[0-9.,'’_\s]*[0-9])\s*(?<size>k|thousand|mn?|million|bn?|billion|t|trillion)\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WithSize();

    [GeneratedRegex(Sign + GroupsBeforePoint + @"(\.(?<fraction>[0-9]*))?" + Ending)]
    private static partial Regex WithPoint();

    [GeneratedRegex(Sign + GroupsBeforeComma + "(,(?<fraction>[0-9]*))?" + Ending)]
    private static partial Regex WithComma();
}
