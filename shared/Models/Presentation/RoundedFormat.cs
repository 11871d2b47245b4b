using VaxPlan.Models.Planning;

namespace VaxPlan.Models.Presentation;

/// <summary>Numbers as a planner would say them: "4.44 million", "460,000", "10%".</summary>
internal static class RoundedFormat
{
    private const int UsualDigits = 3;

    // Past this many, "46.59771 million" is harder to read than the number itself.
    private const int MostDigitsInWords = 5;

    private const int UsualPercentDigits = 2;
    private const double FarTail = 1e-4;

    // docs/models.md promises a probability to 1e-8, which is six decimals of a percentage.
    private const int MostPercentDecimals = 6;

    // The least risk that a study may ask for. Digits beyond it would soon be the arithmetic's own.
    private const double LeastShare = 1e-6;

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

    /// <summary>
    /// A plan that someone will act on. A round one, such as a number of whole lots, is given as it is. Any other is
    /// rounded only as far as it stays inside its own interval.
    /// </summary>
    public static string Plan(double value, PlanInterval? interval)
    {
        if (Rounded(value, MostDigitsInWords) == value)
        {
            return Amount(value, MostDigitsInWords);
        }

        for (var digits = UsualDigits; digits < MostDigitsInWords && value >= Scales[^1].Size; digits++)
        {
            if (interval?.Holds(Rounded(value, digits)) == true)
            {
                return Amount(value, digits);
            }
        }

        return Exactly(value);
    }

    /// <summary>
    /// With some digits, and more near 0% and 100%: a risk is never rounded to 0%, nor a shortfall to 100%.
    /// </summary>
    public static string Percent(double share, int digits = UsualPercentDigits)
    {
        var tail = Math.Min(Math.Abs(share), Math.Abs(1 - share));
        if (Rounded(tail, 1) < LeastShare)
        {
            return NearlyCertain(share);
        }

        // 5.6% and 78.1% line up in a column. Far out in a tail the order of magnitude is all that matters.
        var usualDecimals = Math.Min(digits - UsualPercentDigits, MostPercentDecimals);
        var tailDigits = tail < FarTail ? 1 : UsualPercentDigits;
        var tailDecimals = tailDigits - 3 - (int)Math.Floor(Math.Log10(tail));
        return $"{Exactly(Math.Round(100 * share, Math.Max(0, Math.Max(usualDecimals, tailDecimals))))}%";
    }

    /// <summary>A difference between two shares.</summary>
    public static string Points(double gap) =>
        Roughly(100 * gap) is not "1" and var points ? $"{points} percentage points" : "1 percentage point";

    public static string Doses(string amount) => amount == "1" ? "1 dose" : $"{amount} doses";

    public static string Exactly(double value) =>
        (value + 0).ToString("#,0.############", CultureInfo.InvariantCulture);

    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string NearlyCertain(double share) =>
        share switch
        {
            <= 0 => "0%",
            >= 1 => "100%",
            < 0.5 => $"under {Exactly(100 * LeastShare)}%",
            _ => $"over {Exactly(100 * (1 - LeastShare))}%",
        };
}
