using System.Text;
using static System.Globalization.CultureInfo;

namespace VaxPlan.Models.Presentation;

/// <summary>Values for people, the same under any culture: 3.1 M rather than 3100000.</summary>
internal static class ValueFormat
{
    /// <summary>Of a user's text inside a sentence.</summary>
    public const int LongestText = 60;

    // The models are accurate to about 1e-9, so a value this far below its neighbours has no digits worth showing.
    private const double NegligibleShare = 1e-10;

    private const int UsualDigits = 3;
    private const int MostDistinguishingDigits = 8;

    /// <summary>To so many significant digits, but with every whole digit of a number below a million.</summary>
    public static string Number(double value, int digits = UsualDigits)
    {
        var rounded = RoundedFormat.Rounded(value, digits);
        var size = Math.Abs(rounded);
        return size switch
        {
            0 => "0",
            >= 1e15 or < 1e-4 => Formatted(rounded, "0.#########e0"),
            >= 1e12 => Formatted(rounded / 1e12, "0.######### T"),
            >= 1e9 => Formatted(rounded / 1e9, "0.######### B"),
            >= 1e6 => Formatted(rounded / 1e6, "0.######### M"),
            _ when size >= Math.Pow(10, digits) => Whole(value),
            _ => Formatted(rounded, "#,0.#############"),
        };
    }

    /// <summary>Every whole digit, with thousands marks.</summary>
    public static string Whole(double value) => Formatted(value, "N0");

    /// <summary>In one of .NET's numeric formats. An interpolated number would follow the host's culture.</summary>
    public static string Formatted(double value, string format) => value.ToString(format, InvariantCulture);

    /// <summary>
    /// With as many digits as it takes to tell the values apart, so that 0.9996 is not shown as 1. A value that is
    /// nothing beside the largest, and so below the models' accuracy, is shown as 0.
    /// </summary>
    public static Func<double, string> Distinguishing(params double[] values)
    {
        var negligible = NegligibleShare * values.Append(0).Max(Math.Abs);
        var distinct = values.Distinct().Count();
        bool TellsApart(int digits) => values.Select(value => Number(value, digits)).Distinct().Count() == distinct;
        var digits = Enumerable
            .Range(UsualDigits, MostDistinguishingDigits - UsualDigits + 1)
            .FirstOrDefault(TellsApart, UsualDigits);
        return value => Math.Abs(value) < negligible ? "0" : Number(value, digits);
    }

    /// <summary>Whole percents, but one decimal near 0% and 100%, and never a false certainty.</summary>
    public static string Percent(double share) =>
        share switch
        {
            > 0 and < 0.001 => "under 0.1%",
            > 0.999 and < 1 => "over 99.9%",

            // Adding 0 turns -0 into 0.
            > -0.095 and < 0.095 or > 0.99 => Formatted(share + 0, "0.#%"),
            _ => Formatted(share, "0%"),
        };

    /// <summary>"A, B and C", or of a long list its first few and a count of the rest.</summary>
    public static string FewOf(IReadOnlyList<string> items, int most = 5)
    {
        List<string> shown =
            items.Count > most ? [.. items.Take(most - 1), $"{Whole(items.Count - most + 1)} more"] : [.. items];
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }

    /// <summary>Short, and free of characters that would act on a terminal or a log.</summary>
    public static string Printable(string text, int most = LongestText)
    {
        var kept = text.EnumerateRunes().Take(most).Select(rune => Rune.IsControl(rune) ? " " : rune.ToString());
        var isCut = text.EnumerateRunes().Skip(most).Any();
        return string.Concat(kept) + (isCut ? "…" : "");
    }
}
