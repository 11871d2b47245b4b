namespace VaxPlan.Studies.Parsing.Distributions;

/// <summary>Keys such as <c>p5</c>, <c>p97.5</c> and <c>median</c>.</summary>
internal static partial class PercentileKey
{
    public const string Form = @"^p[0-9]{1,4}(\.[0-9]{1,4})?$";

    /// <summary>Whether it is meant as one, even wrongly.</summary>
    public static bool Matches(string key) => key == "median" || Pattern().IsMatch(key);

    public static double PercentOf(string key) => key == "median" ? 50 : double.Parse(key.AsSpan(1));

    /// <summary>What is wrong with a key that matches, or null.</summary>
    public static string? Mistake(string key) =>
        PercentOf(key) switch
        {
            0 => "is the least value and no percentile. Write min.",
            100 => "is the greatest value and no percentile. Write max.",

            // R users write p025 for 2.5%, which must not be read as 25%.
            var percent when percent > 100 || key is ['p', '0', >= '0' and <= '9', >= '0' and <= '9', ..] =>
                "is no percentile. Write the percentage with its decimal point, as in p2.5 or p97.5.",
            _ => null,
        };

    [GeneratedRegex(Form)]
    private static partial Regex Pattern();
}
