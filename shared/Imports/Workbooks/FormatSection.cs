namespace VaxPlan.Imports.Workbooks;

/// <summary>Which parts of a date or a time a format shows.</summary>
[Flags]
internal enum DateParts
{
    None = 0,
    Year = 1,
    Month = 2,
    Day = 4,
    Time = 8,

    /// <summary>Hours, minutes or seconds that go on counting past a day, as in <c>[h]:mm</c>.</summary>
    Elapsed = 16,
}

/// <summary>What one section of a number format says of a number's meaning. Rounding and colour say nothing.</summary>
internal sealed partial class FormatSection
{
    /// <param name="tokens">The pieces of its code.</param>
    public FormatSection(List<string> tokens)
    {
        Condition = tokens.Select(ConditionIn).FirstOrDefault(condition => condition is not null);

        // The symbols that act, with "General" as the digits that it stands for.
        var symbols = string.Concat(
            tokens.Select(token =>
                token.Length == 1 ? token
                : IsGeneral(token) ? "#"
                : ""
            )
        );
        symbols = PartOfSecond().Replace(symbols.ToLowerInvariant(), "s");
        if (tokens.Exists(Elapsed().IsMatch))
        {
            Shows = DateParts.Elapsed;
        }
        else if (!symbols.AsSpan().ContainsAny("0#?"))
        {
            Shows = PartsIn(symbols);
        }
        else
        {
            var before = string.Concat(tokens.TakeWhile(token => !IsDigits(token)).Select(TextOf));
            Suffix = string.Concat(tokens.Skip(tokens.FindLastIndex(IsDigits) + 1).Select(TextOf)).Trim();
            Whole = symbols.Contains('%') ? 1 : WholeNamedBy(before.TrimEnd(), Suffix);
            Divisor = Math.Pow(1000, ScalingCommas().Matches(symbols).Sum(commas => commas.Length));
            Size = SizeNamedBy(Suffix);
        }
    }

    public static FormatSection Plain { get; } = new([]);

    /// <summary>Null unless it names the numbers that it is for, as in <c>[&gt;=1000]</c>.</summary>
    public Func<double, bool>? Condition { get; }

    public DateParts Shows { get; }

    /// <summary>
    /// For a share, the stored number that means all: 1 under <c>0%</c>, but 100 under <c>0"%"</c>, whose sign is
    /// only text. Null if it shows no share.
    /// </summary>
    public double? Whole { get; }

    /// <summary>What the number is divided by before it is shown: 1,000 under <c>#,##0,</c>.</summary>
    public double Divisor { get; } = 1;

    /// <summary>What a word after the digits stands for: a million under <c>0.0" M"</c>.</summary>
    public double Size { get; } = 1;

    /// <summary>The text that it prints after the digits, such as a unit.</summary>
    public string Suffix { get; } = "";

    private static bool IsDigits(string token) => token is "0" or "#" or "?" || IsGeneral(token);

    private static bool IsGeneral(string token) => token.Equals("General", StringComparison.OrdinalIgnoreCase);

    // What a token prints as it stands. Padding prints nothing, so the % in _% is no percent sign.
    private static string TextOf(string token) =>
        token switch
        {
            ['"', .. var quoted, '"'] => quoted,
            ['[', '$', .. var currency, ']'] => currency.Split('-')[0],
            ['\\', var escaped] => $"{escaped}",
            [not (',' or '0' or '#' or '?')] => token,
            _ => "",
        };

    // Only a sign beside the digits is theirs. That in "(95% CI)" is not.
    private static double? WholeNamedBy(string before, string after)
    {
        if (before is [.., '%' or '％'] || PerCent().IsMatch(after))
        {
            return 100;
        }

        return after.StartsWith('‰') ? 1000 : null;
    }

    private static double SizeNamedBy(string after)
    {
        if (Zeros().Match(after) is { Success: true } zeros)
        {
            return Math.Pow(10, zeros.Value.Count('0'));
        }

        // In published tables, b marks a break in a series and t may be tonnes.
        var word = after.Split(' ', ')', '.')[0];
        var isShortSize = NumberParser.HasSize($"1 {word}") && word.ToLowerInvariant() is not ("b" or "t");
        return isShortSize ? NumberParser.Enlarged(1, word) : UnitWords.SizeIn(word)?.Times ?? 1;
    }

    private static DateParts PartsIn(string symbols)
    {
        DateParts If(string letters, DateParts part) => symbols.AsSpan().ContainsAny(letters) ? part : DateParts.None;

        // Beside hours or seconds, m is minutes. An era's year is e, and a Buddhist one b.
        var month = Minutes().Replace(symbols, "").Contains('m') ? DateParts.Month : DateParts.None;
        return If("yeb", DateParts.Year) | month | If("d", DateParts.Day) | If("hs", DateParts.Time);
    }

    private static Func<double, bool>? ConditionIn(string token)
    {
        var match = Comparison().Match(token);
        if (!double.TryParse(match.Groups[2].Value, out var bound))
        {
            return null;
        }

        var sign = match.Groups[1].Value;
        return number =>
            sign.Contains(
                number < bound ? '<'
                : number > bound ? '>'
                : '='
            );
    }

    [GeneratedRegex(@"^\[([<>=]{1,2})(.*)\]$")]
    private static partial Regex Comparison();

    [GeneratedRegex(@"^\[(h+|m+|s+)\]$", RegexOptions.IgnoreCase)]
    private static partial Regex Elapsed();

    [GeneratedRegex(@"s[.,]0+")]
    private static partial Regex PartOfSecond();

    [GeneratedRegex("(?<=h[^a-z]*)mm?(?!m)|(?<!m)mm?(?=[^a-z]*s)")]
    private static partial Regex Minutes();

    // A comma between digits groups them. After the last, each divides by a thousand.
    [GeneratedRegex("(?<=[0#?][.]?),+(?![,0#?])")]
    private static partial Regex ScalingCommas();

    [GeneratedRegex(@"^([%％]|(per ?cent|pct)\b)", RegexOptions.IgnoreCase)]
    private static partial Regex PerCent();

    [GeneratedRegex("^([,.'’ ]?000)+")]
    private static partial Regex Zeros();
}
