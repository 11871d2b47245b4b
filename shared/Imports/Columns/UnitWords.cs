namespace VaxPlan.Imports.Columns;

/// <summary>A word of a heading that says its numbers are not in the input's own unit.</summary>
/// <param name="Word">As the heading has it.</param>
/// <param name="Times">What would bring them to the input's unit.</param>
internal sealed record NamedUnit(string Word, double Times);

/// <summary>The words with which headings give their columns' units.</summary>
internal static partial class UnitWords
{
    private static readonly HashSet<string> Known =
    [
        .. "unit units name text code date dd mm yy yyyy number no n count share ratio rate probability".Split(' '),
        .. "dose doses people person persons vials percent cent pct usd eur gbp us in of per a x s".Split(' '),
        .. "day days week weeks month months year years thousand thousands million millions".Split(' '),
    ];

    // The first that fits is taken, so 百万 stands before 万.
    private static readonly (Regex Words, double Times)[] Sizes =
    [
        (Alone(@"billions?|bn|milliards?|mrd"), 1e9),
        (Alone(@"millions?|millionen|millones|milioni|milhões|mio|mln|mn|млн|\(m\)|百万"), 1e6),
        (Alone(@"crores?"), 1e7),
        (Alone(@"lakhs?"), 1e5),
        (Alone(@"万"), 1e4),
        (
            Alone(
                @"thousands?|tausend|tsd|milliers|miles de|en miles|\(miles\)|migliaia|milhares|тыс|千[人回]|\(k\)|k$"
            ),
            1e3
        ),
        (Alone(@"['’]000s?|000['’]?s|\(000\)|(x|×|in) ?1[,. ]?000s?|1[,. ]?000s|\(1[,. ]?000( \p{L}+)?\)"), 1e3),
    ];

    private static readonly (Regex Words, double Times)[] Lengths =
    [
        (Alone("days?"), 1),
        (Alone("hours|hrs"), 0.0416667),
        (Alone(@"weeks|wks|\(week\)"), 7),
        (Alone(@"months|\(month\)"), 30.44),
        (Alone(@"years|yrs|\(year\)"), 365.25),
    ];

    /// <summary>Whether a cell is nothing but a unit, such as <c>doses a day</c>, <c>%</c> or <c>'000</c>.</summary>
    public static bool AreAllIn(string text)
    {
        // Humanitarian data has a row of tags under its headings, such as #adm1+name.
        if (Tag().IsMatch(text))
        {
            return true;
        }

        var words = Thousands().Replace(text.ToLowerInvariant(), "thousands");
        return !words.Any(char.IsDigit) && Word().Matches(words).All(word => Known.Contains(word.Value));
    }

    /// <summary>Such as "thousands", but not in "per thousand".</summary>
    public static NamedUnit? SizeIn(string heading) => FirstIn(heading, Sizes);

    /// <summary>A length of time other than days.</summary>
    public static NamedUnit? LengthIn(string heading) =>
        FirstIn(heading, Lengths) is { Times: not 1 } found ? found : null;

    private static Regex Alone(string words)
    {
        const string Start = @"(?<![a-zà-ÿа-я0-9][,.]?)(?<!(\b(per|pro|por|pour)|/|[0-9]) ?)";
        const string End = @"(?![a-zà-ÿа-я]|[,. ]?[0-9])";
        return new($"{Start}({words}){End}");
    }

    private static NamedUnit? FirstIn(string heading, (Regex Words, double Times)[] units)
    {
        var text = heading.Replace('_', ' ').ToLowerInvariant();
        return units
            .Select(unit => (Found: unit.Words.Match(text), unit.Times))
            .Where(unit => unit.Found.Success)
            .Select(unit => new NamedUnit(unit.Found.Value, unit.Times))
            .FirstOrDefault();
    }

    [GeneratedRegex(@"^#[a-z]\w*( ?\+\w+)*$")]
    private static partial Regex Tag();

    [GeneratedRegex("['’]000s?|000s")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
