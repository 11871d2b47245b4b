using System.Globalization;
using VaxPlan.Models.Planning;

namespace VaxPlan.Models.Presentation;

/// <summary>Numbers as a planner would say them: "4.44 million", "460,000", "10%".</summary>
internal static class Spoken
{
    private const int UsualDigits = 3;

    // Past this many, "46.59771 million" is harder to read than the number itself.
    private const int MostDigitsInWords = 5;

    private const int UsualPercentDigits = 2;
    private const double FarTail = 0.01;

    // The accuracy that docs/models.md promises for a probability.
    private const double LeastShare = 1e-8;

    private static readonly (double Size, string Name)[] Scales =
    [
        (1e12, "trillion"),
        (1e9, "billion"),
        (1e6, "million"),
    ];

    public static string Amount(double value, int digits = UsualDigits)
    {
        var rounded = Rounded(value, digits);
        foreach (var (size, name) in Scales)
        {
            if (Math.Abs(rounded) >= size)
            {
                return $"{Exactly(Rounded(rounded / size, digits))} {name}";
            }
        }

        return Exactly(rounded);
    }

    /// <summary>For a figure that is no more than an estimate.</summary>
    public static string Roughly(double value) => Amount(value, digits: 2);

    /// <summary>A plan that someone will act on, rounded only as far as it stays inside its own interval.</summary>
    public static string Plan(double value, PlanInterval? interval)
    {
        for (var digits = UsualDigits; digits <= MostDigitsInWords && value >= Scales[^1].Size; digits++)
        {
            var rounded = Rounded(value, digits);
            if (rounded == value || interval?.Holds(rounded) == true)
            {
                return Amount(value, digits);
            }
        }

        return Exactly(value);
    }

    /// <summary>Some digits of the share or of what it leaves, so that 0.9996 is not said as 100%.</summary>
    public static string Percent(double share, int digits = UsualPercentDigits)
    {
        var smaller = Math.Min(Math.Abs(share), Math.Abs(1 - share));

        // Far out in a tail the order of magnitude is all that matters.
        digits = smaller < FarTail ? Math.Min(digits, UsualPercentDigits) : digits;
        var decimals = smaller < LeastShare ? 0 : Math.Max(0, digits - 3 - (int)Math.Floor(Math.Log10(smaller)));
        return $"{Exactly(Math.Round(100 * share, decimals))}%";
    }

    /// <summary>A difference between two shares.</summary>
    public static string Points(double gap) =>
        Roughly(100 * gap) is not "1" and var points ? $"{points} percentage points" : "1 percentage point";

    public static string Doses(string amount) => amount == "1" ? "1 dose" : $"{amount} doses";

    public static string Exactly(double value) =>
        (value + 0).ToString("#,0.############", CultureInfo.InvariantCulture);

    private static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
