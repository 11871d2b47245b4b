namespace VaxPlan.Analysis.Discovery;

/// <summary>Turns a box into limits that a planner can read and paste into a filter.</summary>
internal static class BoxWording
{
    public static Box Describe(
        Side[] box,
        IReadOnlyList<Dimension> dimensions,
        double coverage,
        double density,
        double support
    )
    {
        var limits = dimensions
            .Zip(box)
            .Where(pair => pair.Second != Side.Open)
            .Select(pair => Limit(pair.First, pair.Second))
            .ToList();
        return new(
            coverage,
            density,
            support,
            limits,
            [.. limits.SelectMany(Conditions)],
            limits.Count == 0 ? "any inputs" : Wording.List(limits.Select(InWords))
        );
    }

    private static BoxLimit Limit(Dimension dimension, Side side)
    {
        var (column, values) = dimension;
        return column.IsText
            ? new(
                column.Name,
                null,
                null,
                [.. values.Distinct().Order().Where(side.Allows).Select(word => column.Words[(int)word])]
            )
            : new(
                column.Name,
                Shortest(side.Min, values.Where(value => value < side.Min).Select(value => (double?)value).Max()),
                Shortest(side.Max, values.Where(value => value > side.Max).Select(value => (double?)value).Min()),
                null
            );
    }

    // A grid's own value, or else the number with the fewest digits that still parts the same rows.
    private static double? Shortest(double inside, double? outside) =>
        outside is not { } beyond ? null
        : double.IsInteger(inside) || double.Parse(inside.ToString("G6")) == inside ? inside
        : Enumerable
            .Range(1, 16)
            .Select(digits => double.Parse(((inside + beyond) / 2).ToString($"G{digits}")))
            .FirstOrDefault(edge => (edge - inside) * (beyond - edge) > 0, inside);

    private static IEnumerable<string> Conditions(BoxLimit limit) =>
        new[]
        {
            limit.Values is null ? null : $"={string.Join('|', limit.Values)}",
            limit.Min is null ? null : $">={limit.Min}",
            limit.Max is null ? null : $"<={limit.Max}",
        }
            .OfType<string>()
            .Select(test => limit.Input + test);

    private static string InWords(BoxLimit limit)
    {
        var show = Readable.Distinguishing([.. new[] { limit.Min, limit.Max }.OfType<double>()]);
        string Edge(double value) =>
            double.Parse(value.ToString("G4")) == value ? Readable.Number(value, 4) : show(value);
        return limit.Input
            + limit switch
            {
                { Values: { } words } => $" is {Wording.List(words, "or")}",
                { Min: { } min, Max: { } max } => min == max
                    ? $" is {Edge(min)}"
                    : $" is from {Edge(min)} to {Edge(max)}",
                { Min: { } min } => $" is at least {Edge(min)}",
                _ => $" is at most {Edge(limit.Max!.Value)}",
            };
    }
}
