namespace VaxPlan.Analysis.Discovery;

/// <summary>Turns a box into limits that a planner can read and paste into a filter.</summary>
internal static class BoxLimits
{
    private const int DigitsOfADouble = 16;

    public static List<BoxLimit> Of(Side[] box, IReadOnlyList<Dimension> dimensions)
    {
        var limited = Enumerable.Range(0, box.Length).Where(i => box[i] != Side.Open);
        return [.. limited.Select(i => Limit(dimensions[i], box[i]))];
    }

    /// <summary>A limit as conditions for the results and summary routes.</summary>
    public static IEnumerable<string> Conditions(BoxLimit limit)
    {
        if (limit.Values is not null)
        {
            yield return $"{limit.Input}={string.Join('|', limit.Values)}";
        }

        if (limit.Min is not null)
        {
            yield return $"{limit.Input}>={limit.Min}";
        }

        if (limit.Max is not null)
        {
            yield return $"{limit.Input}<={limit.Max}";
        }
    }

    private static BoxLimit Limit(Dimension dimension, Side side)
    {
        var (column, values) = dimension;
        if (column.IsText)
        {
            var allowed = values.Distinct().Order().Where(side.Allows).Select(word => column.Words[(int)word]);
            return new(column.Name, Min: null, Max: null, [.. allowed]);
        }

        var below = Array.FindAll(values, value => value < side.Min);
        var above = Array.FindAll(values, value => value > side.Max);
        double? min = below.Length > 0 ? Shortest(side.Min, below.Max()) : null;
        double? max = above.Length > 0 ? Shortest(side.Max, above.Min()) : null;
        return new(column.Name, min, max, Values: null);
    }

    // A grid's own value, or else the number with the fewest digits that still parts the same rows.
    private static double Shortest(double inside, double outside)
    {
        const int DigitsAsTyped = 6;
        if (double.IsInteger(inside) || RoundedFormat.Rounded(inside, DigitsAsTyped) == inside)
        {
            return inside;
        }

        var middle = (inside + outside) / 2;
        bool LiesBetween(double edge) => (edge - inside) * (outside - edge) > 0;
        var candidates = Enumerable.Range(1, DigitsOfADouble).Select(digits => RoundedFormat.Rounded(middle, digits));
        return candidates.FirstOrDefault(LiesBetween, inside);
    }
}
