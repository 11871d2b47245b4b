namespace VaxPlan.Studies.Sampling;

/// <summary>A distribution as a reader of a report would say it.</summary>
internal static class DistributionWords
{
    /// <param name="family">As it is written in a study.</param>
    /// <param name="parameters">As they are written there.</param>
    /// <param name="show">Writes a value in the input's unit.</param>
    public static string Of(
        string family,
        IEnumerable<(string Key, double Value)> parameters,
        Func<double, string> show
    )
    {
        var parts = parameters.Select(parameter => Of(parameter.Key, parameter.Value, show));
        return $"{family.Replace('_', '-')}: {string.Join(", ", parts)}";
    }

    private static string Of(string key, double value, Func<double, string> show) =>
        key switch
        {
            "min" => $"at least {show(value)}",
            "max" => $"at most {show(value)}",
            "mode" => $"most likely {show(value)}",
            "mean" or "median" => $"{key} {show(value)}",
            "sd" => $"standard deviation {show(value)}",
            ['p', >= '0' and <= '9', ..] => $"{key[1..]}% below {show(value)}",

            // The others, such as a beta's alpha, are not in the input's unit.
            _ => $"{key} {UnitFormat.Given(Unit.None, value)}",
        };
}
