namespace VaxPlan.Analysis;

/// <summary>Numbers for people: 3.1 M rather than 3100000.</summary>
internal static class Readable
{
    public static string Number(double value, int digits = 3)
    {
        var rounded = double.Parse(value.ToString($"E{digits - 1}"));
        var size = Math.Abs(rounded);
        return size switch
        {
            0 => "0",
            >= 1e15 or < 1e-4 => rounded.ToString("0.#########e0"),
            >= 1e12 => $"{rounded / 1e12:0.#########} T",
            >= 1e9 => $"{rounded / 1e9:0.#########} B",
            >= 1e6 => $"{rounded / 1e6:0.#########} M",
            _ when size >= Math.Pow(10, digits) => value.ToString("N0"),
            _ => rounded.ToString("#,0.#############"),
        };
    }

    /// <summary>
    /// With as many digits as it takes to tell the values apart, so that 0.9996 is not shown as 1. A value that is
    /// nothing beside the largest, and so below the models' accuracy, is shown as 0.
    /// </summary>
    public static Func<double, string> Distinguishing(params double[] values)
    {
        var negligible = 1e-10 * values.Append(0).Max(Math.Abs);
        var digits = Enumerable
            .Range(3, 6)
            .FirstOrDefault(
                digits => values.Select(value => Number(value, digits)).Distinct().Count() == values.Distinct().Count(),
                3
            );
        return value => Math.Abs(value) < negligible ? "0" : Number(value, digits);
    }

    /// <summary>The unit as it follows a number in a sentence, where it does.</summary>
    public static string UnitAfter(Unit unit) => unit.Suffix;

    public static string Percent(double share) =>
        share switch
        {
            > 0 and < 0.001 => "under 0.1%",
            > 0.999 and < 1 => "over 99.9%",
            > -0.095 and < 0.095 or > 0.99 => $"{share + 0:0.#%}",
            _ => $"{share:0%}",
        };

    public static string Cell(object? value) =>
        value switch
        {
            null => "empty",
            bool truth => truth ? "true" : "false",
            double number => Number(number, 7),
            long whole => Number(whole, 10),
            _ => Wording.Printable(value.ToString()!, 80),
        };

    /// <summary>A grid point or a group, such as "mechanism partitioned, reserve 30".</summary>
    public static string Place(IReadOnlyDictionary<string, object?> at) =>
        string.Join(
            ", ",
            at.Where(pair => pair.Value is not null || at.Count == 1)
                .Select(pair =>
                    pair is { Key: "label", Value: not null } ? Cell(pair.Value) : $"{pair.Key} {Cell(pair.Value)}"
                )
        );
}
