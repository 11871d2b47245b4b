namespace VaxPlan.Analysis.Diffs.Attribution;

/// <summary>A change in one number, shared among the players.</summary>
/// <param name="Parts">By player. They add up to the change.</param>
/// <param name="Entangled">Players that cannot always be changed alone, and so share what is left over.</param>
internal sealed record ShapleyValues(double[] Parts, List<int> Entangled)
{
    /// <param name="values">By coalition, with NaN for a mixture that is illegal or has no plan.</param>
    /// <param name="mayMove">Whether a player can have any effect on this number.</param>
    /// <param name="exactChange">What the parts must add up to, if the values are only rough.</param>
    public static ShapleyValues Of(
        Coalitions coalitions,
        double[] values,
        Predicate<int> mayMove,
        double? exactChange = null
    )
    {
        var parts = new double[coalitions.Players];
        var weights = new double[coalitions.Players];
        var breaks = new bool[coalitions.Players];
        foreach (var (player, from, to, weight) in coalitions.Steps)
        {
            breaks[player] |= double.IsNaN(values[from]) != double.IsNaN(values[to]);
            if (values[to] - values[from] is not double.NaN and var effect)
            {
                parts[player] += weight * effect;
                weights[player] += weight;
            }
        }

        var all = Enumerable.Range(0, parts.Length).ToList();
        all.FindAll(player => weights[player] > 0).ForEach(player => parts[player] /= weights[player]);

        var rough = values[Coalitions.Everyone] - values[Coalitions.None];
        var change = exactChange ?? rough;
        var movers = all.FindAll(mayMove);
        var entangled = movers.FindAll(player => breaks[player] || weights[player] == 0);
        if (values.Any(double.IsNaN))
        {
            var sharers = entangled.Count > 0 ? entangled : movers;
            var left = (double.IsNaN(rough) ? change : rough) - parts.Sum();
            sharers.ForEach(player => parts[player] += left / sharers.Count);
        }

        if (change != rough)
        {
            var (left, size) = (change - parts.Sum(), parts.Sum(Math.Abs));
            movers.ForEach(player =>
                parts[player] += left * (size > 0 ? Math.Abs(parts[player]) / size : 1.0 / movers.Count)
            );
        }

        // Rounding leaves some parts in 10¹⁶.
        if (parts.Length > 0)
        {
            parts[all.MaxBy(player => Math.Abs(parts[player]))] += change - parts.Sum();
        }

        return new(parts, entangled);
    }
}
