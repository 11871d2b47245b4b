namespace VaxPlan.Models.Declaration;

/// <summary>The legal values of a numeric input.</summary>
internal readonly record struct Interval(double Min, double Max, bool ExcludesMin = false, bool ExcludesMax = false)
{
    public static Interval Positive(double max) => new(0, max, ExcludesMin: true);

    public double Lowest => ExcludesMin ? Math.BitIncrement(Min) : Min;

    public double Highest => ExcludesMax ? Math.BitDecrement(Max) : Max;

    public bool Contains(double value) => value >= Lowest && value <= Highest;

    public override string ToString()
    {
        var lower = ExcludesMin ? "above" : "at least";
        var upper = ExcludesMax ? "below" : "at most";
        return $"{lower} {Show(Min)} and {upper} {Show(Max)}";
    }

    private static string Show(double bound)
    {
        var hasFewZeros = bound is 0 or (>= 0.001 and < 1e6);
        return bound.ToString(hasFewZeros ? "G" : "0.###e0", CultureInfo.InvariantCulture);
    }
}
